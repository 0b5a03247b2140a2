#include "render/gl/debug_output.h"
#include "render/live_picture.h"
#include "tests/support/pictures.h"

#include <QOpenGLContext>
#include <QOpenGLFramebufferObject>
#include <QTest>
#include <QThread>

#include <atomic>

using namespace patina;
using namespace patina::test;

namespace {

/// A red square, of which 400 blue balls cover the top. Its bottom has columns of black and white texels, which are so
/// narrow that only a mipmap shows them as an even grey.
QByteArray sceneForDevices()
{
    QByteArray nodes =
        square("material UnlitMaterial { emissiveColor 1 0 0 }") + "Transform { translation 0 -7 0.01 children " +
        square("texture PixelTexture { image 2 1 1 0 255 } textureTransform TextureTransform { scale 999 1 }") + "}";
    for (int i = 0; i < 400; ++i) {
        nodes += QString("Transform { translation %1 %2 0 children Shape { geometry Sphere { radius 0.3 } appearance "
                         "Appearance { material UnlitMaterial { emissiveColor 0 0 1 } } } }")
                     .arg(i % 40 * 0.2 - 4)
                     .arg(std::floor(i / 40.0) * 0.2 + 2)
                     .toUtf8();
    }
    return classicFile(nodes);
}

QString mismatchInSceneForDevices(const QImage& picture)
{
    return mismatch(colorAt(picture), {1, 0, 0}) + mismatch(colorAt(picture, {1, 3, 0}), {0, 0, 1}) +
           mismatch(colorAt(picture, {1, -3, 0}), glm::vec3(0.5));
}

const Frame plainFrame{.camera = {}, .size = {pictureSide, pictureSide}};

/// Destroys the driver's context behind Qt's back, so that the next makeCurrent fails as it does after a reset.
bool destroyNativeContext(QOpenGLContext& context)
{
#if QT_CONFIG(egl)
    const auto* egl = context.nativeInterface<QNativeInterface::QEGLContext>();
    const auto destroy = reinterpret_cast<unsigned (*)(void*, void*)>(context.getProcAddress("eglDestroyContext"));
    context.doneCurrent();
    return egl && destroy && destroy(egl->display(), egl->nativeContext()) != 0;
#else
    return false;
#endif
}

} // namespace

class DeviceTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { prepareForNoDisplay(); }

private slots:
    void theDriversNameChoosesTheProfile()
    {
        QVERIFY(DeviceProfile::software() != DeviceProfile::hardware());
        for (const char* name : {"llvmpipe (LLVM 15.0.6, 256 bits)", "Apple Software Renderer"})
            QVERIFY(DeviceProfile::forRenderer(name) == DeviceProfile::software());
        for (const char* name :
             {"AMD Radeon RX 6600 (navi23, LLVM 15.0.6, DRM 3.49)", "NVIDIA GeForce RTX 3060/PCIe/SSE2"})
            QVERIFY(DeviceProfile::forRenderer(name) == DeviceProfile::hardware());
    }

    void eachProfileGivesTheRightPicture_data()
    {
        QTest::addColumn<DeviceProfile>("profile");
        QTest::newRow("software") << DeviceProfile::software();
        QTest::newRow("hardware") << DeviceProfile::hardware();
    }

    void eachProfileGivesTheRightPicture()
    {
        QFETCH(DeviceProfile, profile);
        const auto document = documentOf(sceneForDevices());
        DrawList list(*document);
        PictureMaker maker(TextureDetail::Full, profile);
        const QImage whole = maker.render(list, plainFrame, 1);
        QCOMPARE(mismatchInSceneForDevices(whole), "");

        // A window that takes the scene for a slow one shows a draft, and then the same picture in slices.
        profile.pacing.initialSecondsPerIndex = 1;
        LivePicture live(profile);
        live.setSamples(0);
        QOpenGLFramebufferObject window(plainFrame.size);
        window.bind();
        live.paint(list, plainFrame, LivePicture::Urgency::Moving);
        QVERIFY(!live.isExact());
        QCOMPARE(mismatchInSceneForDevices(window.toImage()), "");
        int slices = 1;
        while (live.refine(list))
            ++slices;
        QCOMPARE_GT(slices, 2);
        window.bind();
        live.paint(list, plainFrame, LivePicture::Urgency::Moving);
        QCOMPARE(window.toImage().convertToFormat(whole.format()), whole);
    }

    void theProfileDecidesWhatIsBatched()
    {
        const auto document = documentOf(classicFile(square("").repeated(300)));
        DrawList list(*document);
        QCOMPARE(list.renderables().size(), 1);
        DeviceProfile profile;
        profile.batching.minItemsToBatch = 301;
        COMPARE_COLORS(colorAt(PictureMaker(TextureDetail::Full, profile).render(list, plainFrame, 1)), 1, 1, 1);
        QCOMPARE(list.renderables().size(), 300);
    }

    void aFailedAllocationIsReportedAndSurvived_data()
    {
        QTest::addColumn<int>("shadowMapSide");
        QTest::addColumn<int>("pictureWidth");
        QTest::addColumn<QString>("message");
        // 24 maps of this side take 24 GiB.
        QTest::newRow("memory") << 16'384 << 8 << "not enough graphics memory";
        QTest::newRow("shadow map") << 1'000'000 << 8 << "cannot draw into a buffer";
        QTest::newRow("picture") << 8 << 1'000'000 << "cannot make a picture of 1000000 by 8 pixels";
    }

    void aFailedAllocationIsReportedAndSurvived()
    {
        const QFETCH(int, shadowMapSide);
        const QFETCH(int, pictureWidth);
        const QFETCH(QString, message);
        DeviceProfile profile;
        profile.shadowMapSide = shadowMapSide;
        PictureMaker maker(TextureDetail::Full, profile);
        const auto shadowed =
            documentOf(classicFile(square("") + QByteArray("PointLight { shadows TRUE }").repeated(4)));
        DrawList failing(*shadowed);
        // A failure must not be cached as a success, so the second try fails too.
        for (int attempt = 0; attempt < 2; ++attempt) {
            const GlMessageMute mute;
            QString error;
            try {
                maker.render(failing, {.camera = {}, .size = {pictureWidth, 8}}, 1);
            } catch (const RenderError& thrown) {
                error = thrown.what();
            }
            VERIFY_CONTAINS(error, message);
        }
        const auto document = documentOf(sceneForDevices());
        DrawList list(*document);
        QCOMPARE(mismatchInSceneForDevices(maker.render(list, plainFrame, 1)), "");
    }

    void aPictureMakerSurvivesALostContext()
    {
        const Folder folder;
        const QString image = folder.writeImage("green.png", plainImage(Qt::green, QImage::Format_RGB888, {4, 4}));
        const auto document =
            documentOf(classicFile(square("texture ImageTexture { url \"" + image.toUtf8() + "\" }")));
        DrawList list(*document);
        PictureMaker maker;
        // As in `patina render`, the image gives up its pixels once they are uploaded.
        maker.render(list, {.camera = {}, .size = plainFrame.size, .onImageFreed = [] {}}, 1);
        if (!destroyNativeContext(*QOpenGLContext::currentContext()))
            QSKIP("This needs EGL.");
        COMPARE_COLORS(colorAt(maker.render(list, plainFrame, 4)), 0, 1, 0);
    }

    void aPictureMakerSurvivesARecreatedContextOnAnotherThread()
    {
        PictureMaker maker;
        QImage picture;
        // The thread sanitizer cannot see that QThread::wait orders the two threads, but it sees this flag.
        std::atomic<bool> isDone = false;
        const std::unique_ptr<QThread> worker(QThread::create([&] {
            const auto document = documentOf(sceneForDevices());
            DrawList list(*document);
            maker.render(list, plainFrame, 1);
            QOpenGLContext::currentContext()->create();
            picture = maker.render(list, plainFrame, 1);
            maker.moveToThread(thread());
            isDone = true;
        }));
        maker.moveToThread(worker.get());
        worker->start();
        QVERIFY(worker->wait() && isDone);
        QCOMPARE(mismatchInSceneForDevices(picture), "");
    }
};

PATINA_TEST(device_test, DeviceTest, QGuiApplication)
#include "device_test.moc"

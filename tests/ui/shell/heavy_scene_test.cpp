#include "tests/support/window.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/idle_step.h"
#include "ui/widgets/progress_dialog.h"

#include "render/batching/draw_list.h"
#include "render/live_picture.h"
#include "render/picture_maker.h"

#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <QPainter>
#include <QProgressDialog>
#include <QPushButton>
#include <QSemaphore>
#include <QTest>
#include <QThread>

#include <set>

using namespace patina;
using namespace patina::test;

class HeavySceneTest : public QObject {
    Q_OBJECT

private slots:
    void slicesAddUpToTheWholePicture()
    {
        QByteArray nodes =
            "<Viewpoint/><Shape DEF='Ball'><Appearance><Material/></Appearance><Sphere radius='0.2'/></Shape>"
            "<Shape><Appearance><Material diffuseColor='1 0 0' transparency='0.5'/></Appearance><Box "
            "solid='false'/></Shape>";
        for (int i = 0; i < 200; ++i)
            nodes += QString("<Transform translation='%1 %2 -2'><Shape USE='Ball'/></Transform>")
                         .arg(i % 20 * 0.3 - 3)
                         .arg(std::floor(i / 20.0) * 0.3)
                         .toUtf8();
        Window window(xmlFile(nodes));
        DrawList& list = window.workspace().drawList();
        window.viewport().makeCurrent();
        const Frame frame = window.viewport().frame();
        const auto readBack = [&] {
            QImage picture(frame.size, QImage::Format_RGBA8888);
            window.viewport().context()->functions()->glReadPixels(0, 0, picture.width(), picture.height(), GL_RGBA,
                                                                   GL_UNSIGNED_BYTE, picture.bits());
            return picture;
        };
        LivePicture whole;
        whole.paint(list, frame, LivePicture::Urgency::Exact);
        const QImage exact = readBack();

        LivePicture sliced;
        sliced.paint(list, frame, LivePicture::Urgency::Moving);
        QVERIFY(!sliced.isExact() && readBack() != exact);
        int slices = 1;
        while (sliced.refine(list))
            ++slices;
        QVERIFY(slices > 2);
        window.viewport().makeCurrent();
        sliced.paint(list, frame, LivePicture::Urgency::Moving);
        QCOMPARE(readBack(), exact);
        QTRY_VERIFY_WITH_TIMEOUT(window.viewport().isExact(), 60'000);
    }

    void aLargeTextureIsUploadedInSteps()
    {
        // Its sides are odd, so that the last band of rows is a short one.
        QImage image = plainImage(Qt::red, QImage::Format_RGB888, {1001, 803});
        QPainter(&image).fillRect(0, 402, 1001, 401, Qt::blue);
        const Folder folder;
        const QString file = folder.writeImage("large.png", image);
        const auto document = documentOf(xmlFile("<Shape><Appearance><ImageTexture url='\"" + file.toUtf8() +
                                                 "\"'/></Appearance><Rectangle2D size='20 20'/></Shape>"));
        DrawList list(*document);
        PictureMaker maker;
        QVERIFY(!maker.uploadAhead(list, QDeadlineTimer(0)));
        while (!maker.uploadAhead(list, QDeadlineTimer(1, Qt::PreciseTimer)))
            continue;
        QVERIFY(maker.uploadAhead(list, QDeadlineTimer(0)));
        const QImage picture = maker.render(list, {.camera = list.bindings().boundCamera(), .size = {32, 32}}, 1);
        QCOMPARE(picture.pixelColor(16, 2), QColor(Qt::red));
        QCOMPARE(picture.pixelColor(16, 29), QColor(Qt::blue));
    }

    void aPreviewLeavesOutTheLargestLevelsOfATexture()
    {
        // Black and white columns, of which the picture shows two at full size. Halved, they are one grey.
        QImage image = plainImage(Qt::black, QImage::Format_RGB888, {4096, 2});
        for (int x = 0; x < image.width(); x += 2) {
            for (const int y : {0, 1})
                image.setPixelColor(x, y, Qt::white);
        }
        const Folder folder;
        const auto document = documentOf(
            xmlFile("<Shape><Appearance><ImageTexture url='\"" + folder.writeImage("stripes.png", image).toUtf8() +
                    "\"'/><TextureTransform scale='0.001 1'/></Appearance><Rectangle2D size='20 20'/></Shape>"));
        DrawList list(*document);
        const auto greysIn = [&](TextureDetail detail) {
            const QImage picture =
                PictureMaker(detail).render(list, {.camera = list.bindings().boundCamera(), .size = {64, 64}}, 1);
            std::set<int> greys;
            for (int x = 0; x < picture.width(); ++x)
                greys.insert(picture.pixelColor(x, 32).red());
            return std::pair(*greys.begin(), *greys.rbegin());
        };
        const auto [darkest, brightest] = greysIn(TextureDetail::Full);
        QVERIFY(darkest < 20 && brightest > 235);
        const auto [low, high] = greysIn(TextureDetail::Preview);
        QVERIFY(low >= 127 && high <= 128);
    }

    void theViewportGetsToALargeTexture()
    {
        Window window(xmlFile("<Shape><Appearance><ImageTexture DEF='T'/></Appearance><Box/></Shape>"));
        window.folder().writeImage("large.png", plainImage(Qt::green, QImage::Format_RGB888, {3000, 2000}));
        setText(window.document(), "T", "url", "\"large.png\"");
        QTRY_COMPARE_WITH_TIMEOUT(window.colorAtCentre(), QColor(Qt::green), 60'000);
    }

    void theLookOfManyShapesWaitsToBeAskedFor()
    {
        Window window(xmlFile("<Group DEF='All'>" + QByteArray("<Shape><Box/></Shape>").repeated(300) + "</Group>"));
        window.select({"All"});
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, window.row("diffuseColor"));
        window.clickButton("Edit all these materials at once");
        QVERIFY(window.row("diffuseColor").isVisible());
    }

    void idleStepsTakeTurnsWithTheWindow()
    {
        QString order;
        QTimer window;
        window.callOnTimeout([&] { order += order.endsWith('.') ? "" : "."; });
        window.start(0);
        std::unique_ptr<IdleStep> again;
        again = std::make_unique<IdleStep>([&] {
            order += 'a';
            if (order.count('a') < 3)
                again->request();
        });
        IdleStep once([&] { order += 'b'; });
        again->request();
        IdleStep([&] { order += "gone"; }).request();
        once.request();
        once.request();
        QTRY_COMPARE(order, ".a.b.a.a.");
    }

    void longWorkCanBeCancelled()
    {
        const auto stopped = std::make_shared<QSemaphore>();
        QTimer canceller;
        canceller.callOnTimeout([] {
            if (auto* dialog = qobject_cast<QProgressDialog*>(QApplication::activeModalWidget()))
                dialog->findChild<QPushButton*>()->click();
        });
        canceller.start(10);
        QVERIFY(!ProgressDialog(nullptr, "Working").run([stopped](const Progress& proceeds) {
            while (proceeds(0.5F))
                QThread::msleep(1);
            stopped->release();
        }));
        QVERIFY(stopped->tryAcquire(1, 10'000));
        QVERIFY(!ProgressDialog(nullptr, "Copying").runInSlices([](QDeadlineTimer) { return false; }));
    }

    void workInSlicesAndAJobShareADialog()
    {
        ProgressDialog progress(nullptr, "Working");
        int slices = 0;
        QVERIFY(progress.runInSlices([&](QDeadlineTimer) { return ++slices == 3; }));
        const QWidget* dialog = QApplication::activeModalWidget();
        QVERIFY(dialog);
        QCOMPARE(progress.run([slices](const Progress&) { return slices + 1; }), 4);
        QCOMPARE(QApplication::activeModalWidget(), dialog);
    }
};

PATINA_TEST(heavy_scene_test, HeavySceneTest, QApplication)
#include "heavy_scene_test.moc"

#include "core/edit/picture_edits.h"
#include "core/play/player.h"
#include "tests/support/window.h"
#include "ui/pictures/export_dialog.h"
#include "ui/pictures/picture_preview.h"
#include "ui/viewport/viewport.h"

#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QProcess>
#include <QProgressBar>
#include <QTest>

#include <numbers>

using namespace patina;
using namespace patina::test;
using Kind = ExportChoices::Kind;

namespace {

constexpr int longWait = 120000;

QByteArray paintedBox(const QByteArray& name, const QByteArray& color, const QByteArray& place = "0 0 0")
{
    return "<Transform DEF='" + name + "' translation='" + place + "'><Shape><Appearance><UnlitMaterial DEF='" + name +
           "Paint' emissiveColor='" + color + "'/></Appearance><Box/></Shape></Transform>";
}

const QByteArray boxOnBlue = "<Viewpoint/><Background skyColor='0 0 0.2'/>" + paintedBox("Box", "0.4 0 0");

/// The real dialog, shown without an event loop of its own.
class OpenDialog {
public:
    OpenDialog(Window& window, Kind kind, QSize size = {96, 64})
        : m_dialog(kind, window.workspace(), window.viewport().frame(), true, &window.main())
    {
        m_dialog.show();
        setNumber("Width", size.width());
        setNumber("Height", size.height());
    }

    ExportDialog& widget() { return m_dialog; }

    template <typename Widget> Widget& control(const QString& name) { return controlIn<Widget>(m_dialog, name); }

    void setNumber(const QString& name, double number) { control<QDoubleSpinBox>(name).setValue(number); }
    void press(const QString& text) { control<QAbstractButton>(text).click(); }

    QString texts() const { return textsIn(m_dialog); }

    bool waitUntilClosed()
    {
        return QTest::qWaitFor([this] { return !m_dialog.isVisible(); }, longWait);
    }

private:
    ExportDialog m_dialog;
};

} // namespace

class ExportDialogTest : public QObject {
    Q_OBJECT

private slots:
    void theCommandExportsAWireframeAtAnySize()
    {
        Window window(xmlFile("<Viewpoint/><Shape><Box/></Shape>"));
        window.trigger("wireframe");
        QTimer watch;
        watch.callOnTimeout([&] {
            if (QWidget* dialog = askingDialog()) {
                watch.stop();
                showing<QDoubleSpinBox>(*dialog, "Width").setValue(3000);
                showing<QDoubleSpinBox>(*dialog, "Height").setValue(200);
                window.clickButton("Quick");
                window.clickButton("Export");
            }
        });
        watch.start(20);
        window.trigger("exportView");
        VERIFY_CONTAINS(window.notices(), "scene.png was written");
        const QImage picture(window.folder().path("scene.png"));
        QCOMPARE(picture.size(), QSize(3000, 200));
        QCOMPARE(picture.pixelColor(1512, 100), Qt::black);
        // The box's near right edge is at x = 1, 9 away.
        const int edge = 1500 + static_cast<int>(100 / std::tan(std::numbers::pi / 8) / 9);
        QVERIFY(picture.pixelColor(edge, 100).red() > 60);
    }

    void oneChoiceGivesATransparentPictureWithTheScenesShadow()
    {
        Window window(xmlFile("<Viewpoint position='0 3 5' orientation='1 0 0 -0.54'/><Background skyColor='1 1 1'/>"
                              "<Shape><Appearance><Material/></Appearance><Sphere/></Shape>"));
        setPictureSettings(window.document(), {{}, true});
        {
            OpenDialog dialog(window, Kind::Picture, {96, 96});
            VERIFY_CONTAINS(dialog.texts(), "Traced");
            dialog.press("Transparent background");
            dialog.press("Export");
            QVERIFY(dialog.waitUntilClosed());
        }
        const QImage picture(window.folder().path("scene.png"));
        QCOMPARE(picture.pixelColor(48, 48).alpha(), 255);
        QCOMPARE(picture.pixelColor(2, 2).alpha(), 0);
        QVERIFY(picture.pixelColor(48, 70).alpha() > 25 && picture.pixelColor(48, 70).alpha() < 230);

        const ExportChoices remembered = ExportChoices::stored(Kind::Picture);
        QVERIFY(remembered.isTransparent);
        QCOMPARE(remembered.sizeFor({1, 1}), QSize(96, 96));
        QVERIFY(!ExportChoices::stored(Kind::Video).isTransparent);
    }

    void thePictureIsOfTheViewportAndNotOfLaterEdits()
    {
        Window window(xmlFile(boxOnBlue + paintedBox("Front", "0 1 0", "0 0 3")));
        window.select({"Front"});
        window.trigger("hide");
        setPictureSettings(window.document(), {{1}});
        OpenDialog dialog(window, Kind::Picture);
        dialog.press("Quick");
        const auto previewed = [&] {
            const QImage shown = dialog.control<PicturePreview>("Preview").grab().toImage();
            return shown.pixelColor(shown.rect().center());
        };
        QTRY_COMPARE_WITH_TIMEOUT(previewed(), QColor(204, 0, 0), longWait);
        dialog.press("Export");
        setText(window.document(), "BoxPaint", "emissiveColor", "0 1 0");
        QVERIFY(dialog.waitUntilClosed());
        const QImage picture(window.folder().path("scene.png"));
        QCOMPARE(picture.pixelColor(48, 32), QColor(204, 0, 0));
        QCOMPARE(picture.pixelColor(2, 2), QColor(0, 0, 102));
    }

    void aClickOnThePreviewFocusesThere()
    {
        // Without the click, the far box in the middle would be in focus.
        Window window(
            xmlFile("<Viewpoint/>" + paintedBox("Far", "1 0 0", "0 0 -10") + paintedBox("Near", "0 1 0", "-2 0 4")));
        OpenDialog dialog(window, Kind::Picture, {128, 128});
        auto& preview = dialog.control<PicturePreview>("Preview");
        const int side = preview.pixelsShown().width();
        QTest::mouseClick(&preview, Qt::LeftButton, {}, preview.rect().center() + QPoint(side * 2 / 5, 0));
        QTRY_VERIFY_WITH_TIMEOUT(dialog.texts().contains("no shape to focus on"), longWait);
        QTest::mouseClick(&preview, Qt::LeftButton, {}, preview.rect().center() - QPoint(side * 2 / 5, 0));
        QTRY_VERIFY_WITH_TIMEOUT(dialog.control<QCheckBox>("Depth of field").isChecked(), longWait);
        dialog.setNumber("Blur", 10);
        dialog.press("Export");
        QVERIFY(dialog.waitUntilClosed());
        // The near box's top is 30.9 pixels above the middle, and the far box's 8.1, with a blur of 9.4.
        const QImage picture(window.folder().path("scene.png"));
        QVERIFY(picture.pixelColor(12, 35).green() > 245 && picture.pixelColor(12, 31).green() < 10);
        QVERIFY(picture.pixelColor(64, 54).red() > 30);
    }

    void cancellingLeavesTheOldFile()
    {
        Window window(xmlFile(boxOnBlue));
        window.folder().write("scene.png", "old");
        OpenDialog dialog(window, Kind::Picture, {2000, 2000});
        dialog.press("Best");
        VERIFY_CONTAINS(answering(QMessageBox::Cancel, [&] { dialog.press("Export"); }), "already exists");
        QVERIFY(dialog.control<QAbstractButton>("Export").isEnabled());
        answering(QMessageBox::Ok, [&] { dialog.press("Export"); });
        QTRY_VERIFY_WITH_TIMEOUT(showing<QProgressBar>(dialog.widget()).value() > 0, longWait);
        dialog.press("Cancel");
        VERIFY_CONTAINS(dialog.texts(), "cancelled");

        // This export starts only when the other has stopped.
        dialog.press("Quick");
        dialog.setNumber("Width", 20);
        dialog.control<QLineEdit>("File").setText("other");
        dialog.press("Export");
        QVERIFY(dialog.waitUntilClosed());
        QCOMPARE(QImage(window.folder().path("other.png")).size(), QSize(20, 2000));
        QCOMPARE(window.folder().read("scene.png"), "old");
    }

    void aStillSceneDoesNotChangeTheRememberedMotion()
    {
        Window window(boxOnBlue);
        OpenDialog dialog(window, Kind::Video);
        dialog.setNumber("Duration", 0.1);
        dialog.press("Export");
        QVERIFY(dialog.waitUntilClosed());
        QCOMPARE(ExportChoices::stored(Kind::Video).video.duration, 0.1);
        QVERIFY(ExportChoices::stored(Kind::Video).video.motion == VideoOptions::Motion::Animation);
    }

    void enterInTheFileFieldExports()
    {
        Window window(boxOnBlue);
        OpenDialog dialog(window, Kind::Picture);
        QVERIFY(QTest::qWaitForWindowExposed(&dialog.widget()));
        dialog.widget().activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&dialog.widget()));
        typeInto(dialog.control<QLineEdit>("File"), "typed.png");
        QVERIFY(dialog.waitUntilClosed());
        QCOMPARE(QImage(window.folder().path("typed.png")).size(), QSize(96, 64));
    }

    void typingOneSideKeepsTheShape()
    {
        Window window(boxOnBlue);
        OpenDialog dialog(window, Kind::Picture);
        pickItem(dialog.control<QComboBox>("Size"), "HD, 1280 × 720");
        dialog.setNumber("Width", 320);
        QCOMPARE(dialog.control<QDoubleSpinBox>("Height").value(), 180);
        dialog.setNumber("Height", 100);
        QCOMPARE(dialog.control<QDoubleSpinBox>("Width").value(), 320);
    }

    void aBadNameIsExplained()
    {
        Window window(xmlFile("<Shape><Appearance><ImageTexture url='scene.png'/></Appearance><Box/></Shape>"));
        window.folder().writeImage("scene.png", plainImage(Qt::red));
        OpenDialog dialog(window, Kind::Picture);
        auto& file = dialog.control<QLineEdit>("File");
        QCOMPARE(file.text(), window.folder().path("scene-picture.png"));
        for (const auto& [name, reason] : {std::pair("a.jpg", "must end in .png"),
                                           {"", "a name"},
                                           {"missing/a.png", "Cannot write"},
                                           {"scene.png", "not overwritten"}}) {
            file.setText(name);
            answering(QMessageBox::Ok, [&] { dialog.press("Export"); });
            QTRY_VERIFY2_WITH_TIMEOUT(dialog.texts().contains(reason), qPrintable(dialog.texts()), longWait / 6);
        }
        QCOMPARE(QImage(window.folder().path("scene.png")).size(), QSize(4, 4));
    }

    void aVideoPlaysTheAnimationAndLeavesTheWorkspaceAlone()
    {
        Window window(xmlFile(boxOnBlue + "<TimeSensor DEF='Clock' cycleInterval='2' loop='true'/>"
                                          "<ColorInterpolator DEF='Fade' key='0 1' keyValue='0 0 0 0 1 0'/>"
                                          "<ROUTE fromNode='Clock' fromField='fraction_changed' toNode='Fade' "
                                          "toField='set_fraction'/><ROUTE fromNode='Fade' fromField='value_changed' "
                                          "toNode='BoxPaint' toField='emissiveColor'/>"));
        OpenDialog dialog(window, Kind::Video, {32, 32});
        QVERIFY(!dialog.control<QCheckBox>("Transparent background").isEnabled());
        dialog.press("GIF");
        dialog.setNumber("Frame rate", 2);
        dialog.press("Export");
        QVERIFY(dialog.waitUntilClosed());
        QCOMPARE(window.workspace().player().state(), Player::State::Stopped);
        QCOMPARE(QProcess::execute("ffmpeg", {"-v", "error", "-i", window.folder().path("scene.gif"), "-fps_mode",
                                              "passthrough", window.folder().path("%d.png")}),
                 0);
        for (int frame = 1; frame < 4; ++frame) {
            const QImage picture(window.folder().path(QString("%1.png").arg(frame + 1)));
            QVERIFY(std::abs(picture.pixelColor(16, 16).green() - 255 * frame / 4) <= 3);
        }
        QVERIFY(!QFile::exists(window.folder().path("5.png")));
    }

    void thePanelsExposureShowsInTheViewport()
    {
        Window window(xmlFile(boxOnBlue));
        window.viewport().setGridVisible(false);
        window.trigger("environment");
        settle();
        typeInto(static_cast<QLineEdit&>(window.control("Exposure")), "1");
        QCOMPARE(window.colorAtCentre(), QColor(204, 0, 0));
        QCOMPARE(pictureSettingsOf(window.saved()->scene()).tone.exposure, 1);
        window.trigger("undo");
        QCOMPARE(window.colorAtCentre(), QColor(102, 0, 0));
    }
};

PATINA_TEST(export_dialog_test, ExportDialogTest, QApplication)
#include "export_dialog_test.moc"

#include "tests/support/models.h"
#include "tests/support/published.h"
#include "tests/support/window.h"
#include "ui/publish/publish_dialog.h"
#include "ui/publish/publish_form.h"
#include "ui/workspace/shelf_entry.h"

#include <QApplication>
#include <QClipboard>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

constexpr int longWait = 120000;
const QByteArray goldBall = xmlFile(
    "<Shape><Appearance><PhysicalMaterial baseColor='1 0.7 0.3' roughness='0.3'/></Appearance><Sphere/></Shape>");

/// The real dialog, shown without an event loop of its own. The copy opens on a view from above.
class OpenPublishDialog {
public:
    explicit OpenPublishDialog(Window& window, PublishChoices choices = {})
        : last(std::move(choices)), m_dialog(window.workspace(), viewFromAbove(), last, &window.main())
    {
        m_dialog.show();
    }

    template <typename Widget> Widget& control(const QString& name) { return controlIn<Widget>(m_dialog, name); }
    void press(const QString& text) { control<QAbstractButton>(text).click(); }
    void type(const QString& name, const QString& text)
    {
        control<QLineEdit>(name).clear();
        QTest::keyClicks(&control<QLineEdit>(name), text);
    }
    bool says(const QString& text)
    {
        return QTest::qWaitFor(
            [&] {
                return (textsIn(m_dialog) + control<QPlainTextEdit>("What differs in the copy").toPlainText())
                    .contains(text);
            },
            longWait);
    }
    bool closes()
    {
        return QTest::qWaitFor([this] { return !m_dialog.isVisible(); }, longWait);
    }

    PublishChoices last;

private:
    static StartView viewFromAbove()
    {
        StartView view;
        view.camera.toWorld[3].y = 1;
        return view;
    }

    PublishDialog m_dialog;
};

} // namespace

class PublishDialogTest : public QObject {
    Q_OBJECT

private slots:
    void aTexturedModelBecomesASmallPageAtOnce()
    {
        Window window(xmlFile("<Shape><Appearance><ImageTexture url='\"noise.png\"'/></Appearance><Box/></Shape>"));
        window.folder().writeImage("noise.png", noiseImage(1024));
        window.document().refreshIncludes();
        OpenPublishDialog dialog(window);
        dialog.press("500 kB");
        dialog.press("White");
        dialog.press("Publish");
        QVERIFY(dialog.closes());
        const QByteArray page = window.folder().read("scene.html");
        QCOMPARE_LE(page.size(), 500'000);
        VERIFY_CONTAINS(page, "<img id=\"poster\"");
        const auto copy = documentOf(sceneInPage(page));
        QCOMPARE(onlyNode(*copy, "Viewpoint").vec3("position"), glm::vec3(0, 1, 10));
        QCOMPARE(onlyNode(*copy, "Background").vec3("skyColor"), glm::vec3(1));
        QVERIFY(!window.document().isModified());
        window.clickButton("Copy the embed code");
        VERIFY_CONTAINS(QApplication::clipboard()->text(), "<iframe src=\"scene.html\"");
    }

    void theNameFollowsTheViewerAndNeverReplacesTheScene()
    {
        Window window(goldBall);
        OpenPublishDialog dialog(window);
        dialog.press("Castle and plain X3D");
        QVERIFY(dialog.control<QLineEdit>("File").text().endsWith("scene-published.x3d"));
        dialog.type("File", "scene.x3d");
        dialog.press("Publish");
        QVERIFY(dialog.says("the copy needs another name"));
        dialog.type("File", "ball.wrl");
        QVERIFY(dialog.control<QAbstractButton>("VRML97").isChecked());
        QVERIFY(dialog.says("VRML97 has no reflections"));
        dialog.press("Publish");
        QVERIFY(dialog.closes());
        QVERIFY(window.folder().read("ball.wrl").startsWith("#VRML V2.0"));
        QCOMPARE(window.folder().read("scene.x3d"), goldBall);
    }

    void theNextCopyStartsWithTheSameChoices()
    {
        Window window(goldBall);
        OpenPublishDialog first(window);
        first.press("2 MB");
        first.press("Black");
        first.type("Title", "A ball");
        first.type("File", "client.html");
        first.press("Publish");
        QVERIFY(first.closes());
        VERIFY_CONTAINS(window.folder().read("client.html"), "<h1>A ball</h1>");
        OpenPublishDialog second(window, first.last);
        QVERIFY(second.control<QAbstractButton>("2 MB").isChecked() &&
                second.control<QAbstractButton>("Black").isChecked());
        QCOMPARE(second.control<QLineEdit>("Title").text(), "A ball");
        QCOMPARE(second.control<QLineEdit>("File").text(), "client.html");
    }

    void aLimitThatCannotBeMetWritesNothing()
    {
        Window window(goldBall);
        OpenPublishDialog dialog(window);
        dialog.press("Web page (X3DOM)");
        dialog.type("Other size limit", "small");
        QVERIFY(dialog.says("The size limit must be a number"));
        dialog.type("Other size limit", "1 kB");
        dialog.press("Publish");
        QVERIFY(dialog.says("does not fit into 1 kB"));
        QVERIFY(!QFileInfo::exists(window.folder().path("scene.html")));
    }

    void problemsListsWhatTheChosenViewerShowsDifferently()
    {
        Window window(goldBall);
        const auto listed = [&] {
            QString texts;
            for (const Problem& problem : window.workspace().problems().all())
                texts += QString::fromStdString(problem.text);
            return texts;
        };
        window.trigger("asX3dom");
        QTRY_VERIFY(listed().contains("X3DOM does not support \"Physical materials\""));
        QCOMPARE_GT(window.colorAtCentre().blue(), 240);
        window.trigger("asXite");
        QTRY_VERIFY(!listed().contains("X3DOM"));
    }

    void goldInAPageForX3domMirrorsItsSurroundings()
    {
        Window window("<html><body><x3d><scene><shape DEF='Ball'><sphere "
                      "radius='3'></sphere></shape></scene></x3d></body></html>",
                      "page.html");
        const std::vector<ShelfEntry> entries = libraryEntries();
        std::ranges::find(entries, "Polished gold", &ShelfEntry::name)
            ->applyTo(window.workspace(), {pathTo(window.document(), "Ball")});
        const auto saved = window.saved();
        // X3DOM multiplies the cube by the material's colour.
        QCOMPARE(onlyNode(*saved, "Material").vec3("diffuseColor"), glm::vec3(1));
        const Node& cube = onlyNode(*saved, "ComposedCubeMapTexture");
        // Unlike paint, a mirror shows bright and dark places, all in the metal's colour.
        const QImage side = pictureIn(*saved, cube.child("frontTexture"));
        std::set<int> reds;
        for (int pixel = 0; pixel < side.width() * side.height(); ++pixel) {
            const QColor color = side.pixelColor(pixel % side.width(), pixel / side.width());
            QVERIFY(color.red() >= color.green() && color.green() > color.blue());
            reds.insert(color.red());
        }
        QVERIFY(!reds.empty() && *reds.rbegin() > *reds.begin() + 60);
        VERIFY_CONTAINS(window.folder().read("page.html").toLower(), "containerfield='front'");
    }
};

PATINA_TEST(publish_dialog_test, PublishDialogTest, QApplication)
#include "publish_dialog_test.moc"

#include "core/check/checker.h"
#include "core/edit/embedded_images.h"
#include "tests/support/models.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

class PictureRulesTest : public QObject {
    Q_OBJECT

    const QByteArray m_dark = "NavigationInfo { headlight FALSE } ";
    const QByteArray m_litBox = "Shape { appearance Appearance { material Material {} } geometry Box {} } ";
    /// Its front is 0.09 from the viewpoint.
    const QByteArray m_smallPart = "Viewpoint { position 0 0 0.1 } Shape { geometry Box { size 0.02 0.02 0.02 } } ";

    static void compareProblems(Document& document, const QString& wanted)
    {
        const QString said = problemsOf(document);
        QVERIFY2(wanted.isEmpty() ? said.isEmpty() : said.contains(wanted), qUtf8Printable(said));
    }

    static void fixOnlyProblem(Document& document)
    {
        const Problems problems = checkDocument(document);
        QCOMPARE(problems.size(), 1);
        problems.front().fix.value_or(Problem::Fix()).apply(document);
        QCOMPARE(problemsOf(document), "");
        QCOMPARE(document.history().count(), 1);
    }

private slots:
    void aBlackPictureHasItsCause_data()
    {
        QTest::addColumn<QByteArray>("nodes");
        QTest::addColumn<QString>("problem");
        const auto row = [](const char* tag, const QByteArray& nodes, const char* problem) {
            QTest::newRow(tag) << nodes << problem;
        };
        const QByteArray glowing = "Shape { appearance Appearance { material Material { emissiveColor 1 0 0 } } "
                                   "geometry Box {} } ";
        row("headlight", m_litBox, "");
        row("no light", m_dark + m_litBox,
            "note: the shapes are black, because the headlight is off and the scene has no light");
        row("sun", m_dark + m_litBox + "DirectionalLight {}", "");
        row("ambient alone", m_dark + m_litBox + "DirectionalLight { intensity 0 ambientIntensity 1 }", "");
        row("off", m_dark + m_litBox + "DirectionalLight { on FALSE }", "every light is off");
        row("out of range", m_dark + m_litBox + "PointLight { location 0 0 500 }", "no light reaches them");
        row("in range", m_dark + m_litBox + "PointLight { location 0 0 50 }", "");
        row("in a prototype", "PROTO Lamp [] { PointLight {} } Lamp {} " + m_dark + m_litBox, "");
        row("the viewpoint's own", "Viewpoint { navigationInfo " + m_dark + "} " + m_litBox, "headlight");
        row("not the bound one", "NavigationInfo {} " + m_dark + m_litBox, "");
        row("unlit", m_dark + "Shape { geometry Box {} }", "");
        row("glowing", m_dark + glowing + glowing + m_litBox, "");
        row("lines", m_dark + "Shape { appearance Appearance { material Material {} } geometry Circle2D {} }", "");
        row("only prototypes", "PROTO Bell [] { " + m_litBox + "} WorldInfo {}",
            "note: nothing is drawn, because the file only declares prototypes; add an instance of Bell");
        row("an instance", "PROTO Bell [] { " + m_litBox + "} Group { children Bell {} }", "");
        row("a shape beside them", "PROTO Bell [] { " + m_litBox + "} " + m_litBox, "");
    }
    void aBlackPictureHasItsCause()
    {
        const QFETCH(QByteArray, nodes);
        const QFETCH(QString, problem);
        compareProblems(*documentOf(classicFile(nodes)), problem);
    }

    void theHeadlightIsTurnedOn() { fixOnlyProblem(*documentOf(classicFile(m_dark + m_litBox))); }

    void whatXiteClipsIsNamed_data()
    {
        QTest::addColumn<QByteArray>("nodes");
        QTest::addColumn<QString>("problem");
        const auto row = [](const char* tag, const QByteArray& nodes, const char* problem) {
            QTest::newRow(tag) << nodes << problem;
        };
        const auto edited = [this](const char* from, const char* to) {
            return QByteArray(m_smallPart).replace(from, to);
        };
        row("small part", m_smallPart, "warning: X_ITE cuts off a shape in this view, because it is nearer than 0.125");
        row("a later viewpoint", "Viewpoint {} " + m_smallPart, "nearer than");
        row("parallel", edited("Viewpoint", "OrthoViewpoint"), "nearer than");
        row("large avatar", "NavigationInfo { avatarSize 19 } " + m_litBox, "nearer than 9.5");
        row("small avatar", "NavigationInfo { avatarSize 0.1 } " + m_smallPart, "");
        row("stated", edited("position", "nearDistance 0.01 position"), "");
        row("fitted by X_ITE", edited("position", "viewAll TRUE position"), "");
        row("far enough", edited("0 0 0.1", "0 0 0.14"), "");
        row("behind", edited("0 0 0.1", "0 0 -0.1"), "");
        row("beside", edited("0 0 0.1", "0.2 0 0.1"), "");
        // The near plane shrinks with the viewpoint.
        row("scaled", "Transform { scale 0.01 0.01 0.01 children [ Viewpoint {} " + m_litBox + "] }", "");
        // This test has no fonts, and nor has `validate`.
        row("text", "Viewpoint { position 0 0 0.1 } Shape { geometry Text { string \"a\" } }", "");
        row("a floor", "Viewpoint { position 0 1.01 0 } Shape { geometry Box { size 50 2 50 } }", "");
        row("far", "Viewpoint { position 0 0 200000 } " + m_litBox, "farther than 100000");
        row("far and meant", "NavigationInfo { visibilityLimit 9 } Viewpoint { position 0 0 200000 } " + m_litBox, "");
    }
    void whatXiteClipsIsNamed()
    {
        const QFETCH(QByteArray, nodes);
        const QFETCH(QString, problem);
        const auto document = documentOf(classicFile(nodes));
        compareProblems(*document, problem);
        if (!problem.isEmpty())
            fixOnlyProblem(*document);
    }

    void theNearPlaneIsMendedInEveryVersion()
    {
        const QByteArray hall = "Transform { translation 0 0 -50 children Shape { geometry Box { size 60 60 1 } } }";
        for (const QByteArray& file : {QByteArray("#VRML V2.0 utf8\n" + m_smallPart + hall),
                                       classicFile(m_smallPart + hall, "3.3"), classicFile(m_smallPart)}) {
            const auto document = documentOf(file);
            fixOnlyProblem(*document);
            QVERIFY(onlyNode(*document, "NavigationInfo").real("avatarSize") / 2 < 0.09F);
        }
        // A close-up leaves the other views of a large scene as they are.
        const auto document = documentOf(classicFile(m_smallPart + hall));
        fixOnlyProblem(*document);
        QCOMPARE(onlyNode(*document, "Viewpoint").real("nearDistance"), 0.009F);
        QVERIFY(nodesOfType(*document, "NavigationInfo").empty());
    }

    void embeddedImagesWithOneHeaderAreToldApart()
    {
        const auto shapeIn = [](QColor color) {
            const Folder folder;
            folder.writeImage("a.png", plainImage(color));
            return QByteArray("Shape { geometry Box {} appearance Appearance { texture ImageTexture { url "
                              "\"data:image/png;base64," +
                              folder.read("a.png").toBase64() + "\" } } }");
        };
        QCOMPARE(problemsOf(*documentOf(classicFile(shapeIn(Qt::red) + shapeIn(Qt::red)))), "");
        const auto document = documentOf(classicFile(shapeIn(Qt::red) + shapeIn(Qt::green)));
        compareProblems(*document, "note: view3dscene shows the same image");
        fixOnlyProblem(*document);
        const std::vector<Node*> textures = nodesOfType(*document, "ImageTexture");
        QVERIFY(embeddedHeaderOf(textures.at(0)->string("url")) != embeddedHeaderOf(textures.at(1)->string("url")));
    }

    void onlyEmbeddedBytesGetAHeader()
    {
        const std::string own = withOwnHeader("data:image/png;base64,AAAA");
        QVERIFY(own.starts_with("data:image/png;charset=i") && own.ends_with(";base64,AAAA"));
        QCOMPARE(withOwnHeader(own), own);
        QCOMPARE(withOwnHeader("data:image/png;charset=i1;base64,AAAA"), own);
        for (const std::string other :
             {"a;base64,b.png", "data:text/plain;base64,AAAA", "data:image/svg+xml,<svg/>", ""})
            QCOMPARE(withOwnHeader(other), other);
    }
};

PATINA_TEST(picture_rules_test, PictureRulesTest, QCoreApplication)
#include "picture_rules_test.moc"

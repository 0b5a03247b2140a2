#include "core/edit/generated_files.h"
#include "core/exchange/model_export.h"
#include "core/exchange/saving/typed_text.h"
#include "core/exchange/web/collecting.h"
#include "core/x3d/syntax_errors.h"
#include "tests/support/scenes.h"

#include <QDir>
#include <QTest>

using namespace patina;
using namespace patina::test;

class CollectingTest : public QObject {
    Q_OBJECT

private slots:
    void aBrokenTextIsNeverPublished()
    {
        const Folder folder;
        const auto document =
            opened(folder.write("s.x3d", xmlFile("<WorldInfo DEF='W' title='a & b'/><Group></Shape></Group>")));
        writeExport(*document, planWebPage(*document, folder.path("page.html")));
        const Scene published = readScene(folder.path("page_files/scene.x3d"), {.isStrict = true});
        QVERIFY(unreportedSyntaxErrors(published).empty());
        QCOMPARE(describe(published), describe(document->scene()));

        takeTypedText(*document, "<X3D><Scene><Group");
        QVERIFY_THROWS_EXCEPTION(FileError, planWebPage(*document, folder.path("page.html")));
        QVERIFY_THROWS_EXCEPTION(FileError, planModel(*document, folder.path("model.glb")));
    }

    void aGeneratedImageBecomesAFileOfItsOwn()
    {
        const Folder folder;
        folder.writeImage("sky_top.png", plainImage(Qt::red));
        const auto document =
            opened(folder.write("s.x3d", xmlFile("<Background topUrl='\"sky_top.png\"'/><Background DEF='B'/>")));
        setText(*document, "B", "topUrl",
                '"' + markedAsGenerated("data:image/png;base64,Ynl0ZXM=", {"sky", "top"}) + '"');
        writeExport(*document, planCollection(*document, folder.path("out/s.x3d")));
        QCOMPARE(folder.read("out/sky_top.png"), folder.read("sky_top.png"));
        QCOMPARE(folder.read("out/" +
                             QString::fromStdString(named(*opened(folder.path("out/s.x3d")), "B")->string("topUrl"))),
                 "bytes");
    }

    void copiesNoTextThatOnlyLooksLikeAScene_data()
    {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QByteArray>("nodes");
        QTest::addColumn<bool>("isCopied");
        const QByteArray asInline = "<Inline url='\"a.conf\"'/>";
        for (const char* text : {"Database { password secret }", "Group { password secret }", "DEF user admin { }",
                                 "PROFILE work\npassword secret", "secret\nv 1 2 3", "<config><!-- <X3D > --></config>",
                                 R"({"viewers": {"X3D": "secret"}})"})
            QTest::newRow(text) << QByteArray(text) << asInline << false;
        QTest::newRow("through a prototype")
            << QByteArray("Database { password secret }")
            << QByteArray("<ExternProtoDeclare name='P' url='\"urn:p\"'><field name='url' type='MFString' "
                          "accessType='inputOutput'/></ExternProtoDeclare>"
                          "<ProtoInstance name='P'><fieldValue name='url' value='\"a.conf\"'/></ProtoInstance>")
            << false;
        QTest::newRow("as numbers") << QByteArray("password secret\n")
                                    << QByteArray("<Shape><BinaryGeometry coord='a.conf'/></Shape>") << false;
        QTest::newRow("a scene by another name") << classicFile("Group {}") << asInline << true;
    }

    void copiesNoTextThatOnlyLooksLikeAScene()
    {
        const QFETCH(QByteArray, text);
        const QFETCH(QByteArray, nodes);
        const QFETCH(bool, isCopied);
        const Folder folder;
        folder.write("a.conf", text);
        const auto document = opened(folder.write("s.x3d", xmlFile(nodes)));
        const ExportPlan plan = planCollection(*document, folder.path("out/s.x3d"));
        writeExport(*document, plan);
        QCOMPARE(QDir(folder.path("out")).entryList(QDir::Files).size(), isCopied ? 2 : 1);
        QCOMPARE(std::ranges::count(plan.problems, ProblemCode::WrongFileKind, &Problem::code), isCopied ? 0 : 1);
    }
};

PATINA_TEST(collecting_test, CollectingTest, QCoreApplication)
#include "collecting_test.moc"

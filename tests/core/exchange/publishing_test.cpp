#include "core/base/gzip.h"
#include "core/edit/environment/atmospheres.h"
#include "core/edit/material/material_files.h"
#include "core/exchange/web/collecting.h"
#include "tests/support/scenes.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

Q_DECLARE_METATYPE(FileKind)

namespace {

QByteArray textured(const QByteArray& urls)
{
    return "<Shape><Appearance DEF='Look'><ImageTexture url='" + urls + "'/></Appearance><Box/></Shape>";
}

/// Gives what the export says.
QString collect(const QString& scene, const QString& target)
{
    const auto document = opened(scene);
    const ExportPlan plan = planCollection(*document, target);
    writeExport(*document, plan);
    QString said;
    for (const Problem& problem : plan.problems)
        said += QString::fromStdString(problem.text) + '\n';
    return said;
}

QStringList filesIn(const QString& folder)
{
    return QDir(folder).entryList(QDir::Files);
}

} // namespace

class PublishingTest : public QObject {
    Q_OBJECT

private slots:
    void aFileIsKnownByItsContent_data()
    {
        QTest::addColumn<QByteArray>("content");
        QTest::addColumn<FileKind>("kind");
        QTest::newRow("PNG") << QByteArray("\x89PNG\r\n\x1A\n....") << FileKind::Image;
        QTest::newRow("NRRD") << QByteArray("NRRD0004\ntype: uchar") << FileKind::Image;
        QTest::newRow("WAV") << QByteArray("RIFF....WAVEfmt ") << FileKind::Sound;
        QTest::newRow("XML") << xmlFile("") << FileKind::Scene;
        QTest::newRow("gzipped VRML") << gzip(classicFile("", "2.0")) << FileKind::Scene;
        QTest::newRow("JSON") << QByteArray("{ \"X3D\": {} }") << FileKind::Scene;
        QTest::newRow("OBJ") << QByteArray("# a box\nv 0 1.5 -2\n") << FileKind::Scene;
        QTest::newRow("GLSL") << QByteArray("void main ()\n{ }") << FileKind::Shader;
        QTest::newRow("ECMAScript") << QByteArray("function initialize() { }") << FileKind::Script;
        QTest::newRow("notes") << QByteArray("Call the bank (function room)\n") << FileKind::Link;
        QTest::newRow("a key") << QByteArray("-----BEGIN PRIVATE KEY-----\nMIIE\n") << FileKind::Link;
        QTest::newRow("settings") << QByteArray("{ \"token\": \"abc\" }") << FileKind::Link;
        QTest::newRow("a playlist") << QByteArray("#EXTM3U\na.mp3\n") << FileKind::Link;
    }

    void aFileIsKnownByItsContent()
    {
        const QFETCH(QByteArray, content);
        const QFETCH(FileKind, kind);
        using enum FileKind;
        for (const FileKind tried : {Image, Sound, Scene, Shader, Script})
            QVERIFY2(isOfKind(content, tried) == (tried == kind), std::string(kindName(tried)).c_str());
    }

    void onlyWhatTheFieldTakesIsCopied()
    {
        const Folder folder;
        folder.write("notes.txt", "private");
        folder.write("in/key.png", "private");
        folder.writeImage("in/q.png", plainImage(Qt::red));
        const QString scene = folder.write(
            "in/a.x3d", xmlFile("<ProtoDeclare name='P'><ProtoInterface><field name='f' type='MFString' "
                                "accessType='inputOutput'/></ProtoInterface><ProtoBody><Inline><IS><connect "
                                "nodeField='url' protoField='f'/></IS></Inline></ProtoBody></ProtoDeclare>"
                                "<ProtoInstance name='P'><fieldValue name='f' "
                                "value='\"../notes.txt\"'/></ProtoInstance><Script url='\"../notes.txt\"'/>" +
                                textured(R"("q.png" "../notes.txt" "key.png")")));
        const QString said = collect(scene, folder.path("out/a.x3d"));
        QCOMPARE(filesIn(folder.path("out")), (QStringList{"a.x3d", "q.png"}));
        QVERIFY(!folder.read("out/a.x3d").contains("notes"));
        for (const char* part : {"key.png is not an image", "notes.txt is not a scene", "notes.txt is not a script"})
            VERIFY_CONTAINS(said, part);
    }

    void whatComesFromOtherFoldersIsListed()
    {
        const Folder folder;
        folder.writeImage("in/maps/own.png", plainImage(Qt::red));
        QFile::link(folder.writeImage("holiday.png", plainImage(Qt::red)), folder.path("in/link.png"));
        const QString said = collect(folder.write("in/a.x3d", xmlFile(textured(R"("maps/own.png" "link.png")"))),
                                     folder.path("out/a.x3d"));
        QCOMPARE(said.count('\n'), 1);
        VERIFY_CONTAINS(said, "holiday.png is copied from outside");
    }

    void exportingAgainReplacesOnlyItsOwnFiles()
    {
        const Folder folder;
        folder.writeImage("in/q.png", plainImage(Qt::red));
        folder.write("in/part.x3d", xmlFile(textured("\"q.png\"")));
        const QString scene = folder.write("in/a.x3d", xmlFile("<Inline url='\"part.x3d\"'/>"));
        collect(scene, folder.path("out/a.x3d"));
        folder.writeImage("in/q.png", plainImage(Qt::blue));
        QCOMPARE(collect(scene, folder.path("out/a.x3d")), "");
        QCOMPARE(filesIn(folder.path("out")), (QStringList{"a.x3d", "part.x3d", "q.png"}));
        QCOMPARE(folder.read("out/q.png"), folder.read("in/q.png"));

        folder.write("out/q.png", "retouched");
        collect(scene, folder.path("out/a.x3d"));
        QCOMPARE(folder.read("out/q.png"), "retouched");
        VERIFY_CONTAINS(folder.read("out/part.x3d"), "q_2.png");

        folder.write("in/part.x3d", xmlFile(""));
        VERIFY_CONTAINS(collect(scene, folder.path("out/a.x3d")), "q_2.png is left over from an earlier export");
    }

    void aFileThatAnotherExportUsesIsLeftAlone()
    {
        const Folder folder;
        folder.writeImage("in/q.png", plainImage(Qt::red));
        const QString scene = folder.write("in/a.x3d", xmlFile(textured("\"q.png\"")));
        collect(scene, folder.path("out/a.x3d"));
        collect(scene, folder.path("out/b.x3d"));
        folder.writeImage("in/q.png", plainImage(Qt::blue));
        collect(scene, folder.path("out/a.x3d"));
        QCOMPARE(QImage(folder.path("out/q.png")).pixelColor(0, 0), Qt::red);
        VERIFY_CONTAINS(folder.read("out/a.x3d"), "q_2.png");
    }

    void aCollectedSceneSuitsItsEncoding()
    {
        const Folder folder;
        collect(folder.write("a.x3d", xmlFile("<Shape><Disk2D/></Shape>")), folder.path("out/a.wrl"));
        QCOMPARE(problemsOf(*opened(folder.path("out/a.wrl"))), "");
    }

    void savedPresetsAndMaterialsHoldTheirFilesAndNoPath()
    {
        const Folder folder;
        const QByteArray url = '"' + folder.writeImage("sky.png", plainImage(Qt::red)).toUtf8() + '"';
        const auto document = opened(folder.write(
            "a.x3d", xmlFile("<Background DEF='Sky' frontUrl='\"sky.png\"' backUrl='" + url + "'/>" + textured(url))));
        for (const QByteArray& file : {atmosphereFileOf(*document, firstParts(*document, 10), "Mine"),
                                       materialFileOf(*document, pathTo(*document, "Look"), "Mine")}) {
            QVERIFY2(!file.contains(folder.path().toUtf8()) && !file.contains("sky.png"), file.constData());
            VERIFY_CONTAINS(file, "data:image/png;charset=i");
        }
    }
};

PATINA_TEST(publishing_test, PublishingTest, QCoreApplication)
#include "publishing_test.moc"

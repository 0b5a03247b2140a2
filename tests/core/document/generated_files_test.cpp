#include "core/edit/generated_files.h"
#include "core/exchange/saving/saving.h"
#include "tests/support/scenes.h"

#include <QDir>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray twoSkies = xmlFile("<Background DEF='A'/><Background DEF='B'/>");

void generate(Document& document, const std::string& node, Id field, const GeneratedName& name, const QByteArray& bytes)
{
    const std::string url = markedAsGenerated("data:image/png;base64," + bytes.toBase64().toStdString(), name);
    document.edit({}, [&] { document.setField(named(document, node), field, Value::ofString(url)); });
}

void saveTo(Document& document, const QString& path)
{
    commitSave(document, path, exportDocument(document, path));
}

QStringList namesIn(const Folder& folder)
{
    return QDir(folder.path()).entryList(QDir::Files | QDir::Hidden, QDir::Name);
}

} // namespace

class GeneratedFilesTest : public QObject {
    Q_OBJECT

private slots:
    void onlyASaveWritesThemAndItAddsNoStep()
    {
        const Folder folder;
        const auto document = opened(folder.write("a.x3d", twoSkies));
        generate(*document, "A", "topUrl", {"sky", "top"}, "tried");
        generate(*document, "A", "topUrl", {"sky", "top"}, "kept");
        QCOMPARE(namesIn(folder), QStringList{"a.x3d"});

        saveTo(*document, document->path());
        QCOMPARE(namesIn(folder), (QStringList{"a.x3d", "sky_top.png"}));
        QCOMPARE(folder.read("sky_top.png"), "kept");
        QCOMPARE(folder.read("a.x3d"), savedBytes(*document));
        QCOMPARE(named(*document, "A")->string("topUrl"), "sky_top.png");
        QCOMPARE(document->history().count(), 2);
        QVERIFY(!document->isModified());

        document->history().undo();
        saveTo(*document, document->path());
        QCOMPARE(folder.read("sky_top.png"), "kept");
        QCOMPARE(folder.read("sky_2_top.png"), "tried");
    }

    void aSetSharesItsNumberAndEqualFilesAreUsedAgain()
    {
        const Folder folder;
        folder.write("sky_left.png", "somebody's own");
        folder.write("sky_2_top.png", "a top");
        const auto document = documentOf(twoSkies, {});
        for (const char* node : {"A", "B"}) {
            generate(*document, node, "topUrl", {"sky", "top"}, QByteArray(node).toLower() + " top");
            generate(*document, node, "leftUrl", {"sky", "left"}, QByteArray(node).toLower() + " left");
        }
        saveTo(*document, folder.path("a.x3dv"));
        const auto saved = opened(folder.path("a.x3dv"));
        for (Document* each : {document.get(), saved.get()}) {
            QCOMPARE(named(*each, "A")->string("topUrl"), "sky_2_top.png");
            QCOMPARE(named(*each, "B")->string("leftUrl"), "sky_3_left.png");
        }
        QCOMPARE(folder.read("sky_left.png"), "somebody's own");
        QCOMPARE(folder.read("sky_2_left.png"), "a left");
        QCOMPARE(folder.read("sky_3_top.png"), "b top");
    }

    void aFileThatTurnsUpDuringTheSaveIsNotReplaced()
    {
        const Folder folder;
        const auto document = opened(folder.write("a.x3d", twoSkies));
        generate(*document, "A", "topUrl", {"sky", "top"}, "mine");
        const EncodedScene encoded = exportDocument(*document, document->path());
        folder.write("sky_top.png", "theirs");
        QVERIFY_THROWS_EXCEPTION(FileError, commitSave(*document, document->path(), encoded));
        QCOMPARE(folder.read("sky_top.png"), "theirs");
        QCOMPARE(folder.read("a.x3d"), twoSkies);
    }

    void aNameStaysInTheFolder()
    {
        const Folder folder;
        const auto document = opened(folder.write("a.x3d", twoSkies));
        generate(*document, "A", "topUrl", {"../é; #1", "a/b"}, "bytes");
        saveTo(*document, document->path());
        QCOMPARE(folder.read("_._é; #1_a_b.png"), "bytes");
        QVERIFY(document->expansion().assets().locate(*named(*document, "A"), "topUrl").content);
    }
};

PATINA_TEST(generated_files_test, GeneratedFilesTest, QCoreApplication)
#include "generated_files_test.moc"

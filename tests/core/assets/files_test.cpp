#include "core/assets/downloader.h"
#include "core/base/file_batch.h"
#include "core/base/files.h"
#include "core/base/gzip.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/exchange/saving/saving.h"
#include "tests/support/loopback_server.h"
#include "tests/support/scenes.h"

#include <QDir>
#include <QTest>

using namespace patina;
using namespace patina::test;

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void findsAFileHoweverItIsNamed_data()
    {
        QTest::addColumn<QString>("urls");
        for (const char* urls : {R"("mäps/a b.png")", R"("m%C3%A4ps/a%20b.png")", "\"mäps\\\\a b.png\"",
                                 R"("MÄPS/A B.PNG")", R"("absent.png" "mäps/a b.png")",
                                 R"("scene.x3d" "./x/../mäps/a b.png")", "\"http://localhost/a.png\" \"mäps/a b.png\"",
                                 "\"file://FOLDER/mäps/a%20b.png\"", R"("data:image/png;base64,DATA")"})
            QTest::newRow(urls) << urls;
    }

    void findsAFileHoweverItIsNamed()
    {
        QFETCH(QString, urls);
        const Folder folder;
        folder.writeImage("mäps/a b.png", plainImage(Qt::red));
        urls.replace("FOLDER", folder.path()).replace("DATA", folder.read("mäps/a b.png").toBase64());
        const auto document =
            opened(folder.write("scene.x3d", xmlFile("<ImageTexture DEF='t' url='" + urls.toUtf8() + "'/>")));
        const Loaded<Image> image = document->expansion().assets().image(*named(*document, "t"), "url");
        QVERIFY2(image.content, image.fault.c_str());
        QCOMPARE(image.content->pixels().pixelColor(0, 0), Qt::red);
    }

    void aLargePackedFileUnpacksWholeUnlessItStatesTooMuch()
    {
        QByteArray packed = gzip(QByteArray(1 << 20, 'a')).repeated(70);
        QCOMPARE(gunzip(packed, "a.gz").count('a'), 70 << 20);
        packed.back() = '\x7F';
        QVERIFY(readError(packed).contains("more than the limit of 1024 MiB"));
    }

    void countsAnImagesOwnChannels()
    {
        const Folder folder;
        const auto channels = [&](const char* name, const QImage& image) {
            return decodeImage(readBytes(folder.writeImage(name, image)), name)->channels;
        };
        QCOMPARE(channels("grey.png", plainImage(Qt::gray, QImage::Format_Grayscale8)), 1);
        QCOMPARE(channels("grey.jpg", plainImage(Qt::gray, QImage::Format_Grayscale8)), 1);
        QCOMPARE(channels("rgb.png", plainImage(Qt::gray)), 3);
        QCOMPARE(channels("rgba.png", plainImage(Qt::red, QImage::Format_ARGB32)), 4);
        QCOMPARE(channels("rgb.webp", plainImage(Qt::red)), 3);
        QVERIFY_THROWS_EXCEPTION(FileError,
                                 channels("huge.png", plainImage(Qt::red, QImage::Format_RGB888, {16385, 1})));
    }

    void savingElsewhereKeepsUrlsPointingAtTheirFiles()
    {
        const Folder folder;
        QDir().mkpath(folder.path("out"));
        const auto document = opened(folder.write(
            "in 1/scene.x3dv",
            classicFile("\n"
                        "PROTO P [ inputOutput MFString picture \"d.png\" ] { Background { frontUrl IS picture } }\n"
                        "P { picture \"p.png\" } Anchor { url [ \"#View\" \"a%23.x3d#View\" \"/abs.x3d\" "
                        "\"https://localhost/a\" ] }")));
        const QString path = folder.path("out/scene.x3dv");
        commitSave(*document, path, exportDocument(*document, path));
        const QByteArray file = folder.read("out/scene.x3dv");
        VERIFY_CONTAINS(file, "\"#View\" \"../in%201/a%23.x3d#View\" \"/abs.x3d\" \"https://localhost/a\"");
        VERIFY_CONTAINS(file, "\"../in%201/p.png\"");
        VERIFY_CONTAINS(file, "\"../in%201/d.png\"");
        QCOMPARE(savedBytes(*document), file);
        QVERIFY(!document->isModified());
    }

    void savingElsewhereKeepsNamesThatAreNoUrls()
    {
        const Folder folder;
        QDir().mkpath(folder.path("out"));
        for (const QByteArray name : {"wood#2.png", "100%_cotton.png", "why?.png", "50%25.png"}) {
            folder.writeImage("my models/" + name, plainImage(Qt::red));
            const auto document =
                opened(folder.write("my models/a.x3d", xmlFile("<Background frontUrl='\"" + name + "\"'/>")));
            commitSave(*document, folder.path("out/a.x3d"), exportDocument(*document, folder.path("out/a.x3d")));
            QCOMPARE(problemsOf(*opened(folder.path("out/a.x3d"))), "");
        }
    }

    void aSceneIsNeverSavedOverWhatItIncludes()
    {
        const Folder folder;
        const QString inner = folder.write("inner.x3d", xmlFile("<Group/>"));
        folder.write("part.x3d", xmlFile("<Inline url='\"inner.x3d\"'/>"));
        const auto document = opened(folder.write("a.x3d", xmlFile("<Inline url='\"part.x3d\"'/>")));
        QFile::link(inner, folder.path("link.x3d"));
        for (const QString& path : {inner, folder.path("link.x3d")})
            QVERIFY_THROWS_EXCEPTION(FileError, commitSave(*document, path, exportDocument(*document, path)));
        QCOMPARE(folder.read("inner.x3d"), xmlFile("<Group/>"));
    }

    void savingKeepsPermissionsAndLinks()
    {
        const Folder folder;
        const QString real = folder.write("real.x3d", "old");
        QFile::setPermissions(real, QFile::ReadOwner | QFile::WriteOwner | QFile::ReadGroup);
        const auto permissions = QFile::permissions(real);
        QFile::link(real, folder.path("link.x3d"));
        writeBytes(folder.path("link.x3d"), "new");
        QVERIFY(QFileInfo(folder.path("link.x3d")).isSymLink());
        QCOMPARE(folder.read("real.x3d"), "new");
        QCOMPARE(QFile::permissions(real), permissions);
    }

    void severalFilesAreWrittenAllOrNone()
    {
        const Folder folder;
        const QString old = folder.write("old.txt", "old");
        folder.write("folder/inside.txt", "");
        std::vector files{OutputFile::of(old, "new"), OutputFile::of(folder.path("made/deep/a.txt"), "a"),
                          OutputFile::of(folder.path("folder"), "")};
        const auto entries = [&] {
            return QDir(folder.path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
        };
        QVERIFY_THROWS_EXCEPTION(FileError, writeAll(files));
        QCOMPARE(folder.read("old.txt"), "old");
        QCOMPARE(entries(), (QStringList{"folder", "old.txt"}));
        files.pop_back();
        writeAll(files);
        QCOMPARE(folder.read("old.txt") + folder.read("made/deep/a.txt"), "newa");
        QCOMPARE(entries(), (QStringList{"folder", "made", "old.txt"}));
    }

    void conversionListsWhatIsLost()
    {
        const auto document = documentOf(xmlFile("<Shape class='c'><Appearance><PhysicalMaterial baseColor='0.214 0 "
                                                 "1'/></Appearance><Disk2D/></Shape><LocalFog DEF='a.b'/>"));
        const auto lossesIn = [&](const char* name) {
            QString text;
            for (const Problem& loss : exportDocument(*document, name).losses)
                text += QString::fromStdString(loss.text) + '\n';
            return text;
        };
        QCOMPARE(lossesIn("a.x3dj"), "");
        VERIFY_CONTAINS(lossesIn("a.x3dv"), "cannot store the attribute class");
        VERIFY_CONTAINS(lossesIn("a.x3dv"), "becomes a_b");
        for (const char* loss : {"no PhysicalMaterial; it becomes a Material", "no Disk2D", "no LocalFog"})
            VERIFY_CONTAINS(lossesIn("a.wrl"), loss);
        VERIFY_CONTAINS(bytesIn(*document, Encoding::Vrml97), "diffuseColor 0.5 0 1");
    }

    void classicSaysThatItHasNoPlaceForTheDescriptionOfAStatement()
    {
        const auto document = documentOf(xmlFile("<Inline DEF='I'/><EXPORT localDEF='I' description='out'/>"
                                                 "<IMPORT inlineDEF='I' importedDEF='X' description='in'/>",
                                                 "4.1"));
        std::size_t places = 0;
        for (const Problem& loss : exportDocument(*document, "a.x3dv").losses) {
            QCOMPARE(loss.text, "this encoding cannot store the attribute description");
            places += loss.places.size();
        }
        QCOMPARE(places, 2);
    }

    void includedFilesHaveTheirOwnUrls()
    {
        const Folder folder;
        folder.writeImage("parts/red.png", plainImage(Qt::red));
        folder.write(
            "parts/part.wrl",
            classicFile("DEF Part Shape { appearance Appearance { texture ImageTexture { url \"red.png\" } } }",
                        "2.0"));
        folder.write(
            "parts/lib.wrl",
            classicFile("PROTO A [] { Group {} } PROTO B [ field SFFloat f 7 ] { Inline { url \"part.wrl\" } }",
                        "2.0"));
        const auto document = opened(
            folder.write("scene.x3dv", classicFile("\n"
                                                   "EXTERNPROTO Far [ initializeOnly SFFloat f ] \"parts/lib.wrl#B\" "
                                                   "DEF far Far {} DEF Part Inline { url \"parts/part.wrl\" }")));
        QCOMPARE(problemsOf(*document), "");
        QVERIFY(document->valueOf(*named(*document, "far"), *named(*document, "far")->fieldNamed("f")) ==
                Value::ofReal(7));

        embedInline(*document, pathTo(*document, "Part"));
        VERIFY_CONTAINS(savedBytes(*document), "DEF Part Group {\n  children [\n    DEF Part_2 Shape {");
        VERIFY_CONTAINS(savedBytes(*document), "\"parts/red.png\"");
        QCOMPARE(problemsOf(*document), "");
    }

    void anImportLeadsToWhatIsExported()
    {
        const Folder folder;
        folder.write("part.x3dv", classicFile("DEF Inner Fog {} EXPORT Inner AS Outer"));
        const auto document = opened(folder.write(
            "scene.x3dv",
            classicFile("DEF I Inline { url \"part.x3dv\" } IMPORT I.Outer AS Mine IMPORT I.Inner USE Mine")));
        QCOMPARE(document->expansion().shown(document->content()->child("children"))->name(), "Inner");
        QCOMPARE(problemsOf(*document), "error: IMPORT: the scene of I exports no Inner\n");
    }

    void endlessInclusionGetsAMessage()
    {
        const Folder folder;
        folder.write("b.x3dv", classicFile("Inline { url \"a.x3dv\" }"));
        VERIFY_CONTAINS(problemsOf(*opened(folder.write("a.x3dv", classicFile("Inline { url \"b.x3dv\" }")))),
                        "a.x3dv includes itself");
        VERIFY_CONTAINS(
            problemsOf(*opened(folder.write(
                "p.x3dv",
                classicFile("EXTERNPROTO E [] \"p.x3dv#P\" PROTO P [] { Group { children [E {} E {}] } } P {}")))),
            "includes itself");

        QByteArray prototypes = "PROTO P0 [] { Group {} }";
        for (int i = 1; i < 40; ++i) {
            prototypes += QString("PROTO P%1 [] { Group { children [P%2 {} P%2 {}] } }").arg(i).arg(i - 1).toUtf8();
            folder.write(QString("%1.x3dv").arg(i),
                         classicFile(QString("Inline { url \"%1.x3dv\" }").arg(i - 1).toUtf8().repeated(2)));
        }
        VERIFY_CONTAINS(problemsOf(*documentOf(classicFile(prototypes + "P39 {}"))), "more than the limit");
        VERIFY_CONTAINS(problemsOf(*opened(folder.path("39.x3dv"))), "more than the limit");
    }

    void downloadsHaveLimits()
    {
        LoopbackServer server;
        server.serve("/small", "abc");
        server.serve("/large", QByteArray(5000, 'x'));
        const auto url = [&](const char* path) { return QUrl(QString(server.url(path))); };
        auto downloads = downloadAll({url("/small"), url("/large"), url("/absent")}, {.bytes = 1000});
        QCOMPARE(downloads[url("/small")].content, "abc");
        VERIFY_CONTAINS(downloads[url("/large")].fault, "larger than the limit");
        VERIFY_CONTAINS(downloads[url("/absent")].fault, "Not Found");
        VERIFY_CONTAINS(downloadAll({url("/silent")}, {.time = std::chrono::milliseconds(100)})[url("/silent")].fault,
                        "no complete answer");
    }

    void aFileFromTheNetworkCannotNameLocalOnes()
    {
        const Folder folder;
        const std::string url = "file://" + folder.write("secret.png", "x").toStdString();
        UrlResolver resolver;
        QVERIFY(resolver.resolve(url, QUrl::fromLocalFile(folder.path("scene.x3d"))));
        QVERIFY(!resolver.resolve(url, QUrl("http://localhost/scene.x3d")));
    }
};

PATINA_TEST(files_test, FilesTest, QCoreApplication)
#include "files_test.moc"

#include "core/base/gzip.h"
#include "core/formats/file_format.h"
#include "tests/support/models.h"

#include <QDir>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray chairObj = "mtllib chair.mtl\nusemtl oak\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n";
const QByteArray chairStl =
    "solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid\n";

} // namespace

class PackedModelsTest : public QObject {
    Q_OBJECT

    const Folder m_folder;

    QString archive(const ZipEntries& files) const { return m_folder.write("download.ZIP", zipOf(files)); }

    QByteArray image(const QString& name) const
    {
        m_folder.writeImage("made/" + name, plainImage(Qt::green));
        return m_folder.read("made/" + name);
    }

private slots:
    void aGzippedModelReadsLikeThePlainOne()
    {
        m_folder.write("chair.mtl", "newmtl oak\nKd 0 1 0");
        writeGltf(m_folder,
                  "'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0}], 'meshes': [{'primitives': [{'attributes': "
                  "{'POSITION': 0}}]}], "
                  "'accessors': [{'componentType': 5126, 'count': 3, 'type': 'VEC3', 'bufferView': 0}]",
                  {bytesOf<float>({0, 0, 0, 1, 0, 0, 0, 1, 0})});
        const std::map<QString, QByteArray> models{
            {"a.obj", chairObj},
            {"a.stl", chairStl},
            {"b.STL", QByteArray(80, 0) + bytesOf<int>({1}) + bytesOf<float>({0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0}) +
                          QByteArray(2, 0)},
            {"a.ply", "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nproperty float "
                      "z\nend_header\n1 2 3\n"},
            {"a.gltf", m_folder.read("model.gltf")},
            {"a.dae", colladaOf("", "0 0 0 1 0 0 0 1 0", {"0 1 2"})}};
        for (const auto& [name, content] : models) {
            const QString packed = m_folder.write(name + ".gz", gzip(content));
            QVERIFY(isModelFile(packed));
            const QString read = describe(imported(packed)->scene());
            VERIFY_CONTAINS(read, "Coordinate");
            QCOMPARE(read, describe(imported(m_folder.write(name, content))->scene()));
        }
        QVERIFY(!isModelFile(m_folder.write("a.x3d.gz", gzip(xmlFile("")))));
        VERIFY_CONTAINS(importError(m_folder.write("cut.stl.gz", gzip(chairStl).chopped(12))), "cut short");
    }

    void theImagesOfAZippedModelGoIntoTheScene_data()
    {
        QTest::addColumn<QByteArray>("named");
        QTest::addColumn<QByteArray>("stored");
        QTest::newRow("beside it") << QByteArray("oak.png") << QByteArray("chair/source/oak.png");
        QTest::newRow("sorted elsewhere")
            << QByteArray("C:\\art\\Oak grain.PNG") << QByteArray("chair\\maps\\oak grain.png");
        QTest::newRow("not for browsers") << QByteArray("oak.bmp") << QByteArray("chair/textures/oak.bmp");
    }

    void theImagesOfAZippedModelGoIntoTheScene()
    {
        const QFETCH(QByteArray, named);
        const QFETCH(QByteArray, stored);
        const QString path = archive({{"__MACOSX/chair/source/._chair.obj", QByteArray(999, 5)},
                                      {"chair/source/chair.obj", chairObj},
                                      {"chair/source/chair.mtl", "newmtl oak\nmap_Kd " + named},
                                      {stored, image(stored.right(7))}});
        QVERIFY(isModelFile(path));
        const auto saved = documentOf(bytesIn(*imported(path), Encoding::Xml));
        const Node& texture = onlyNode(*saved, "ImageTexture");
        QVERIFY(texture.string("url").starts_with("data:image/png"));
        QCOMPARE(pictureIn(*saved, &texture).pixelColor(0, 0), Qt::green);
        QCOMPARE(problemsOf(*imported(path)), "");
    }

    void anArchiveInAnArchiveIsOpened()
    {
        const auto document = imported(archive(
            {{"source/chair.zip", zipOf({{"chair.obj", chairObj}, {"chair.mtl", "newmtl oak\nmap_Kd oak.jpg"}})},
             {"textures/oak.jpeg", image("oak.jpeg")}}));
        QVERIFY(onlyNode(*document, "ImageTexture").string("url").starts_with("data:image/jpeg"));
    }

    void ofSeveralModelsTheRichestIsOpenedAndTheOthersNamed()
    {
        const auto document = imported(archive(
            {{"print/chair.stl", chairStl}, {"chair.obj", chairObj}, {"chair.mtl", "newmtl oak\nmap_Kd lost.png"}}));
        VERIFY_CONTAINS(problemsOf(*document), "and chair.obj is opened; unpack it to open print/chair.stl");
        VERIFY_CONTAINS(problemsOf(*document), "\"lost.png\" is left out: it is not in the archive");
        QCOMPARE(onlyNode(*document, "ImageTexture").string("url"), "lost.png");
    }

    void anArchiveThatCannotBeOpenedSaysWhy()
    {
        VERIFY_CONTAINS(importError(archive({{"notes.txt", "none"}})),
                        "download.ZIP: error: the archive holds no model");
        VERIFY_CONTAINS(importError(archive({{"a/world.x3d", xmlFile("")}})), "the scene a/world.x3d; unpack it");
        VERIFY_CONTAINS(importError(archive({{"a/b.ply", "no"}})),
                        "download.ZIP: error: a/b.ply, line 1: this is not a PLY");
        VERIFY_CONTAINS(importError(m_folder.write("cut.zip", zipOf({{"a.stl", chairStl}}).chopped(30))), "cut short");

        // The size once unpacked is 22 bytes into an entry's own header, and 24 into its line of the directory.
        QByteArray bomb = zipOf({{"a.stl", chairStl}});
        for (const qsizetype place : {qsizetype{22}, bomb.indexOf("PK\1\2") + 24})
            bomb.replace(place, 4, bytesOf<int>({2'000'000'000}));
        VERIFY_CONTAINS(importError(m_folder.write("bomb.zip", bomb)), "more than the limit");
    }

    void anArchiveReachesNothingOutsideItself()
    {
        const QByteArray outside = m_folder.path("escaped.txt").toUtf8();
        const auto document = imported(
            archive({{QByteArray("../").repeated(12) + outside, "text"}, {outside, "text"}, {"a.stl", chairStl}}));
        QVERIFY(!QFileInfo::exists(outside));
        VERIFY_CONTAINS(problemsOf(*document), "would be unpacked outside the archive");

        const QByteArray own = m_folder.writeImage("private.png", plainImage(Qt::red)).toUtf8();
        const auto naming = [&](const QByteArray& key) {
            return archive({{"chair.obj", chairObj}, {"chair.mtl", "newmtl oak\n" + key + own}});
        };
        QVERIFY(!bytesIn(*imported(naming("map_Kd ")), Encoding::Xml).contains("base64"));
        VERIFY_CONTAINS(importError(naming("map_d ")), "outside the archive");
    }
};

PATINA_TEST(packed_models_test, PackedModelsTest, QCoreApplication)
#include "packed_models_test.moc"

#include "core/base/gzip.h"
#include "core/base/text.h"
#include "core/formats/file_format.h"
#include "tests/support/scenes.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

class FileFormatTest : public QObject {
    Q_OBJECT

private slots:
    void eachEncodingFindsItsOwnRowAndText()
    {
        const auto document = documentOf(xmlFile("<Group/>"));
        for (const Encoding encoding : {Encoding::Xml, Encoding::Classic, Encoding::Json, Encoding::Vrml97}) {
            const FileFormat& format = formatOf(encoding);
            QVERIFY(format.encoding == encoding);
            QVERIFY(Format::ofName("A." + format.suffixes.front().toUpper()) == Format({encoding, false}));
            QVERIFY(Format::ofName("a." + format.suffixes.back() + ".gz") == Format({encoding, true}));
            QVERIFY(Format::ofName("a." + format.gzipSuffixes.front()) == Format({encoding, true}));
            const QByteArray text = bytesIn(*document, encoding);
            for (const FileFormat& other : fileFormats())
                QCOMPARE(other.startsText && other.startsText(viewOf(text)), &other == &format);
        }
    }

    void contentDecidesWhereANameIsShared()
    {
        const Folder folder;
        const auto readerOf = [&](const QString& name, const QByteArray& content) {
            const FileFormat* format = importFormatOf(folder.write(name, content));
            return format ? format->reader : FormatReader::None;
        };
        QCOMPARE(readerOf("old.wrl", "#VRML V1.0 ascii\n"), FormatReader::Vrml1);
        QCOMPARE(readerOf("old.wrz", gzip("#VRML V1.0 ascii\n")), FormatReader::Vrml1);
        QCOMPARE(readerOf("new.wrl", "#VRML V2.0 utf8\n"), FormatReader::None);
        QCOMPARE(readerOf("model.html", "<html><XML3D></XML3D>"), FormatReader::Xml3d);
        QCOMPARE(readerOf("scene.html", "<html><x3d></x3d>"), FormatReader::None);
        QCOMPARE(readerOf("part.STL.gz", ""), FormatReader::Stl);
        QCOMPARE(readerOf("part.fbx", ""), FormatReader::Assimp);
    }

    void onlyFormatsWithAWriterAreExported()
    {
        QVERIFY(exportFormatOf("a.GLB") && exportFormatOf("a.GLB")->writer == FormatWriter::Glb);
        QVERIFY(!exportFormatOf("a.fbx") && !exportFormatOf("a.x3d") && !exportFormatOf("a.stl.gz"));
        QCOMPARE(formatOf(Encoding::Xml).dialogFilter(), "X3D, XML (*.x3d *.x3dz)");
    }
};

PATINA_TEST(file_format_test, FileFormatTest, QCoreApplication)
#include "file_format_test.moc"

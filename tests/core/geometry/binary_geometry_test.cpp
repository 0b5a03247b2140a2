#include "core/exchange/saving/saving.h"
#include "core/exchange/web/collecting.h"
#include "core/geometry/binary_geometry.h"
#include "core/geometry/mesh_builder.h"
#include "tests/support/scenes.h"

#include <QTest>
#include <QtEndian>

using namespace patina;
using namespace patina::test;

namespace {

template <typename T> QByteArray littleEndianBytes(std::initializer_list<T> numbers)
{
    QByteArray bytes(static_cast<qsizetype>(numbers.size() * sizeof(T)), 0);
    qToLittleEndian<T>(numbers.begin(), std::ssize(numbers), bytes.data());
    return bytes;
}

QByteArray binaryPage(const QByteArray& attributes)
{
    return "<!DOCTYPE html><x3d><scene><shape><binaryGeometry DEF=G " + attributes +
           "></binaryGeometry></shape></scene></x3d>";
}

Mesh meshOfG(Document& document)
{
    NodeReader reader(document.expansion());
    return buildMesh(*named(document, "G"), reader);
}

/// The values at the mesh's corners, in the order in which they are drawn and to two decimals.
template <typename Vector> QString valuesAtCorners(const Mesh& mesh, const std::vector<Vector>& values)
{
    QStringList corners;
    for (const std::uint32_t index : mesh.indices) {
        QStringList numbers;
        for (int i = 0; i < Vector::length(); ++i)
            numbers << QString::number(std::round(values.at(index)[i] * 100) / 100 + 0.F);
        corners << numbers.join(' ');
    }
    return corners.join(", ");
}

} // namespace

class BinaryGeometryTest : public QObject {
    Q_OBJECT

private slots:
    void pointsOfEveryTypeLieInTheirBox_data()
    {
        QTest::addColumn<QByteArray>("name");
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("points");
        const auto row = [](const char* type, const QByteArray& name, const QByteArray& bytes, const QString& points) {
            QTest::newRow(type) << name << bytes << points;
        };
        // Integers are shares of `size` from `position`, or from the box's low corner if unsigned and four wide.
        row("Float32", "c.bin", littleEndianBytes<float>({1, 2, 3}), "1 2 3");
        row("Float64", "c.bin", littleEndianBytes<double>({1, 2, 3}), "1 2 3");
        row("Int8", "c.bin", littleEndianBytes<qint8>({127, -127, 0}), "12 16 30");
        row("Uint8", "c.bin", littleEndianBytes<quint8>({255, 0, 51}), "12 20 31.2");
        row("Int16", "c.bin+8", littleEndianBytes<qint16>({16384, -16384, 0, 9, 0, 0, 0, 9}), "11 18 30, 10 20 30");
        row("Uint16", "c.bin+8", littleEndianBytes<quint16>({65535, 0, 32768, 9}), "11 18 30");
        row("Int32", "c.bin", littleEndianBytes<qint32>({2147483647, -2147483647, 0}), "12 16 30");
        row("Uint32", "c.bin", littleEndianBytes<quint32>({4294967295, 0, 0}), "12 20 30");
    }

    void pointsOfEveryTypeLieInTheirBox()
    {
        const QFETCH(QByteArray, name);
        const QFETCH(QByteArray, bytes);
        const Folder folder;
        folder.write(name, bytes);
        const Mesh mesh = meshOfG(*opened(
            folder.write("p.html", binaryPage("primType='\"POINTS\"' position='10 20 30' size='2 4 6' coord=" + name +
                                              " coordType=" + QTest::currentDataTag()))));
        QTEST(valuesAtCorners(mesh, mesh.positions), "points");
    }

    void stripsAndTrianglesShareOneIndex()
    {
        const Folder folder;
        folder.write("c.bin", littleEndianBytes<float>({0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0}));
        folder.write("i.bin", littleEndianBytes<quint16>({0, 1, 2, 3, 3, 3, 1, 0}));
        const auto document = opened(folder.write(
            "p.html",
            binaryPage("coord=c.bin index=i.bin vertexCount='5 3' primType='\"TRIANGLESTRIP\" \"TRIANGLES\"'")));
        const Mesh mesh = meshOfG(*document);
        QCOMPARE(valuesAtCorners(mesh, mesh.positions),
                 "0 0 0, 1 0 0, 0 1 0, 0 1 0, 1 0 0, 1 1 0, 1 1 0, 1 0 0, 0 0 0");
        QCOMPARE(binaryGeometryFault(*named(*document, "G"), document->expansion().assets()), "");
    }

    void aNormalMayBeTwoAnglesInTheFourthCoordinate()
    {
        const Folder folder;
        // 0 and 180 degrees from z; then 60 degrees from z and -180 about it.
        folder.write("c.bin+8", littleEndianBytes<quint16>({0, 0, 0, 0, 900, 0, 0, 255 * 256, 0, 900, 0, 85 * 256}));
        const Mesh mesh = meshOfG(*opened(folder.write(
            "p.html", binaryPage("coord=c.bin+8 coordType=Uint16 vertexCount=3 normalAsSphericalCoordinates=true"))));
        QCOMPARE(valuesAtCorners(mesh, mesh.normals), "0 0 1, 0 0 -1, -0.87 0 0.5");
    }

    void interleavedDataSurvivesSavingConvertingAndCollecting()
    {
        constexpr qint16 one = 32767;
        const Folder folder;
        const auto vertex = [](qint16 x, qint16 y) {
            return littleEndianBytes<qint16>({x, y, 0, 0, 0, one, 0, 0, y, x, 0, 0, x, y});
        };
        folder.write("in/geo/v.bin", vertex(0, 0) + vertex(one, 0) + vertex(0, one));
        const QByteArray file = binaryPage(
            "vertexCount=3 size='2 2 2' coordType=Int16 coord='geo/v.bin#0+28' normal='geo/v.bin#8+28' "
            "normalType=Int16 color='geo/v.bin#16+28' colorType=Int16 texCoord='geo/v.bin#24+28' texCoordType=Int16");
        const auto document = opened(folder.write("in/p.html", file));
        QCOMPARE(savedBytes(*document), file);
        writeExport(*document, planCollection(*document, folder.path("out/p.html")));
        VERIFY_CONTAINS(folder.read("out/p.html"), "normal='v.bin#8+28'");
        folder.write("moved/p.html", exportDocument(*document, folder.path("moved/p.html")).bytes());
        folder.write("plain.x3d", exportDocument(*document, folder.path("plain.x3d")).bytes());
        QCOMPARE(problemsOf(*opened(folder.path("plain.x3d"))), "");

        for (const char* name : {"in/p.html", "out/p.html", "moved/p.html", "plain.x3d"}) {
            const Mesh mesh = meshOfG(*opened(folder.path(name)));
            QCOMPARE(valuesAtCorners(mesh, mesh.positions), "0 0 0, 2 0 0, 0 2 0");
            QCOMPARE(valuesAtCorners(mesh, mesh.normals), "0 1 0, 0 1 0, 0 1 0");
            QCOMPARE(valuesAtCorners(mesh, mesh.colors), "0 0 0 1, 0 1 0 1, 1 0 0 1");
            QCOMPARE(valuesAtCorners(mesh, mesh.textureCoordinates.at(0).points), "0 0 0, 1 0 0, 0 1 0");
        }
    }

    void aShortFileCostsOnlyItsOwnTriangles()
    {
        const Folder folder;
        folder.write("c.bin", littleEndianBytes<float>({0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1}));
        const auto document =
            opened(folder.write("p.html", binaryPage("coord=c.bin vertexCount=2000000000 normal=none.bin")));
        QCOMPARE(meshOfG(*document).indices.size(), 3);
        QCOMPARE(binaryGeometryFault(*named(*document, "G"), document->expansion().assets()),
                 "the file of BinaryGeometry.coord has 3 entries, but the mesh needs 2000000000");
        VERIFY_CONTAINS(problemsOf(*document), "\"none.bin\" was not found");
    }
};

PATINA_TEST(binary_geometry_test, BinaryGeometryTest, QCoreApplication)
#include "binary_geometry_test.moc"

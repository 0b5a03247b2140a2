#include "render/batching/clustering.h"
#include "render/batching/draw_list.h"
#include "tests/support/pictures.h"

#include <QTest>
#include <glm/gtc/matrix_transform.hpp>

using namespace patina;
using namespace patina::test;

namespace {

/// A square from 0 to 1 in the plane z = 0, of `cells` by `cells` squares.
Mesh squareOfCells(std::uint32_t cells)
{
    Mesh mesh;
    for (std::uint32_t y = 0; y <= cells; ++y) {
        for (std::uint32_t x = 0; x <= cells; ++x) {
            const auto last = static_cast<std::uint32_t>(mesh.positions.size());
            mesh.bounds.add(mesh.positions.emplace_back(glm::vec3(glm::uvec3(x, y, 0)) / static_cast<float>(cells)));
            if (x > 0 && y > 0)
                mesh.indices.insert(mesh.indices.end(),
                                    {last - cells - 2, last - cells - 1, last, last - cells - 2, last, last - 1});
        }
    }
    return mesh;
}

/// The count of pixels that are lit in one picture, and have no lit pixel near them in the other.
int pixelsFarFrom(const QImage& one, const QImage& other, int reach)
{
    const auto isLitNear = [&](int x, int y) {
        const QRect near = QRect(x - reach, y - reach, 2 * reach + 1, 2 * reach + 1) & other.rect();
        for (int i = 0; i < near.width() * near.height(); ++i) {
            if (qGray(other.pixel(near.left() + i % near.width(), near.top() + i / near.width())) > 0)
                return true;
        }
        return false;
    };
    int count = 0;
    for (int y = 0; y < one.height(); ++y) {
        for (int x = 0; x < one.width(); ++x)
            count += qGray(one.pixel(x, y)) > 0 && !isLitNear(x, y) ? 1 : 0;
    }
    return count;
}

} // namespace

class PreviewLodTest : public PictureTest {
    Q_OBJECT

private slots:
    void aDraftStaysWithinAFewPixels_data()
    {
        QTest::addColumn<QByteArray>("nodes");
        QByteArray spine;
        QByteArray bars;
        for (int i = 0; i < 400; ++i) {
            spine +=
                QString("%1 %2 0, ").arg(i / 110.0 * std::cos(i / 20.0)).arg(i / 110.0 * std::sin(i / 20.0)).toUtf8();
            bars += QString("Transform { translation %1 %2 0 children Shape { appearance USE A geometry Box { size "
                            "0.02 0.0015 0.001 } } }")
                        .arg(i % 2 * 0.04 - 0.02)
                        .arg(i % 10 * 0.007 - 0.03)
                        .toUtf8();
        }
        const QByteArray spiral = "Shape { geometry Extrusion { scale 0.06 0.06 spine [" + spine + "] } }";
        QTest::newRow("a thin spiral") << spiral;
        QTest::newRow("far and near instances")
            << "Transform { translation 0 0 -900 children DEF S " + spiral + " } USE S " +
                   QByteArray("Transform { translation 0 0 50 children Shape { geometry Box {} } }").repeated(300);
        QTest::newRow("small parts that are scaled up")
            << "Shape { appearance DEF A Appearance {} } Transform { scale 100 100 100 children [" + bars + "] }";
    }

    void aDraftStaysWithinAFewPixels()
    {
        const QFETCH(QByteArray, nodes);
        const auto document = documentOf(classicFile(nodes));
        DrawList list(*document);
        const auto drawAt = [&](float detail) {
            return maker().render(list, {.camera = {}, .size = {400, 400}, .detail = detail}, 1);
        };
        const QImage exact = drawAt(1);
        const QImage draft = drawAt(0.001F);
        QCOMPARE_GT(pixelsFarFrom(exact, plainImage(Qt::black, exact.format(), exact.size()), 0), 1000);
        QCOMPARE(pixelsFarFrom(exact, draft, 4), 0);
        QCOMPARE(pixelsFarFrom(draft, exact, 4), 0);
    }

    void aLongTriangleIsKeptHoweverThin()
    {
        Mesh mesh = squareOfCells(40);
        const auto first = static_cast<std::uint32_t>(mesh.positions.size());
        for (const glm::vec3 corner : {glm::vec3(0, 0, 1), {0.001F, 0, 1}, {0, 1, 1}})
            mesh.bounds.add(mesh.positions.emplace_back(corner));
        mesh.indices.insert(mesh.indices.end(), {first, first + 1, first + 2});
        const Mesh simpler = clustered(mesh, 0.1F);
        // Two for each square between 11 by 11 cells, and the long one.
        QCOMPARE_LE(simpler.indices.size() / 3, 2 * 10 * 10 + 1);
        QVERIFY(std::equal(mesh.positions.end() - 3, mesh.positions.end(), simpler.positions.end() - 3));
    }

    void aLargeMeshIsExactNearTheEyeAndSimpleFarFromIt()
    {
        const auto ground = std::make_shared<const Mesh>(squareOfCells(500));
        const glm::mat4 toClip = glm::perspective(0.8F, 1.F, 0.001F, 10.F) *
                                 glm::lookAt(glm::vec3(0.5, 0, 0.02), glm::vec3(0.5, 1, 0), glm::vec3(0, 0, 1));
        const MeshPtr draft = PreviewLod().of(ground, ScreenScale(toClip, {300, 300}), 0.01F);
        QCOMPARE_LT(draft->indices.size(), ground->indices.size() / 4);
        const auto isAtFeet = [](glm::vec3 point) { return glm::distance(point, glm::vec3(0.5, 0.05, 0)) < 0.031F; };
        QCOMPARE(std::ranges::count_if(draft->positions, isAtFeet), std::ranges::count_if(ground->positions, isAtFeet));
        QVERIFY(std::ranges::any_of(draft->positions, [](glm::vec3 point) { return point.y > 0.98F; }));
    }
};

PATINA_TEST(preview_lod_test, PreviewLodTest, QGuiApplication)
#include "preview_lod_test.moc"

#include "core/bake/unwrap/packing.h"
#include "core/edit/mesh/face_sets.h"
#include "core/edit/mesh/unwrap_edits.h"
#include "tests/support/scenes.h"

#include <QTest>

#include <numbers>
#include <random>

using namespace patina;
using namespace patina::test;

namespace {

constexpr float fullTurn = 2 * std::numbers::pi_v<float>;

struct Triangles {
    std::vector<glm::vec3> positions;
    std::vector<std::uint32_t> indices;

    /// Adds a grid of `across` by `down` cells. `pointAt` gets two numbers from 0 to 1.
    Triangles& addSheet(std::uint32_t across, std::uint32_t down, const std::function<glm::vec3(float, float)>& pointAt)
    {
        const auto first = static_cast<std::uint32_t>(positions.size());
        for (std::uint32_t y = 0; y <= down; ++y) {
            for (std::uint32_t x = 0; x <= across; ++x) {
                positions.push_back(pointAt(static_cast<float>(x) / static_cast<float>(across),
                                            static_cast<float>(y) / static_cast<float>(down)));
                const std::uint32_t a = first + y * (across + 1) + x;
                if (x < across && y < down)
                    indices.insert(indices.end(), {a, a + 1, a + across + 2, a, a + across + 2, a + across + 1});
            }
        }
        return *this;
    }

    double areaOf(std::uint32_t triangle) const
    {
        const auto at = [&](std::uint32_t corner) { return glm::dvec3(positions[indices[3 * triangle + corner]]); };
        return glm::length(glm::cross(at(1) - at(0), at(2) - at(0))) / 2;
    }
};

/// A mesh of one of the kinds that trouble an unwrapper.
Triangles awkwardMesh(int kind, std::mt19937& random)
{
    const auto chance = [&](float low, float high) { return std::uniform_real_distribution(low, high)(random); };
    Triangles mesh;
    switch (kind) {
    case 0: { // A noisy scan.
        const float noise = chance(0, 0.1F);
        return mesh.addSheet(24, 16, [&](float u, float v) {
            const glm::vec2 ring =
                std::sin(v * fullTurn / 2) * glm::vec2(std::cos(u * fullTurn), std::sin(u * fullTurn));
            return glm::vec3(ring, std::cos(v * fullTurn / 2)) * (1 + chance(-noise, noise));
        });
    }
    case 1: { // A spiral ramp, which covers itself when it is laid flat. It may have no pitch at all.
        const float pitch = random() % 2 == 0 ? 0 : chance(0, 0.5F);
        const float turns = chance(1.1F, 3);
        return mesh.addSheet(60, 3, [&](float u, float v) {
            const float angle = u * turns * fullTurn;
            return glm::vec3((0.2F + v) * std::cos(angle), (0.2F + v) * std::sin(angle), pitch * u);
        });
    }
    case 2: { // A rod of slivers, as CAD programs write it.
        const float length = chance(1, 300);
        return mesh.addSheet(64, 1, [&](float u, float v) {
            return glm::vec3(std::cos(u * fullTurn), std::sin(u * fullTurn), v * length);
        });
    }
    case 3: // Fins on one edge, and a Moebius strip.
        for (int fin = 0; fin < 4; ++fin)
            mesh.addSheet(2, 2, [angle = chance(0, fullTurn)](float u, float v) {
                return glm::vec3(u * std::cos(angle), u * std::sin(angle), v);
            });
        return mesh.addSheet(40, 2, [](float u, float v) {
            const float radius = 3 + (v - 0.5F) * std::cos(u * fullTurn / 2);
            return glm::vec3(radius * std::cos(u * fullTurn), radius * std::sin(u * fullTurn),
                             (v - 0.5F) * std::sin(u * fullTurn / 2));
        });
    default: // Any triangles among a few points, with repeats, triangles with no area, and a point that is no number.
        for (int point = 0; point < 20; ++point)
            mesh.positions.emplace_back(random() % 4, random() % 4, point == 0 ? std::nanf("") : chance(0, 0.2F));
        for (int corner = 0; corner < 300; ++corner)
            mesh.indices.push_back(random() % 20);
        return mesh;
    }
}

double crossOf(glm::dvec2 a, glm::dvec2 b)
{
    return a.x * b.y - a.y * b.x;
}

/// Says what is wrong with an atlas, by looking at four points in each texel. Empty if nothing is.
QString faultOf(std::span<const UnwrappedMesh> meshes, int side)
{
    const int across = 2 * side;
    std::vector<char> isCovered(static_cast<std::size_t>(across) * across);
    std::vector<const Chart*> readBy(static_cast<std::size_t>(side) * side);
    for (const UnwrappedMesh& mesh : meshes) {
        for (const Chart& chart : mesh.charts) {
            for (const glm::vec2 point : chart.points) {
                if (point != glm::clamp(point, 0.5F, static_cast<float>(side) - 0.5F))
                    return "a chart leaves the atlas";
                for (const glm::vec2 offset : {glm::vec2(-1, -1), {1, -1}, {-1, 1}, {1, 1}}) {
                    const glm::ivec2 texel = glm::clamp(glm::ivec2(point + offset), 0, side - 1);
                    const Chart* other = std::exchange(readBy[texel.y * side + texel.x], &chart);
                    if (other && other != &chart)
                        return "two charts come within reach of one texel";
                }
            }
            for (std::size_t first = 0; first < chart.corners.size(); first += 3) {
                const auto at = [&](std::size_t i) {
                    return 2.0 * glm::dvec2(chart.points[chart.corners[first + i % 3]]);
                };
                if (crossOf(at(1) - at(0), at(2) - at(0)) < -0.05)
                    return "a triangle is turned over";
                const glm::ivec2 low = glm::min(glm::min(at(0), at(1)), at(2));
                const glm::ivec2 high = glm::max(glm::max(at(0), at(1)), at(2));
                const std::array corners{at(0), at(1), at(2), at(0)};
                for (int y = low.y; y <= high.y; ++y) {
                    for (int x = low.x; x <= high.x; ++x) {
                        bool isInside = true;
                        for (std::size_t i = 0; i < 3 && isInside; ++i) {
                            const glm::dvec2 &a = corners[i], &b = corners[i + 1];
                            isInside = (b.x - a.x) * (y + 0.37 - a.y) - (b.y - a.y) * (x + 0.61 - a.x) > 0.01;
                        }
                        if (isInside && std::exchange(isCovered[y * across + x], 1) != 0)
                            return "two triangles overlap";
                    }
                }
            }
        }
    }
    return {};
}

} // namespace

class UnwrapTest : public QObject {
    Q_OBJECT

private slots:
    void chartsNeverOverlap()
    {
        for (unsigned seed = 0; seed < 40; ++seed) {
            std::mt19937 random(seed);
            const Triangles mesh = awkwardMesh(static_cast<int>(seed % 5), random);
            std::vector meshes{unwrapped(mesh.positions, mesh.indices)};
            std::vector<int> uses(mesh.indices.size() / 3);
            for (const Chart& chart : meshes[0].charts) {
                for (const std::uint32_t triangle : chart.triangles)
                    ++uses.at(triangle);
            }
            QCOMPARE(std::ranges::count(uses, 1), std::ssize(uses));
            const QString fault = faultOf(meshes, packCharts(meshes, 128, 2).side);
            QVERIFY2(fault.isEmpty(), qPrintable(QString("seed %1: %2").arg(seed).arg(fault)));
        }
    }

    void theJudgeFindsAnOverlap()
    {
        const Chart folded{{0, 1}, {0, 1, 2, 0, 1, 3}, {{2, 2}, {12, 2}, {2, 12}, {12, 12}}};
        QCOMPARE(faultOf(std::vector{UnwrappedMesh{{folded}, {}}}, 16), "two triangles overlap");
    }

    /// A strip of a cylinder can be unrolled with no stretch, although its projection is narrower at the sides.
    void aCurvedSheetIsUnrolled()
    {
        Triangles mesh;
        mesh.addSheet(16, 4, [](float u, float v) { return glm::vec3(std::sin(0.8F * u), v / 2, std::cos(0.8F * u)); });
        const UnwrappedMesh flat = unwrapped(mesh.positions, mesh.indices);
        QCOMPARE(flat.charts.size(), 1U);
        QVERIFY(glm::distance(flat.charts[0].size, glm::vec2(0.8F, 0.5F)) < 0.002F);
    }

    void texelsHaveAnEvenDensity()
    {
        std::vector<Triangles> shapes(2);
        std::vector<UnwrappedMesh> meshes;
        for (const float radius : {1.F, 3.F}) {
            const Triangles& torus = shapes[meshes.size()].addSheet(32, 16, [&](float u, float v) {
                const float ring = 2 + std::cos(v * fullTurn);
                return radius *
                       glm::vec3(ring * std::cos(u * fullTurn), ring * std::sin(u * fullTurn), std::sin(v * fullTurn));
            });
            meshes.push_back(unwrapped(torus.positions, torus.indices));
        }
        const AtlasLayout layout = packCharts(meshes, 512, 2);
        double covered = 0;
        for (std::size_t i = 0; i < meshes.size(); ++i) {
            for (const Chart& chart : meshes[i].charts) {
                double area = 0;
                for (const std::uint32_t triangle : chart.triangles)
                    area += shapes[i].areaOf(triangle);
                QVERIFY(std::abs(chart.area() / area / (layout.density * layout.density) - 1) < 0.01);
                covered += chart.area();
            }
        }
        QVERIFY2(covered > 0.35 * 512 * 512, qPrintable(QString::number(covered / 512 / 512)));
    }

    void thousandsOfTinyShapesShareAnAtlas()
    {
        std::vector<UnwrappedMesh> meshes(3000);
        for (int i = 0; i < 3000; ++i)
            meshes[i] = unwrapped({{0, 0, 0}, {1 + i % 7, 0, 0}, {0, 1 + i % 3, 0}}, {0, 1, 2});
        const AtlasLayout layout = packCharts(meshes, 64, 2);
        QVERIFY(layout.side > 64 && layout.side <= 512);
        QCOMPARE(faultOf(meshes, layout.side), "");
    }

    void unwrappingKeepsTheFacesAndCanBeUndone()
    {
        const QByteArray file = xmlFile(
            "<Shape DEF='S'><IndexedFaceSet DEF='G' coordIndex='0 1 2 3 -1 7 6 5 4 -1 0 4 5 1 -1 1 5 6 2 -1 2 6 7 3 -1 "
            "3 7 4 "
            "0 -1'><Coordinate point='0 0 1 2 0 1 2 1 1 0 1 1 0 0 0 2 0 0 2 1 0 0 1 0'/></IndexedFaceSet></Shape>");
        const auto document = documentOf(file);
        const Value before = named(*document, "G")->value("coordIndex");
        Unwrapping unwrapping(*document, {pathTo(*document, "S")});
        unwrapping.compute();
        unwrapping.apply(*document);
        QVERIFY(named(*document, "G")->value("coordIndex") == before);
        QCOMPARE(problemsOf(*document), "");

        // The first face is 2 by 1, and the fourth 1 by 1.
        const Polygons polygons = polygonsOf(*document, *named(*document, "G"));
        const auto areaOf = [&](std::size_t face) {
            const auto at = [&](std::size_t i) {
                return glm::dvec2(polygons.data.textureCoordinates[0].points[polygons.face(face)[i].texture]);
            };
            return crossOf(at(1) - at(0), at(3) - at(0));
        };
        QVERIFY(areaOf(3) > 0.02 && std::abs(areaOf(0) / areaOf(3) - 2) < 0.01);
        document->history().undo();
        QCOMPARE(savedBytes(*document), file);
    }
};

PATINA_TEST(unwrap_test, UnwrapTest, QCoreApplication)
#include "unwrap_test.moc"

#include "core/trace/rays/bvh_cache.h"
#include "tests/support/scenes.h"

#include <QTest>

#include <glm/gtc/matrix_transform.hpp>

using namespace patina;
using glm::vec3;

namespace {

/// The square from -1 to 1 in the plane z = 0, which faces +z, cut into strips.
std::shared_ptr<const Mesh> stripedSquare(std::uint32_t strips)
{
    Mesh mesh;
    for (std::uint32_t i = 0; i <= strips; ++i) {
        const float x = 2 * static_cast<float>(i) / static_cast<float>(strips) - 1;
        mesh.positions.insert(mesh.positions.end(), {{x, -1, 0}, {x, 1, 0}});
        if (i < strips)
            mesh.indices.insert(mesh.indices.end(), {2 * i, 2 * i + 2, 2 * i + 1, 2 * i + 1, 2 * i + 2, 2 * i + 3});
    }
    return std::make_shared<const Mesh>(std::move(mesh));
}

glm::mat4 movedAndScaled(vec3 shift, vec3 scale = vec3(1))
{
    return glm::scale(glm::translate(glm::mat4(1), shift), scale);
}

} // namespace

class RaysTest : public QObject {
    Q_OBJECT

private slots:
    void aHitNamesItsShapeAndItsPlace_data()
    {
        QTest::addColumn<std::uint32_t>("strips");
        QTest::newRow("copied") << 4U;
        QTest::newRow("instanced") << 20'000U;
    }

    void aHitNamesItsShapeAndItsPlace()
    {
        QFETCH(const std::uint32_t, strips);
        const auto mesh = stripedSquare(strips);
        BvhCache cache;
        const Bvh bvh({{stripedSquare(1), movedAndScaled({0, 0, -9}, vec3(50))},
                       {mesh, movedAndScaled({0, 0, -2})},
                       {mesh, movedAndScaled({4, 0, -3}, {-2, 1, 1})},
                       {mesh, movedAndScaled({8, 0, -4}, {1, 1, 0})}},
                      cache);
        // The third square is mirrored and the fourth has no inverse, but the fronts of all still face the ray.
        FilterBy fronts([](const RayHit& /*hit*/, bool isBack) { return !isBack; });
        for (const auto& [item, x, local] : {std::tuple(1U, 0.3F, 0.3F), {2U, 4.6F, -0.3F}, {3U, 8.3F, 0.3F}}) {
            const RayHit hit = bvh.nearestHit({{x, 0.5, 0}, {0, 0, -1}}, &fronts).value_or(RayHit{});
            QCOMPARE(hit.item, item);
            QVERIFY(std::abs(hit.distance - static_cast<float>(item + 1)) < 1e-5F);
            QVERIFY(glm::distance(hit.blend(*mesh, mesh->positions), vec3(local, 0.5, 0)) < 1e-3F);
            QVERIFY(!bvh.nearestHit({{x, 0.5, -8}, {0, 0, 1}}, &fronts));
            QVERIFY(bvh.isBlocked({{x, 0.5, -8}, {0, 0, 1}}, nullptr));
            QVERIFY(!bvh.isBlocked({{x, 0.5, -8}, {0, 0, 1}}, nullptr, 3.5));
        }
    }

    void aRayThatIsNotANumberHitsNothing()
    {
        const Bvh bvh(*stripedSquare(1));
        QVERIFY(bvh.nearestHit({{0, 0, 1}, {0, 0, -1}}, nullptr));
        QVERIFY(!bvh.nearestHit({{0, 0, 1}, {0, std::nanf(""), -1}}, nullptr));
    }

    void hierarchiesAreKeptUntilTheirShapesChange()
    {
        BvhCache cache;
        auto mesh = stripedSquare(2);
        const std::weak_ptr<const Bvh> ofMesh = cache.of(mesh);
        QCOMPARE(cache.of(mesh), ofMesh.lock());
        {
            const auto scene = cache.of({PlacedMesh{mesh, glm::mat4(1)}});
            QCOMPARE(cache.of({PlacedMesh{mesh, glm::mat4(1)}}), scene);
            QVERIFY(cache.of({PlacedMesh{mesh, movedAndScaled({1, 0, 0})}}) != scene);
        }
        mesh.reset();
        cache.of(stripedSquare(3));
        QVERIFY(ofMesh.expired());
    }
};

PATINA_TEST(rays_test, RaysTest, QCoreApplication)
#include "rays_test.moc"

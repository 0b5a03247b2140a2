#include "core/bake/unwrap/overlaps.h"

#include "core/bake/unwrap/conformal_map.h"

#include <algorithm>
#include <array>

namespace patina {

namespace {

struct MappedTriangle {
    std::array<glm::dvec2, 3> corners;
    glm::dvec2 low;
    glm::dvec2 high;
    std::uint32_t number;
    bool isOnBorder = false;
    bool wasTested = false;

    /// Whether an edge of this triangle has all of the other on its outer side.
    bool keepsOut(const MappedTriangle& other, double tolerance) const
    {
        for (std::size_t i = 0; i < 3; ++i) {
            const glm::dvec2 edge = corners[(i + 1) % 3] - corners[i];
            const glm::dvec2 inwards(-edge.y, edge.x);
            const double limit = glm::dot(corners[i], inwards) + tolerance * (std::abs(edge.x) + std::abs(edge.y));
            if (std::ranges::all_of(other.corners, [&](glm::dvec2 point) { return glm::dot(point, inwards) <= limit; }))
                return true;
        }
        return false;
    }
};

} // namespace

std::vector<std::uint32_t> foldedTrianglesOf(const Patch& patch, std::span<const glm::dvec2> map)
{
    double extent = 0;
    for (const glm::dvec2& point : map)
        extent = std::max({extent, std::abs(point.x - map.front().x), std::abs(point.y - map.front().y)});
    // An overlap this thin is below the precision of the coordinates.
    const double tolerance = 1e-7 * extent;

    std::vector<std::uint32_t> folded;
    std::vector<MappedTriangle> triangles;
    std::vector<char> isOut(patch.triangleCount(), 1);
    for (std::uint32_t number = 0; number < patch.triangleCount(); ++number) {
        const std::uint32_t* corners = &patch.corners[3 * std::size_t{number}];
        const std::array at{map[corners[0]], map[corners[1]], map[corners[2]]};
        const glm::dvec2 low = glm::min(glm::min(at[0], at[1]), at[2]);
        const glm::dvec2 high = glm::max(glm::max(at[0], at[1]), at[2]);
        const double area = doubledAreaIn(patch, map, number);
        const double least = tolerance * glm::distance(low, high);
        if (area > least) {
            triangles.push_back({at, low, high, number});
            isOut[number] = 0;
        } else if (!(area >= -least)) {
            folded.push_back(number);
        }
    }
    std::ranges::sort(triangles, {}, [](const MappedTriangle& triangle) { return triangle.low.x; });

    // Where no triangle is turned over, each overlap reaches the border, so only pairs with a triangle on the border
    // are tested. Taking triangles out makes new border, which is tested in the next round.
    for (bool hasChanged = true; std::exchange(hasChanged, false);) {
        for (MappedTriangle& triangle : triangles) {
            int neighbors = 0;
            patch.forEachNeighbor(triangle.number, [&](std::uint32_t other) { neighbors += 1 - isOut[other]; });
            triangle.wasTested = triangle.wasTested || triangle.isOnBorder;
            triangle.isOnBorder = neighbors < 3 && !triangle.wasTested;
        }
        for (auto one = triangles.begin(); one != triangles.end(); ++one) {
            for (auto other = one + 1; other != triangles.end() && other->low.x < one->high.x; ++other) {
                if ((one->isOnBorder || other->isOnBorder) && other->low.y < one->high.y &&
                    one->low.y < other->high.y && isOut[one->number] == 0 && isOut[other->number] == 0 &&
                    !one->keepsOut(*other, tolerance) && !other->keepsOut(*one, tolerance)) {
                    folded.push_back((one->isOnBorder ? one : other)->number);
                    isOut[folded.back()] = 1;
                    hasChanged = true;
                }
            }
        }
    }
    return folded;
}

} // namespace patina

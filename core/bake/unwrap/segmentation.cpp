#include "core/bake/unwrap/segmentation.h"

#include "core/geometry/normals.h"

#include <algorithm>
#include <numeric>

namespace patina {

namespace {

constexpr std::size_t maxRegionTriangles = 4096;
constexpr float creaseCosine = 0.766F; // 40 degrees
constexpr float firstConeCosine = 0.643F; // 50 degrees
constexpr float secondConeCosine = 0.5F; // 60 degrees
/// A region of at most this many triangles is a scrap, if it is also tiny beside a neighbour.
constexpr std::size_t maxScrapTriangles = 24;
constexpr double maxScrapShare = 0.03;

/// Regions first grow one after another, which leaves thin gaps between them. Then all grow again at the same time,
/// each from its middle, which makes them compact. This is one step of Lloyd's relaxation.
class Segmenter {
public:
    explicit Segmenter(const Patch& patch) : m_patch(patch), m_labels(patch.triangleCount(), Patch::none)
    {
        for (std::uint32_t triangle = 0; triangle < patch.triangleCount(); ++triangle) {
            const glm::dvec3 vector = patch.areaVectorOf(triangle);
            const double length = glm::length(vector);
            const double side = glm::distance(patch.pointAt(3 * triangle), patch.pointAt(3 * triangle + 1)) +
                                glm::distance(patch.pointAt(3 * triangle), patch.pointAt(3 * triangle + 2));
            m_areas.push_back(length / 2);
            // The normal of a sliver is only rounding error, so a sliver may join any region.
            m_normals.emplace_back(length > 1e-6 * side * side ? vector / length : glm::dvec3(0));
        }
        m_byArea.resize(m_areas.size());
        std::iota(m_byArea.begin(), m_byArea.end(), 0);
        std::ranges::stable_sort(m_byArea, std::greater(), [&](std::uint32_t triangle) { return m_areas[triangle]; });
    }

    std::vector<std::uint32_t> run()
    {
        growInTurn();
        regrowTogether();
        growInTurn();
        absorbScraps();
        return std::move(m_labels);
    }

private:
    struct Region {
        glm::vec3 axis;
        glm::dvec3 normalSum{0};
        double area = 0;
        std::size_t count = 0;
    };

    static bool isWithin(glm::vec3 one, glm::vec3 other, float cosine)
    {
        return glm::dot(one, other) > cosine || one == glm::vec3(0) || other == glm::vec3(0);
    }

    void join(std::uint32_t triangle, std::uint32_t label)
    {
        Region& region = m_regions[label];
        m_labels[triangle] = label;
        region.normalSum += glm::dvec3(m_normals[triangle]) * m_areas[triangle];
        region.area += m_areas[triangle];
        ++region.count;
    }

    /// Spreads the regions of the triangles in `front`, breadth first.
    void spread(std::vector<std::uint32_t>& front, float coneCosine, std::size_t maxCount)
    {
        for (std::size_t next = 0; next < front.size(); ++next) {
            const std::uint32_t from = front[next];
            const Region& region = m_regions[m_labels[from]];
            m_patch.forEachNeighbor(from, [&](std::uint32_t to) {
                if (m_labels[to] == Patch::none && region.count < maxCount &&
                    isWithin(m_normals[to], m_normals[from], creaseCosine) &&
                    isWithin(m_normals[to], region.axis, coneCosine)) {
                    join(to, m_labels[from]);
                    front.push_back(to);
                }
            });
        }
    }

    void startRegion(std::uint32_t seed, glm::vec3 axis)
    {
        m_regions.push_back({axis});
        join(seed, static_cast<std::uint32_t>(m_regions.size() - 1));
    }

    void growInTurn()
    {
        std::vector<std::uint32_t> front;
        for (const std::uint32_t seed : m_byArea) {
            if (m_labels[seed] != Patch::none)
                continue;
            startRegion(seed, m_normals[seed]);
            front.assign(1, seed);
            spread(front, firstConeCosine, maxRegionTriangles);
        }
    }

    /// Returns the triangle of each region that is the most steps away from the region's border.
    std::vector<std::uint32_t> middles() const
    {
        std::vector<std::uint32_t> front;
        std::vector<char> isReached(m_labels.size());
        for (std::uint32_t triangle = 0; triangle < m_labels.size(); ++triangle) {
            int inside = 0;
            m_patch.forEachNeighbor(triangle,
                                    [&](std::uint32_t to) { inside += m_labels[to] == m_labels[triangle] ? 1 : 0; });
            if (inside < 3) {
                isReached[triangle] = 1;
                front.push_back(triangle);
            }
        }
        std::vector<std::uint32_t> found(m_regions.size(), Patch::none);
        for (std::size_t next = 0; next < front.size(); ++next) {
            found[m_labels[front[next]]] = front[next];
            m_patch.forEachNeighbor(front[next], [&](std::uint32_t to) {
                if (std::exchange(isReached[to], 1) == 0)
                    front.push_back(to);
            });
        }
        return found;
    }

    /// Whether each region is small beside one of its neighbours, which could take its triangles.
    std::vector<char> gaps() const
    {
        constexpr double maxGapShare = 0.2;
        std::vector<char> isGap(m_regions.size());
        for (std::uint32_t triangle = 0; triangle < m_labels.size(); ++triangle) {
            const Region& own = m_regions[m_labels[triangle]];
            m_patch.forEachNeighbor(triangle, [&](std::uint32_t to) {
                if (own.area < maxGapShare * m_regions[m_labels[to]].area && own.count < maxRegionTriangles / 4)
                    isGap[m_labels[triangle]] = 1;
            });
        }
        return isGap;
    }

    void regrowTogether()
    {
        const std::vector<std::uint32_t> seeds = middles();
        const std::vector<char> isGap = gaps();
        const std::vector<Region> first = std::exchange(m_regions, {});
        std::ranges::fill(m_labels, Patch::none);
        std::vector<std::uint32_t> front;
        for (std::size_t label = 0; label < first.size(); ++label) {
            if (isGap[label] == 0 && seeds[label] != Patch::none && first[label].area > 0) {
                startRegion(seeds[label], unitOrZero(first[label].normalSum / first[label].area));
                front.push_back(seeds[label]);
            }
        }
        spread(front, secondConeCosine, 2 * maxRegionTriangles);
    }

    /// The noise of a scan, and narrow chamfers, would otherwise give thousands of tiny charts.
    void absorbScraps()
    {
        constexpr float leastCosine = 0.1F;
        std::vector<std::uint32_t> front(m_labels.size());
        std::iota(front.begin(), front.end(), 0);
        for (std::size_t next = 0; next < front.size(); ++next) {
            const std::uint32_t label = m_labels[front[next]];
            const Region& large = m_regions[label];
            m_patch.forEachNeighbor(front[next], [&](std::uint32_t to) {
                const Region& small = m_regions[m_labels[to]];
                if (small.count <= maxScrapTriangles && small.area < maxScrapShare * large.area &&
                    isWithin(m_normals[to], large.axis, leastCosine)) {
                    m_labels[to] = label;
                    front.push_back(to);
                }
            });
        }
    }

    const Patch& m_patch;
    std::vector<std::uint32_t> m_labels;
    std::vector<glm::vec3> m_normals;
    std::vector<double> m_areas;
    std::vector<std::uint32_t> m_byArea;
    std::vector<Region> m_regions;
};

} // namespace

std::vector<std::uint32_t> regionsOf(const Patch& patch)
{
    return Segmenter(patch).run();
}

} // namespace patina

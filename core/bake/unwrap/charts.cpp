#include "core/bake/unwrap/charts.h"

#include "core/bake/unwrap/conformal_map.h"
#include "core/bake/unwrap/overlaps.h"
#include "core/bake/unwrap/segmentation.h"
#include "core/geometry/box.h"
#include "core/jobs/parallel.h"

#include <algorithm>

namespace patina {

namespace {

constexpr double maxStretch = 1.4;
constexpr double maxDistortedShare = 0.05;
/// Charts are packed as rectangles, so one that fills less of its rectangle than this, as a ring does, is cut up.
constexpr double leastFill = 0.3;

/// Andrew's monotone chain.
std::vector<glm::dvec2> convexHullOf(std::vector<glm::dvec2> points)
{
    std::ranges::sort(points, {}, [](glm::dvec2 point) { return std::pair(point.x, point.y); });
    std::vector<glm::dvec2> hull;
    for (int side = 0; side < 2; ++side, std::ranges::reverse(points)) {
        const std::size_t first = hull.size();
        for (const glm::dvec2& point : points) {
            for (; hull.size() >= first + 2; hull.pop_back()) {
                const glm::dvec2 edge = hull.back() - hull[hull.size() - 2];
                if (edge.x * (point.y - hull.back().y) > edge.y * (point.x - hull.back().x))
                    break;
            }
            hull.push_back(point);
        }
    }
    return hull;
}

/// Turns the map so that it lies in the smallest rectangle, with the longer side along x, and moves that rectangle's
/// corner to 0. Returns its size.
glm::dvec2 fitRectangle(std::vector<glm::dvec2>& map)
{
    constexpr std::size_t maxTurns = 64;
    const std::vector<glm::dvec2> hull = convexHullOf(map);
    glm::dmat2 bestTurn(1);
    glm::dvec2 bestLow = map.front();
    glm::dvec2 bestSize(-1);
    for (std::size_t i = 0; i + 1 < hull.size(); i += hull.size() / maxTurns + 1) {
        if (!(glm::distance(hull[i], hull[i + 1]) > 0))
            continue;
        const glm::dvec2 along = glm::normalize(hull[i + 1] - hull[i]);
        for (const glm::dvec2 axis : {along, glm::dvec2(-along.y, along.x)}) {
            const glm::dmat2 turn(axis.x, -axis.y, axis.y, axis.x);
            glm::dvec2 low = turn * hull.front();
            glm::dvec2 high = low;
            for (const glm::dvec2& point : hull) {
                low = glm::min(low, turn * point);
                high = glm::max(high, turn * point);
            }
            const glm::dvec2 size = high - low;
            if (size.x >= size.y && (bestSize.x < 0 || size.x * size.y < bestSize.x * bestSize.y))
                std::tie(bestTurn, bestLow, bestSize) = std::tuple(turn, low, size);
        }
    }
    for (glm::dvec2& point : map)
        point = bestTurn * point - bestLow;
    return glm::max(bestSize, 0.0);
}

/// Labels the two halves of a patch along its longest side.
std::vector<std::uint32_t> halvesOf(const Patch& patch)
{
    std::vector<std::pair<glm::vec3, std::uint32_t>> middles;
    Box box;
    for (std::uint32_t triangle = 0; triangle < patch.triangleCount(); ++triangle) {
        const glm::dvec3 sum =
            patch.pointAt(3 * triangle) + patch.pointAt(3 * triangle + 1) + patch.pointAt(3 * triangle + 2);
        box.add(middles.emplace_back(sum / 3.0, triangle).first);
    }
    const glm::vec3 size = box.size();
    const int axis = size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    const auto median = middles.begin() + std::ssize(middles) / 2;
    std::ranges::nth_element(middles, median, {}, [&](const auto& middle) { return middle.first[axis]; });
    std::vector<std::uint32_t> labels(middles.size());
    for (auto middle = median; middle != middles.end(); ++middle)
        labels[middle->second] = 1;
    return labels;
}

/// Makes a chart of the triangles that have no label.
Chart chartOf(const Patch& patch, std::span<const glm::dvec2> map, glm::dvec2 size,
              std::span<const std::uint32_t> labels)
{
    Chart chart;
    chart.size = size;
    std::vector<std::uint32_t> renumbered(map.size(), Patch::none);
    for (std::uint32_t triangle = 0; triangle < patch.triangleCount(); ++triangle) {
        if (labels[triangle] != Patch::none)
            continue;
        chart.triangles.push_back(patch.sources[triangle]);
        for (const std::uint32_t point : std::span(patch.corners).subspan(3 * std::size_t{triangle}, 3)) {
            if (renumbered[point] == Patch::none) {
                renumbered[point] = static_cast<std::uint32_t>(chart.points.size());
                chart.points.emplace_back(map[point]);
            }
            chart.corners.push_back(renumbered[point]);
        }
    }
    return chart;
}

/// A few folded triangles leave the chart and get charts of their own. A patch with worse faults is halved. One
/// triangle always lies flat, so this ends.
void addCharts(const Patch& patch, std::vector<Chart>& charts)
{
    std::vector<glm::dvec2> map = conformalMapOf(patch);
    const glm::dvec2 size = fitRectangle(map);
    std::vector<std::uint32_t> labels(patch.triangleCount(), Patch::none);
    bool isSound = true;
    if (patch.triangleCount() > 1) {
        double area = 0;
        for (std::uint32_t triangle = 0; triangle < patch.triangleCount(); ++triangle)
            area += doubledAreaIn(patch, map, triangle) / 2;
        isSound = area >= leastFill * size.x * size.y && distortedShareOf(patch, map, maxStretch) <= maxDistortedShare;
    }
    if (isSound && patch.triangleCount() > 1) {
        const std::vector<std::uint32_t> folded = foldedTrianglesOf(patch, map);
        isSound = folded.size() <= patch.triangleCount() / 16;
        for (const std::uint32_t triangle : folded)
            labels[triangle] = 0;
    }
    if (isSound)
        charts.push_back(chartOf(patch, map, size, labels));
    for (const Patch& rest : patch.cut(isSound ? labels : halvesOf(patch)))
        addCharts(rest, charts);
}

std::vector<UnwrappedMesh::Seam> seamsOf(const std::vector<Chart>& charts, std::span<const std::uint32_t> opposite)
{
    std::vector<std::uint32_t> chartOfTriangle(opposite.size() / 3);
    for (std::uint32_t chart = 0; chart < charts.size(); ++chart) {
        for (const std::uint32_t triangle : charts[chart].triangles)
            chartOfTriangle[triangle] = chart;
    }
    std::vector<UnwrappedMesh::Seam> seams;
    for (std::uint32_t edge = 0; edge < opposite.size(); ++edge) {
        if (opposite[edge] < edge && chartOfTriangle[edge / 3] != chartOfTriangle[opposite[edge] / 3])
            seams.push_back({edge, opposite[edge]});
    }
    return seams;
}

} // namespace

float Chart::area() const
{
    float sum = 0;
    for (std::size_t first = 0; first < corners.size(); first += 3) {
        const auto at = [&](std::size_t corner) { return points[corners[first + corner]]; };
        sum += glm::determinant(glm::mat2(at(1) - at(0), at(2) - at(0))) / 2;
    }
    return sum;
}

void Chart::scale(float factor)
{
    size *= factor;
    for (glm::vec2& point : points)
        point *= factor;
}

UnwrappedMesh unwrapped(const std::vector<glm::vec3>& positions, const std::vector<std::uint32_t>& indices,
                        const std::vector<float>& scales, const Progress& proceeds)
{
    Patch whole = Patch::of(positions, indices);
    const std::vector<std::uint32_t> opposite = whole.opposite;
    for (std::size_t edge = 0; edge < opposite.size() && !scales.empty(); ++edge) {
        if (opposite[edge] != Patch::none && scales[edge / 3] != scales[opposite[edge] / 3])
            whole.opposite[edge] = Patch::none;
    }
    reportProgress(proceeds, 0.1);
    const std::vector<Patch> regions = whole.cut(regionsOf(whole));

    std::vector<std::vector<Chart>> made(regions.size());
    const Progress flattening = partOf(proceeds, 0.3F, 1);
    inParallel(regions.size(), regions.size() / 256 + 1, flattening, [&](std::size_t begin, std::size_t end) {
        for (std::size_t region = begin; region < end; ++region)
            addCharts(regions[region], made[region]);
    });
    UnwrappedMesh result;
    for (std::vector<Chart>& charts : made)
        std::ranges::move(charts, std::back_inserter(result.charts));
    for (Chart& chart : result.charts)
        chart.scale(scales.empty() ? 1 : scales[chart.triangles.front()]);
    result.seams = seamsOf(result.charts, opposite);
    return result;
}

} // namespace patina

#include "core/publish/size/mesh_packing.h"

#include "core/geometry/mesh_nodes.h"
#include "core/jobs/parallel.h"
#include "core/publish/draft/audience.h"
#include "core/publish/draft/made_nodes.h"

#include <meshoptimizer.h>

namespace patina {
namespace {

/// Returns null if simplifying would save too little.
NodePtr simplerGeometry(const Node& geometry, Mesh mesh, float pixelLength, std::size_t& triangles)
{
    // Normals that the viewer makes itself would only split the vertices, and so pin them down.
    const bool hasOwnNormals = geometry.child("normal") != nullptr;
    if (!hasOwnNormals)
        mesh.normals.clear();
    const auto isGenerated = [](const TextureCoordinates& set) { return set.generator != nullptr; };
    if (!geometry.child("texCoord") && std::ranges::none_of(mesh.textureCoordinates, isGenerated))
        mesh.textureCoordinates.clear();
    mesh = welded(mesh);
    // The simplifier measures only the shape. Colours at the vertices need a vertex every few pixels too.
    const double forColors = mesh.colors.empty() ? 0 : areaOf(mesh, glm::mat3(1)) / (16.0 * pixelLength * pixelLength);
    const std::size_t fewest = 3 * static_cast<std::size_t>(std::min(forColors, static_cast<double>(triangles)));
    const float* points = &mesh.positions.front().x;
    const float extent = meshopt_simplifyScale(points, mesh.positions.size(), sizeof(glm::vec3));
    // A shape that is far away must not fall apart when someone comes near.
    constexpr float greatestError = 0.02F;
    std::vector<std::uint32_t> kept(mesh.indices.size());
    kept.resize(meshopt_simplify(kept.data(), mesh.indices.data(), mesh.indices.size(), points, mesh.positions.size(),
                                 sizeof(glm::vec3), std::min(fewest, mesh.indices.size()),
                                 std::min(0.4F * pixelLength / extent, greatestError), 0, nullptr));
    if (kept.empty() || kept.size() > 3 * triangles * 9 / 10)
        return nullptr;
    triangles = kept.size() / 3;
    // In this order neighbouring numbers are alike, which compresses better.
    meshopt_optimizeVertexCacheStrip(kept.data(), kept.data(), kept.size(), mesh.positions.size());
    NodePtr simpler = faceSetOfMesh(mesh.withOnly(kept));
    if (!hasOwnNormals)
        simpler->set("creaseAngle", geometry.field("creaseAngle")
                                        ? geometry.value("creaseAngle")
                                        : Value::ofReal(geometry.flag("normalPerVertex") ? 3.15 : 0));
    return simpler;
}

void roundField(Node& node, Id field, int decimals)
{
    Value::Reals numbers = node.reals(field);
    const double scale = std::pow(10.0, decimals);
    for (double& number : numbers)
        number = std::round(number * scale) / scale + 0.0;
    if (!numbers.empty())
        node.set(field, Value(std::move(numbers)));
}

/// The decimals that tell apart this many steps along the longest side of some points' box.
int decimalsFor(const Value::Reals& points, double steps)
{
    glm::dvec3 low(std::numeric_limits<double>::max());
    glm::dvec3 high = -low;
    for (std::size_t i = 0; i + 2 < points.size(); i += 3) {
        low = glm::min(low, {points[i], points[i + 1], points[i + 2]});
        high = glm::max(high, {points[i], points[i + 1], points[i + 2]});
    }
    const double extent = std::max({high.x - low.x, high.y - low.y, high.z - low.z});
    return std::isnormal(extent) && extent > 0
               ? std::clamp(static_cast<int>(std::ceil(std::log10(steps / extent))), 0, 20)
               : 9;
}

} // namespace

TriangleCounts simplifyMeshes(Draft& draft, const Demand& demand, const Detail& detail, Copies& copies,
                              const Progress& proceeds)
{
    constexpr std::size_t fewTriangles = 200;
    struct Task {
        const Node* geometry;
        const Mesh* mesh;
        float span;
        std::size_t triangles;
        NodePtr simpler = {};
    };
    std::vector<Task> tasks;
    TriangleCounts counts;
    for (const auto& [geometry, span] : demand.spans) {
        const Mesh& mesh = draft.meshOfGeometry(geometry.get());
        counts.before += tasks.emplace_back(Task{geometry.get(), &mesh, span, mesh.indices.size() / 3}).triangles;
    }
    eachInParallel(tasks.size(), proceeds, [&](std::size_t index) {
        if (Task& task = tasks[index]; detail.pictureHeight > 0 && task.triangles > fewTriangles)
            task.simpler = simplerGeometry(*task.geometry, *task.mesh,
                                           task.span / static_cast<float>(detail.pictureHeight), task.triangles);
    });
    for (const Task& task : tasks) {
        counts.after += task.triangles;
        if (task.simpler)
            copies[task.geometry] = task.simpler;
    }
    return counts;
}

void roundNumbers(Node& root, const Detail& detail)
{
    // A short list gains nothing, and is often a floor or a decal whose exact height matters.
    constexpr std::size_t shortList = 300;
    const bool isCoarse = detail.isCoarse();
    visitNodes(root, [&](Node& node) {
        if (node.is("X3DCoordinateNode") && !node.is("GeoCoordinate")) {
            const Value::Reals& points = node.reals("point");
            const double count = static_cast<double>(points.size()) / 3;
            // A dense mesh needs more steps, or its smallest triangles would tilt.
            const double steps =
                points.size() < shortList ? 1e6 : std::max(isCoarse ? 2000.0 : 10000.0, 20 * std::sqrt(count));
            roundField(node, "point", decimalsFor(points, steps));
        } else if (node.is("Normal")) {
            roundField(node, "vector", isCoarse ? 2 : 3);
        } else if (node.is("X3DColorNode")) {
            roundField(node, "color", isCoarse ? 2 : 3);
        } else if (node.is("TextureCoordinate")) {
            roundField(node, "point", isCoarse ? 4 : 5);
        } else if (node.is("CoordinateInterpolator")) {
            roundField(node, "keyValue", decimalsFor(node.reals("keyValue"), 10000));
        } else if (node.is("OrientationInterpolator") || node.is("NormalInterpolator")) {
            roundField(node, "keyValue", 4);
        }
        return true;
    });
}

} // namespace patina

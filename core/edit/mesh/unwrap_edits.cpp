#include "core/edit/mesh/unwrap_edits.h"

#include "core/bake/unwrap/packing.h"
#include "core/base/translation.h"
#include "core/edit/mesh/face_sets.h"
#include "core/evaluate/traversal.h"

#include <algorithm>

namespace patina {

namespace {

/// The triangles of all faces. Each entry of `corners` is a position among the polygons' corners.
struct FaceTriangles {
    explicit FaceTriangles(const Polygons& polygons)
    {
        for (std::size_t face = 0; face < polygons.ends.size(); ++face) {
            const std::size_t first = face == 0 ? 0 : polygons.ends[face - 1];
            const std::vector<std::uint32_t> made = trianglesOfFace(polygons, face);
            const auto pointAt = [&](std::size_t i) { return polygons.corners[first + made[i]].point; };
            for (std::size_t i = 0; i < made.size(); i += 3) {
                // An IndexedFaceSet may not name one point twice in a face.
                if (pointAt(i) == pointAt(i + 1) || pointAt(i) == pointAt(i + 2) || pointAt(i + 1) == pointAt(i + 2))
                    continue;
                for (const std::uint32_t corner : std::span(made).subspan(i, 3))
                    corners.push_back(static_cast<std::uint32_t>(first + corner));
            }
            ends.push_back(corners.size());
        }
    }

    std::vector<std::uint32_t> corners;
    std::vector<std::size_t> ends;
};

/// `textureIndices` has an entry for each corner of the triangles.
void assignTextureIndices(Polygons& polygons, const FaceTriangles& triangles,
                          std::span<const std::uint32_t> textureIndices)
{
    std::vector<Polygons::Corner> corners = std::exchange(polygons.corners, {});
    const std::vector<std::size_t> ends = std::exchange(polygons.ends, {});
    for (std::size_t face = 0, first = 0, firstOfFace = 0; face < ends.size(); ++face) {
        const std::size_t end = triangles.ends[face];
        for (std::size_t i = first; i < end; ++i)
            corners[triangles.corners[i]].texture = textureIndices[i];
        bool isWhole = end - first == 3 * (ends[face] - firstOfFace - 2);
        for (std::size_t i = first; i < end; ++i)
            isWhole = isWhole && corners[triangles.corners[i]].texture == textureIndices[i];
        if (isWhole) {
            std::copy(&corners[firstOfFace], corners.data() + ends[face], std::back_inserter(polygons.corners));
            polygons.endFace();
        }
        for (std::size_t i = first; i < end && !isWhole; ++i) {
            polygons.corners.emplace_back(corners[triangles.corners[i]]).texture = textureIndices[i];
            if (i % 3 == 2)
                polygons.endFace();
        }
        first = end;
        firstOfFace = ends[face];
    }
}

} // namespace

Unwrapping::Unwrapping(Document& document, const std::vector<Path>& shapes)
{
    for (const Path& shape : meshShapesAmong(shapes)) {
        const NodePtr geometry = shape.node()->children("geometry").back();
        requireOneSetOfCoordinates(*geometry);
        Polygons polygons = polygonsOf(document, *geometry);
        const glm::dmat3 toWorld(worldMatrixOf(shape));
        if (!polygons.ends.empty())
            m_parts.push_back(
                {geometry, std::move(polygons), std::isnormal(glm::determinant(toWorld)) ? toWorld : glm::dmat3(1)});
    }
    if (m_parts.empty())
        throw EditError(trMessage("there are no faces to unwrap"));
}

void Unwrapping::compute(const Progress& proceeds)
{
    // The gaps between the charts suit an image of this size or larger.
    constexpr int imageSide = 1024;
    constexpr int padding = 2;
    std::vector<FaceTriangles> triangles;
    std::vector<UnwrappedMesh> meshes;
    const auto count = static_cast<float>(m_parts.size());
    for (const Part& part : m_parts) {
        std::vector<glm::vec3> positions = part.polygons.data.positions;
        for (glm::vec3& position : positions)
            position = part.toWorld * position;
        std::vector<std::uint32_t> indices = triangles.emplace_back(part.polygons).corners;
        for (std::uint32_t& index : indices)
            index = part.polygons.corners[index].point;
        const auto done = static_cast<float>(meshes.size());
        meshes.push_back(unwrapped(positions, indices, {}, partOf(proceeds, done / count, (done + 1) / count)));
    }
    const auto side = static_cast<float>(packCharts(meshes, imageSide, padding).side);
    for (std::size_t i = 0; i < m_parts.size(); ++i) {
        Part& part = m_parts[i];
        std::vector<std::uint32_t> textureIndices(triangles[i].corners.size());
        for (const Chart& chart : meshes[i].charts) {
            for (std::size_t corner = 0; corner < chart.corners.size(); ++corner)
                textureIndices[3 * std::size_t{chart.triangles[corner / 3]} + corner % 3] =
                    static_cast<std::uint32_t>(part.points.size()) + chart.corners[corner];
            // Seen from the front, an image must not be mirrored.
            for (const glm::vec2 point : chart.points)
                part.points.emplace_back((part.polygons.ccw ? point.x : side - point.x) / side, point.y / side);
        }
        assignTextureIndices(part.polygons, triangles[i], textureIndices);
    }
}

void Unwrapping::apply(Document& document) const
{
    editAppearances(document, tr("Unwrap"), [&] {
        for (const Part& part : m_parts)
            setTextureCoordinates(document, rewriteFaces(document, part.geometry, part.polygons), part.polygons,
                                  part.points);
    });
}

} // namespace patina

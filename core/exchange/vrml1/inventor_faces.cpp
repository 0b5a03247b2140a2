#include "core/exchange/vrml1/inventor_faces.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/vrml1/inventor_materials.h"

#include <ranges>

namespace patina {
namespace {

/// The current position in a shape, in each unit that a binding may count.
struct Counts {
    std::size_t part = 0; ///< A face, a strip, a row of a mesh, or one segment of a line.
    std::size_t face = 0; ///< A face, a triangle of a strip, or a whole polyline.
    std::size_t vertex = 0;
    std::size_t position = 0; ///< The index into coordIndex, counting its -1 entries.
};

std::int64_t indexBy(InventorBinding binding, const Value::Integers& indices, const Counts& at, std::int32_t point)
{
    const auto listed = [&](std::size_t place, std::int64_t otherwise) {
        return place < indices.size() && indices[place] >= 0 ? indices[place] : otherwise;
    };
    const auto own = [](std::size_t count) { return static_cast<std::int64_t>(count); };
    switch (binding) {
    case InventorBinding::Overall: break;
    case InventorBinding::PerPart: return own(at.part);
    case InventorBinding::PerPartIndexed: return listed(at.part, own(at.part));
    case InventorBinding::PerFace: return own(at.face);
    case InventorBinding::PerFaceIndexed: return listed(at.face, own(at.face));
    case InventorBinding::PerVertex: return own(at.vertex);
    case InventorBinding::PerVertexIndexed: return listed(at.position, point);
    }
    return 0;
}

class FaceLister {
public:
    FaceLister(const InventorNode& shape, const InventorState& state, ImportLosses& losses)
        : m_shape(shape), m_state(state), m_losses(losses), m_isIndexed(shape.type.starts_with("Indexed")),
          m_pointCount(state.points ? std::ssize(state.points->reals()) / 3 : 0),
          m_materialCount(static_cast<std::int64_t>(InventorMaterial::countIn(state))),
          m_materials(shape.value("materialIndex").integers()), m_normals(shape.value("normalIndex").integers()),
          m_textures(shape.value("textureCoordIndex").integers())
    {
        m_faces.data.primitive = shape.type == "PointSet"          ? Mesh::Primitive::Points
                                 : shape.type.ends_with("LineSet") ? Mesh::Primitive::Lines
                                                                   : Mesh::Primitive::Triangles;
    }

    Polygons list()
    {
        m_indices = m_isIndexed ? m_shape.value("coordIndex").integers() : countedIndices();
        std::size_t begin = 0;
        for (std::size_t end = 0; end <= m_indices.size(); ++end) {
            if (end < m_indices.size() && m_indices[end] >= 0)
                continue;
            if (end > begin)
                addRun(begin, end);
            begin = end + 1;
        }
        return std::move(m_faces);
    }

private:
    /// Makes the indices of a shape that uses the points in order.
    Value::Integers countedIndices()
    {
        Value::Integers indices;
        std::int64_t next = std::clamp<std::int64_t>(m_shape.integer("startIndex", 0), 0, m_pointCount);
        const auto add = [&](std::initializer_list<std::int64_t> points) {
            for (const std::int64_t point : points)
                indices.push_back(static_cast<std::int32_t>(point));
        };
        if (m_shape.type == "QuadMesh") {
            const std::int64_t width = std::max(m_shape.integer("verticesPerRow", 1), 1);
            const std::int64_t count = available(next, width * m_shape.integer("verticesPerColumn", 1));
            for (std::int64_t at = next; at + width + 1 < next + count; ++at) {
                if ((at - next) % width + 1 < width)
                    add({at, at + width, at + width + 1, at + 1, -1});
            }
            return indices;
        }
        const bool isPoints = m_faces.data.primitive == Mesh::Primitive::Points;
        const Value::Integers& given = m_shape.value(isPoints ? "numPoints" : "numVertices").integers();
        for (const std::int32_t wanted : given.empty() ? Value::Integers{-1} : given) {
            for (const std::int64_t end = next + available(next, wanted); next < end; ++next) {
                add({next});
                if (isPoints)
                    add({-1});
            }
            add({-1});
        }
        return indices;
    }

    /// A negative count takes all the remaining points.
    std::int64_t available(std::int64_t first, std::int64_t wanted)
    {
        if (wanted > m_pointCount - first)
            loseFaces();
        return wanted < 0 ? m_pointCount - first : std::min(wanted, m_pointCount - first);
    }

    void loseFaces()
    {
        m_losses.insert(trMessage("parts of a %1 refer to points that do not exist, and are left out", m_shape.type));
    }

    void addRun(std::size_t begin, std::size_t end)
    {
        m_runStart = begin;
        if (m_shape.type.ends_with("StripSet")) {
            for (std::size_t at = begin; at + 2 < end; ++at, ++m_at.face) {
                const std::size_t swap = (at - begin) % 2;
                addFace(std::array{at + swap, at + 1 - swap, at + 2});
            }
            ++m_at.part;
        } else if (m_faces.data.primitive == Mesh::Primitive::Lines && isPerPart(m_state.materialBinding)) {
            for (std::size_t at = begin; at + 1 < end; ++at, ++m_at.part)
                addFace(std::array{at, at + 1});
            ++m_at.face;
        } else {
            addFace(std::views::iota(begin, end));
            const int row = m_shape.type == "QuadMesh" ? std::max(m_shape.integer("verticesPerRow", 1) - 1, 1) : 1;
            m_at.part = ++m_at.face / static_cast<std::size_t>(row);
        }
        m_at.vertex += end - begin;
    }

    template <typename Positions> void addFace(const Positions& positions)
    {
        if (std::ranges::any_of(positions, [&](std::size_t at) { return m_indices[at] >= m_pointCount; })) {
            loseFaces();
            return;
        }
        for (const std::size_t position : positions) {
            const std::int32_t point = m_indices[position];
            Counts at{m_at.part, m_at.face, m_at.vertex + position - m_runStart, position};
            // With no indices, the lists run alongside the points from startIndex.
            if (!m_isIndexed)
                at.vertex = static_cast<std::size_t>(point);
            m_faces.corners.push_back(
                {static_cast<std::uint32_t>(point),
                 static_cast<std::uint32_t>(indexBy(m_state.materialBinding, m_materials, at, point) % m_materialCount),
                 static_cast<std::uint32_t>(indexBy(m_state.normalBinding, m_normals, at, point)),
                 static_cast<std::uint32_t>(indexBy(InventorBinding::PerVertexIndexed, m_textures, at, point))});
        }
        m_faces.ends.push_back(m_faces.corners.size());
    }

    const InventorNode& m_shape;
    const InventorState& m_state;
    ImportLosses& m_losses;
    bool m_isIndexed;
    std::int64_t m_pointCount;
    std::int64_t m_materialCount;
    const Value::Integers& m_materials;
    const Value::Integers& m_normals;
    const Value::Integers& m_textures;
    Value::Integers m_indices;
    Counts m_at;
    std::size_t m_runStart = 0;
    Polygons m_faces;
};

} // namespace

Polygons inventorFaces(const InventorNode& shape, const InventorState& state, ImportLosses& losses)
{
    return FaceLister(shape, state, losses).list();
}

void turnToNormals(Polygons& faces, const Value::Reals& points, const Value::Reals& normals)
{
    const auto entry = [](const Value::Reals& list, std::size_t index) {
        return glm::dvec3(list[3 * index], list[3 * index + 1], list[3 * index + 2]);
    };
    std::size_t begin = 0;
    for (const std::size_t end : faces.ends) {
        const std::span face = std::span(faces.corners).subspan(begin, end - begin);
        const glm::dvec3 origin = entry(points, face.front().point);
        glm::dvec3 own(0);
        glm::dvec3 given(0);
        for (std::size_t i = 0; i < face.size(); ++i) {
            own += glm::cross(entry(points, face[i].point) - origin,
                              entry(points, face[(i + 1) % face.size()].point) - origin);
            given += entry(normals, face[i].normal);
        }
        if (glm::dot(own, given) < 0)
            std::ranges::reverse(face);
        begin = end;
    }
}

} // namespace patina

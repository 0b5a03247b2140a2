#include "core/exchange/mesh/ply_reader.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/mesh/ply_file.h"
#include "core/exchange/shared/classic_material.h"
#include "core/exchange/shared/imported_mesh.h"
#include "core/exchange/shared/vertex_lists.h"

#include "core/exchange/mesh/ply_colors.h"
#include "core/exchange/shared/map_coordinates.h"
#include <span>

namespace patina {
namespace {

using Names = std::initializer_list<std::string_view>;

std::int32_t indexOf(double number)
{
    return number >= 0 && number < 2e9 ? static_cast<std::int32_t>(number) : -2;
}

std::span<const double> listAt(const PlyProperty& list, std::size_t entry)
{
    return std::span(list.values).subspan(list.starts[entry], list.starts[entry + 1] - list.starts[entry]);
}

class PlyConverter {
public:
    PlyConverter(ImportedModel& model, PlyFile file) : m_model(model), m_file(std::move(file)), m_materials(model) {}

    void run()
    {
        const PlyElement& vertices = element("vertex");
        const glm::dvec3 origin = readPositions(vertices);
        if (m_vertices.positions.empty())
            throw FileError(m_model.path, {},
                            m_model.losses.empty() ? trMessage("the file has no vertices") : *m_model.losses.begin());
        m_vertices.normals = vectorsOf<glm::vec3>(vertices, {"nx", "ny", "nz"});
        m_vertices.colors = colorsOf(vertices);
        readSplats(vertices);
        for (const Names names :
             {Names{"s", "t"}, Names{"u", "v"}, Names{"texture_u", "texture_v"}, Names{"texture_s", "texture_t"}}) {
            if (auto points = vectorsOf<glm::vec2>(vertices, names); !points.empty())
                m_vertices.textureSets.push_back(std::move(points));
        }
        addFaces(element("face"));
        addStrips(element("tristrips"));
        addEdges(element("edge"));
        if (m_model.nodes.empty()) {
            // Points with normals would be black from behind.
            m_vertices.primitive = Mesh::Primitive::Points;
            if (std::ranges::any_of(m_vertices.normals, [](glm::vec3 normal) { return normal != glm::vec3(0); }))
                m_model.losses.insert(trMessage("the normals of points are not imported"));
            m_vertices.normals.clear();
            add(std::move(m_vertices), m_materials.unlitAppearanceOf({}));
        }
        m_model.nodes = placedAt(origin, std::move(m_model.nodes));
        reportUnused();
    }

private:
    const PlyElement& element(std::string_view name) const
    {
        const auto found = std::ranges::find(m_file.elements, name, &PlyElement::name);
        return found == m_file.elements.end() ? m_none : *found;
    }

    /// Returns the element's first property that has one of these names, as a list or as a single number.
    const PlyProperty* take(const PlyElement& owner, Names names, bool isList = false)
    {
        for (const PlyProperty& property : owner.properties) {
            if (std::ranges::count(names, property.name) > 0 && property.lengthType.has_value() == isList)
                return *m_used.insert(&property).first;
        }
        return nullptr;
    }

    /// Returns no vectors unless the element has all the properties.
    template <typename Vector> std::vector<Vector> vectorsOf(const PlyElement& owner, Names names)
    {
        std::vector<Vector> vectors;
        int part = 0;
        for (const std::string_view name : names) {
            const PlyProperty* property = take(owner, {name});
            if (!property)
                return {};
            vectors.resize(owner.count);
            for (std::size_t i = 0; i < owner.count; ++i)
                vectors[i][part] = static_cast<float>(property->values[i]);
            ++part;
        }
        return vectors;
    }

    /// Reads the positions, and returns their local origin.
    glm::dvec3 readPositions(const PlyElement& vertices)
    {
        const std::array axes{take(vertices, {"x"}), take(vertices, {"y"}), take(vertices, {"z"})};
        if (!axes[0] || !axes[1] || !axes[2])
            return glm::dvec3(0);
        const auto pointAt = [&](std::size_t i) {
            return glm::dvec3(axes[0]->values[i], axes[1]->values[i], axes[2]->values[i]);
        };
        const glm::dvec3 origin = localOriginOf(vertices.count, pointAt);
        m_vertices.positions.resize(vertices.count);
        for (std::size_t i = 0; i < vertices.count; ++i)
            m_vertices.positions[i] = pointAt(i) - origin;
        return origin;
    }

    void readSplats(const PlyElement& vertices)
    {
        PlyChannels channels{take(vertices, {"f_dc_0"}), take(vertices, {"f_dc_1"}), take(vertices, {"f_dc_2"})};
        if (!channels[0] || !channels[1] || !channels[2])
            return;
        channels[3] = take(vertices, {"opacity"});
        if (m_vertices.colors.empty())
            m_vertices.colors = splatColors(channels, vertices.count);
        for (const PlyProperty& property : vertices.properties) {
            if (property.name.starts_with("f_rest_") || property.name.starts_with("scale_") ||
                property.name.starts_with("rot_"))
                m_used.insert(&property);
        }
        m_model.losses.insert(
            trMessage("Gaussian splats are shown as points, without their shapes or their view-dependent colours"));
    }

    std::vector<glm::vec4> colorsOf(const PlyElement& owner)
    {
        const PlyChannels channels{
            take(owner, {"red", "r", "diffuse_red"}), take(owner, {"green", "g", "diffuse_green"}),
            take(owner, {"blue", "b", "diffuse_blue"}), take(owner, {"alpha", "a", "diffuse_alpha"})};
        if (!channels[0] || !channels[1] || !channels[2] || owner.count == 0)
            return {};
        return plyColors(channels, owner.count);
    }

    void add(ImportedMesh mesh, const ImportedAppearance& appearance)
    {
        if (const NodePtr shape = importedShape(std::move(mesh), appearance, m_model.losses))
            m_model.nodes.push_back(shape);
    }

    void addSurface(ImportedMesh mesh, std::size_t texture)
    {
        ClassicMaterial material;
        if (texture < m_file.textures.size() && !mesh.textureSets.empty())
            material.maps[ClassicMaterial::Role::Color] = {m_materials.images().urlOf(m_file.textures[texture])};
        add(std::move(mesh), m_materials.appearanceOf(material));
    }

    /// Adds a mesh for each texture that the faces name.
    void addFaces(const PlyElement& faces)
    {
        const PlyProperty* corners = take(faces, {"vertex_indices", "vertex_index"}, true);
        const PlyProperty* points = take(faces, {"texcoord"}, true);
        const PlyProperty* textures = take(faces, {"texnumber"});
        const std::vector<glm::vec4> colors = colorsOf(faces);
        std::map<std::size_t, std::vector<std::uint32_t>> byTexture;
        for (std::uint32_t face = 0; corners && face < faces.count; ++face)
            byTexture[std::min<std::size_t>(textures ? indexOf(textures->values[face]) : 0, m_file.textures.size())]
                .push_back(face);
        if (!colors.empty() && !m_vertices.colors.empty())
            m_model.losses.insert(trMessage("the faces have colours, so the vertex colours are not imported"));

        for (const auto& [texture, members] : byTexture) {
            ImportedMesh mesh = m_vertices;
            mesh.corners.reserve(4 * members.size());
            if (!colors.empty())
                mesh.colors = colors;
            if (points)
                mesh.textureSets = {{}};
            for (const std::size_t face : members) {
                const std::span<const double> indices = listAt(*corners, face);
                for (const double index : indices)
                    mesh.corners.push_back(indexOf(index));
                mesh.corners.push_back(-1);
                if (!colors.empty()) {
                    mesh.colorIndices.insert(mesh.colorIndices.end(), indices.size(), static_cast<std::int32_t>(face));
                    mesh.colorIndices.push_back(-1);
                }
                if (points)
                    addTexturePoints(mesh, listAt(*points, face), indices.size());
            }
            weldList(mesh.colors, mesh.colorIndices);
            if (points)
                weldList(mesh.textureSets.front(), mesh.textureIndices);
            addSurface(std::move(mesh), texture);
        }
    }

    static void addTexturePoints(ImportedMesh& mesh, std::span<const double> numbers, std::size_t corners)
    {
        std::vector<glm::vec2>& set = mesh.textureSets.front();
        for (std::size_t i = 0; i < corners; ++i) {
            mesh.textureIndices.push_back(static_cast<std::int32_t>(set.size()));
            set.push_back(2 * i + 1 < numbers.size() ? glm::vec2(numbers[2 * i], numbers[2 * i + 1]) : glm::vec2(0));
        }
        mesh.textureIndices.push_back(-1);
    }

    /// Each strip ends with -1.
    void addStrips(const PlyElement& strips)
    {
        const PlyProperty* order = take(strips, {"vertex_indices"}, true);
        if (!order || strips.count == 0)
            return;
        ImportedMesh mesh = m_vertices;
        for (std::size_t entry = 0; entry < strips.count; ++entry) {
            const std::span<const double> list = listAt(*order, entry);
            for (std::size_t i = 0, length = 0; i < list.size(); ++i) {
                length = list[i] < 0 ? 0 : length + 1;
                const std::size_t swap = (length + 1) % 2;
                if (length >= 3)
                    mesh.corners.insert(mesh.corners.end(), {indexOf(list[i - 2 + swap]), indexOf(list[i - 1 - swap]),
                                                             indexOf(list[i]), -1});
            }
        }
        addSurface(std::move(mesh), 0);
    }

    void addEdges(const PlyElement& edges)
    {
        const PlyProperty* from = take(edges, {"vertex1"});
        const PlyProperty* to = take(edges, {"vertex2"});
        if (!from || !to || edges.count == 0)
            return;
        ImportedMesh mesh;
        mesh.primitive = Mesh::Primitive::Lines;
        mesh.positions = m_vertices.positions;
        const std::vector<glm::vec4> own = colorsOf(edges);
        mesh.colors = own.empty() ? m_vertices.colors : own;
        for (std::int32_t edge = 0; std::cmp_less(edge, edges.count); ++edge) {
            mesh.corners.insert(mesh.corners.end(), {indexOf(from->values[edge]), indexOf(to->values[edge]), -1});
            if (!own.empty())
                mesh.colorIndices.insert(mesh.colorIndices.end(), {edge, edge, -1});
        }
        add(std::move(mesh), m_materials.unlitAppearanceOf({}));
    }

    void reportUnused()
    {
        for (const PlyElement& owner : m_file.elements) {
            std::vector<std::string> names;
            for (const PlyProperty& property : owner.properties) {
                if (!m_used.contains(&property))
                    names.push_back(property.name);
            }
            if (owner.count > 0 && !names.empty())
                m_model.losses.insert(
                    trMessage("these properties of \"%1\" are not imported: %2", owner.name, joined(names, ", ")));
        }
    }

    ImportedModel& m_model;
    PlyFile m_file;
    PlyElement m_none;
    ClassicMaterials m_materials;
    ImportedMesh m_vertices;
    std::set<const PlyProperty*> m_used;
};

} // namespace

void importPly(ImportedModel& model, const Progress& proceeds)
{
    PlyConverter(model, readPly(model, proceeds)).run();
}

} // namespace patina

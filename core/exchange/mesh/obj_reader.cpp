#include "core/exchange/mesh/obj_reader.h"

#include "core/base/files.h"
#include "core/base/translation.h"
#include "core/exchange/mesh/mtl_reader.h"
#include "core/exchange/mesh/obj_polypaint.h"
#include "core/exchange/mesh/obj_smoothing.h"
#include "core/exchange/shared/back_faces.h"
#include "core/exchange/shared/imported_mesh.h"
#include "core/exchange/shared/map_coordinates.h"
#include "core/exchange/shared/vertex_lists.h"
#include "core/exchange/shared/word_reader.h"
#include "core/x3d/shared/text_file.h"

#include <QFileInfo>

#include <charconv>
#include <numeric>

namespace patina {
namespace {

/// An object, or a group of the object before it.
struct ObjGroup {
    std::string name;
    /// The index of the group's object among the groups. Group 0 holds whatever is in no object.
    std::size_t object = 0;
    std::map<std::pair<std::string, Mesh::Primitive>, ObjPart> parts = {};
};

class ObjReader {
public:
    explicit ObjReader(ImportedModel& model) : m_model(model), m_materials(model) {}

    void read(std::string_view text, const Progress& proceeds)
    {
        constexpr int linesPerReport = 1 << 16;
        // Unused reserved memory costs nothing, and growing the list would copy it many times.
        constexpr std::size_t bytesPerVertex = 48;
        m_exactPositions.reserve(text.size() / bytesPerVertex);
        std::string continued;
        for (WordReader lines(text); !lines.rest().empty();) {
            const std::string_view line = trimmedRight(lines.line());
            if (++m_line % linesPerReport == 0)
                reportProgress(proceeds,
                               1 - static_cast<double>(lines.rest().size()) / static_cast<double>(text.size()));
            if (line.ends_with('\\') && !trimmed(line).starts_with('#')) {
                continued.append(line).back() = ' ';
                continue;
            }
            readStatement(WordReader(continued.empty() ? line : continued.append(line)));
            continued.clear();
        }
        // The last line may end in a backslash too.
        readStatement(WordReader(continued));
        if (m_exactPositions.empty())
            throw FileError(m_model.path, {}, trMessage("this is not an OBJ model: it has no vertices"));
        if (m_faultCount > 0)
            m_model.losses.insert(m_faultCount > 1
                                      ? trMessage("%1; %2 more lines are left out", m_firstFault, m_faultCount - 1)
                                      : m_firstFault);
        // Finding twins takes time, so it is spent only on the program that is known to write them.
        addShapes(text.substr(0, 200).find("SketchUp") != std::string_view::npos);
    }

private:
    void readStatement(WordReader words)
    {
        const std::string_view key = words.word();
        if (key != "f")
            m_part = nullptr;
        switch (hashOf(key)) {
        case hashOf("v"): readVertex(words); break;
        case hashOf("vn"): m_normals.emplace_back(numbersIn(words, 3)); break;
        case hashOf("vt"): m_texture.emplace_back(numbersIn(words, 1)); break;
        case hashOf("f"): readElement(words, Mesh::Primitive::Triangles); break;
        case hashOf("l"): readElement(words, Mesh::Primitive::Lines); break;
        case hashOf("p"): readElement(words, Mesh::Primitive::Points); break;
        case hashOf("s"): m_smoothing = smoothingGroupIn(words); break;
        case hashOf("#MRGB"):
            if (!m_polypaint.read(trimmed(words.rest()), m_exactPositions.size()))
                fault(trMessage("its colours do not have eight hexadecimal digits each"));
            break;
        case hashOf("usemtl"): m_material = trimmed(words.rest()); break;
        case hashOf("mtllib"): readLibraries(trimmed(words.rest())); break;
        case hashOf("o"): startObject(plainText(words.rest())); break;
        case hashOf("g"): startGroup(plainText(words.rest())); break;
        default:
            if (!key.empty() && !key.starts_with('#') && m_unknown.size() < 8 && m_unknown.emplace(key).second)
                m_model.losses.insert(
                    trMessage("line %1: \"%2\" is not imported", m_line, plainText(key.substr(0, 40))));
        }
    }

    static std::int64_t smoothingGroupIn(WordReader& words)
    {
        if (const std::optional<double> number = words.number())
            return std::abs(*number) < 1e15 ? std::llround(std::abs(*number)) : 1;
        return equalIgnoringCase(words.word(), "on") ? 1 : ObjPart::flat;
    }

    void startObject(const std::string& name)
    {
        m_group = m_groups.size();
        m_groups.push_back({name, m_group});
        m_groupsByName = {{"", m_group}, {name, m_group}};
    }

    /// A group may be resumed later, but only within its object.
    void startGroup(const std::string& name)
    {
        const std::size_t object = m_groups[m_group].object;
        m_group = m_groupsByName.try_emplace(name, m_groups.size()).first->second;
        if (m_group == m_groups.size())
            m_groups.push_back({name, object});
    }

    void fault(std::string_view text)
    {
        if (m_faultCount++ == 0)
            m_firstFault = trMessage("line %1 is left out, because %2", m_line, text);
    }

    /// A vector that cannot be read becomes NaN, and keeps its place in the list.
    glm::dvec3 numbersIn(WordReader& words, int needed)
    {
        glm::dvec3 vector(0);
        for (int i = 0; i < 3; ++i) {
            const std::optional<double> number = words.number();
            if (!number && i < needed) {
                fault(trMessage("it has too few numbers"));
                return glm::dvec3(std::numeric_limits<double>::quiet_NaN());
            }
            vector[i] = number.value_or(0);
        }
        return vector;
    }

    void readVertex(WordReader& words)
    {
        m_exactPositions.push_back(numbersIn(words, 3));
        if (words.rest().empty())
            return;
        // One more number is a weight, and three more are a colour.
        const std::array more{words.number(), words.number(), words.number()};
        if (!more[2])
            return;
        const glm::vec3 color(more[0].value_or(0), more[1].value_or(0), more[2].value_or(0));
        m_colors.resize(m_exactPositions.size() - 1, glm::vec4(1));
        m_colors.emplace_back(color, 1);
    }

    /// Returns an index counted from 0, or -1 if it is omitted, or nothing if it is invalid.
    static std::optional<std::int32_t> takeIndex(std::string_view& corner, std::size_t count)
    {
        if (corner.empty() || corner.front() == '/') {
            corner.remove_prefix(corner.empty() ? 0 : 1);
            return -1;
        }
        std::int32_t index = 0;
        const char* end = std::from_chars(corner.begin() + (corner.front() == '+' ? 1 : 0), corner.end(), index).ptr;
        const char* slash = end == corner.end() ? end : std::find(end, corner.end(), '/');
        corner = {slash == corner.end() ? slash : slash + 1, corner.end()};
        if (end != slash)
            return std::nullopt;
        index = index < 0 ? index + static_cast<std::int32_t>(count) : index - 1;
        return index < 0 ? std::nullopt : std::optional(index);
    }

    void readElement(WordReader& words, Mesh::Primitive primitive)
    {
        m_corners.clear();
        for (std::string_view corner = words.word(); !corner.empty() && !corner.starts_with('#');
             corner = words.word()) {
            const std::int32_t position = takeIndex(corner, m_exactPositions.size()).value_or(-1);
            const std::int32_t texture = takeIndex(corner, m_texture.size()).value_or(-1);
            m_corners.emplace_back(position, texture, takeIndex(corner, m_normals.size()).value_or(-1));
            if (position < 0)
                return fault(trMessage("a corner refers to a vertex that does not exist"));
        }
        if (m_corners.size() < (primitive == Mesh::Primitive::Triangles ? 3U
                                : primitive == Mesh::Primitive::Lines   ? 2U
                                                                        : 1U))
            return fault(trMessage("it has too few corners"));
        if (!m_part || m_part->mesh.primitive != primitive)
            m_part = &m_groups[m_group].parts[{m_material, primitive}];
        ObjPart& part = *m_part;
        part.mesh.primitive = primitive;
        if (part.smoothing.empty() || part.smoothing.back().group != m_smoothing)
            part.smoothing.push_back({part.mesh.corners.size(), m_smoothing});
        m_polypaint.endObject(m_exactPositions.size());
        m_corners.emplace_back(-1);
        // A list of indices begins with the first corner that has one.
        const auto add = [&](Value::Integers& indices, bool& isUsed, std::int32_t index) {
            if (!isUsed && index >= 0)
                indices.resize(part.mesh.corners.size(), -1);
            isUsed = isUsed || index >= 0;
            if (isUsed)
                indices.push_back(index);
        };
        for (const glm::ivec3& corner : m_corners) {
            add(part.mesh.textureIndices, part.hasTexture, corner.y);
            add(part.mesh.normalIndices, part.hasNormals, corner.z);
            part.mesh.corners.push_back(corner.x);
        }
    }

    /// The statement may name several files, or one with spaces in its name.
    void readLibraries(std::string_view names)
    {
        const QUrl base = QUrl::fromLocalFile(QFileInfo(m_model.path).absoluteFilePath());
        const auto find = [&](std::string_view name) {
            auto file = UrlResolver().localFileAt(m_materials.images().urlOf(name), base);
            return file ? file : UrlResolver().localFileAt(m_materials.images().urlOf(concat(name, ".gz")), base);
        };
        const std::vector<std::string_view> each = words(names);
        const bool areSeveral =
            !find(names) && std::ranges::any_of(each, [&](auto name) { return find(name).has_value(); });
        for (const std::string_view name : areSeveral ? each : std::vector{names}) {
            const std::optional<Resource> file = find(name);
            try {
                if (!file)
                    throw FileError({}, {}, trMessage("there is no such file"));
                m_model.sideFiles << file->url.toLocalFile();
                m_library.merge(readMtl(file->url.toLocalFile(), m_materials.images(), m_model.losses));
            } catch (const FileError& error) {
                m_model.losses.insert(
                    trMessage("the materials in \"%1\" cannot be read: %2", plainText(name), error.what()));
                m_lacksLibrary = true;
            }
        }
    }

    const ImportedAppearance& appearanceOf(const std::string& name, bool isLit)
    {
        if (!m_appearances.contains({name, isLit})) {
            if (!name.empty() && !m_lacksLibrary && !m_library.contains(name) && name != "(null)")
                m_model.losses.insert(trMessage("the material \"%1\" is not in any .mtl file", plainText(name)));
            const ClassicMaterial material =
                m_library.contains(name) ? m_library[name] : ClassicMaterial{plainText(name)};
            m_appearances.emplace(std::pair(name, isLit),
                                  isLit ? m_materials.appearanceOf(material) : m_materials.unlitAppearanceOf(material));
        }
        return m_appearances.at({name, isLit});
    }

    /// Returns the entries that the corners use. The list's last entry stands in for any that is omitted or missing.
    template <typename T>
    static std::vector<T> usedIn(const std::vector<T>& list, Value::Integers& indices, const Value::Integers& corners)
    {
        const auto last = static_cast<std::int32_t>(list.size() - 1);
        for (std::size_t i = 0; i < indices.size(); ++i) {
            if (corners[i] >= 0 && (indices[i] < 0 || indices[i] > last))
                indices[i] = last;
        }
        return picked(list, renumber(indices));
    }

    ImportedMesh meshOf(ObjPart& part) const
    {
        ImportedMesh mesh = std::move(part.mesh);
        const bool isSurface = mesh.primitive == Mesh::Primitive::Triangles;
        Value::Integers forColors = m_colors.empty() ? Value::Integers() : mesh.corners;
        mesh.colors = usedIn(m_colors, forColors, mesh.corners);
        mesh.positions = usedIn(m_positions, mesh.corners, mesh.corners);
        if (isSurface && part.hasNormals)
            mesh.normals = usedIn(m_normals, mesh.normalIndices, mesh.corners);
        if (isSurface && part.hasTexture)
            mesh.textureSets = {usedIn(m_texture, mesh.textureIndices, mesh.corners)};
        if (mesh.normals.empty() || mesh.normalIndices == mesh.corners)
            mesh.normalIndices.clear();
        if (mesh.textureSets.empty() || mesh.textureIndices == mesh.corners)
            mesh.textureIndices.clear();
        if (mesh.primitive == Mesh::Primitive::Points)
            mesh.corners.clear();
        return mesh;
    }

    void finishColors()
    {
        if (std::ranges::any_of(m_colors,
                                [](glm::vec4 color) { return std::max({color.r, color.g, color.b}) > 1.5F; })) {
            for (glm::vec4& color : m_colors)
                color /= glm::vec4(255, 255, 255, 1);
        }
        if (!m_polypaint.applyTo(m_colors, m_positions.size()))
            m_model.losses.insert(
                trMessage("the #MRGB lines have more colours than there are vertices; the rest are left out"));
    }

    /// Gives each part a mesh with lists of its own.
    void finishParts(bool mayHaveTwins)
    {
        std::vector<ObjPart*> surfaces;
        for (ObjGroup& group : m_groups) {
            for (auto& [key, part] : group.parts) {
                if (key.second == Mesh::Primitive::Triangles)
                    surfaces.push_back(&part);
            }
        }
        applySmoothingGroups(surfaces, m_positions, m_normals);
        m_positions.emplace_back(std::numeric_limits<float>::quiet_NaN());
        m_colors.resize(m_colors.empty() ? 0 : m_positions.size(), glm::vec4(1));
        m_normals.emplace_back(0);
        m_texture.emplace_back(0);
        for (ObjGroup& group : m_groups) {
            for (auto& [key, part] : group.parts)
                part.mesh = meshOf(part);
        }
        if (mayHaveTwins) {
            std::vector<ImportedMesh*> meshes;
            std::ranges::transform(surfaces, std::back_inserter(meshes), [](ObjPart* part) { return &part->mesh; });
            hideBacksOfTwinFaces(meshes, m_model.losses);
        }
    }

    Value::Nodes shapesOf(ObjGroup& group)
    {
        Value::Nodes shapes;
        for (auto& [key, part] : group.parts) {
            const ImportedAppearance& appearance = appearanceOf(key.first, key.second == Mesh::Primitive::Triangles);
            if (const NodePtr shape = importedShape(std::move(part.mesh), appearance, m_model.losses))
                shapes.push_back(shape);
        }
        return shapes;
    }

    void addShapes(bool mayHaveTwins)
    {
        LocalPoints local(std::exchange(m_exactPositions, {}));
        m_positions = std::move(local.points);
        if (std::ranges::all_of(m_groups, [](const ObjGroup& group) { return group.parts.empty(); })) {
            ImportedMesh& cloud = m_groups.front().parts[{m_material, Mesh::Primitive::Points}].mesh;
            cloud.primitive = Mesh::Primitive::Points;
            cloud.corners.resize(m_positions.size());
            std::iota(cloud.corners.begin(), cloud.corners.end(), 0);
        }
        finishColors();
        finishParts(mayHaveTwins);
        Value::Nodes nodes;
        const auto add = [](Value::Nodes& to, Value::Nodes content, const std::string& name) {
            if (!content.empty())
                to.push_back(groupOf("Transform", std::move(content), name));
        };
        for (std::size_t object = 0, next = 1; object < m_groups.size(); object = next++) {
            Value::Nodes content = shapesOf(m_groups[object]);
            if (object == 0)
                add(nodes, std::exchange(content, {}), {});
            for (; next < m_groups.size() && m_groups[next].object == object; ++next)
                add(object == 0 ? nodes : content, shapesOf(m_groups[next]), m_groups[next].name);
            add(nodes, std::move(content), m_groups[object].name);
        }
        m_model.nodes = placedAt(local.origin, std::move(nodes));
    }

    ImportedModel& m_model;
    ClassicMaterials m_materials;
    std::vector<glm::dvec3> m_exactPositions; ///< The positions while the file is being read.
    std::vector<glm::vec3> m_positions; ///< The positions after reading, relative to the local origin.
    Polypaint m_polypaint;
    std::vector<glm::vec4> m_colors;
    std::vector<glm::vec3> m_normals;
    std::vector<glm::vec2> m_texture;
    std::vector<glm::ivec3> m_corners; ///< The current element's position, texture and normal indices.
    std::vector<ObjGroup> m_groups{1};
    std::map<std::string, std::size_t> m_groupsByName{{"", 0}};
    std::size_t m_group = 0;
    std::string m_material;
    ObjPart* m_part = nullptr; ///< The previous statement's part, while faces follow each other.
    std::int64_t m_smoothing = ObjPart::unstated;
    std::map<std::string, ClassicMaterial> m_library;
    bool m_lacksLibrary = false;
    std::map<std::pair<std::string, bool>, ImportedAppearance> m_appearances;
    int m_line = 0;
    std::string m_firstFault;
    int m_faultCount = 0;
    std::set<std::string> m_unknown;
};

} // namespace

void importObj(ImportedModel& model, const Progress& proceeds)
{
    ObjReader(model).read(decodeText(readBytes(model.path), model.path)->text(), proceeds);
}

} // namespace patina

#include "core/exchange/threemf/threemf_meshes.h"

#include "core/base/text.h"
#include "core/edit/material/texture_edits.h"
#include "core/exchange/shared/vertex_lists.h"
#include "core/schema/plain_numbers.h"

#include <fast_float/fast_float.h>

namespace patina {
namespace {

/// pugixml's own reading follows the locale.
float floatOf(pugi::xml_node element, const char* name)
{
    std::string_view text = trimmed(element.attribute(name).value());
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    float number = std::numeric_limits<float>::quiet_NaN();
    fast_float::from_chars(text.begin(), text.end(), number);
    return number;
}

/// #RRGGBB or #RRGGBBAA.
glm::vec4 colorOf(pugi::xml_attribute attribute)
{
    const QByteArray levels = QByteArray::fromHex(attribute.value());
    glm::vec4 color(0.8, 0.8, 0.8, 1);
    for (int i = 0; i < 4 && i < levels.size(); ++i)
        color[i] = static_cast<float>(static_cast<uchar>(levels[i])) / 255;
    return color;
}

ClassicMaterial plainMaterial(glm::vec4 color, const char* name = "")
{
    return {.name = plainText(name), .diffuse = glm::vec3(color), .opacity = color.a};
}

std::string_view boundaryOf(pugi::xml_attribute style)
{
    const std::string_view word = style.as_string("wrap");
    return word == "wrap" ? "REPEAT" : word == "mirror" ? "MIRRORED_REPEAT" : "CLAMP_TO_EDGE";
}

} // namespace

std::size_t ThreeMfMeshes::Group::size() const
{
    return kind == Kind::Materials ? materials.size() : kind == Kind::Colors ? colors.size() : points.size();
}

ClassicMaterial ThreeMfMeshes::texturedMaterial(pugi::xml_node texture)
{
    ClassicMaterial material;
    try {
        ImportedSampler sampler{boundaryOf(texture.attribute("tilestyleu")),
                                boundaryOf(texture.attribute("tilestylev"))};
        if (std::string_view(texture.attribute("filter").value()) == "nearest")
            sampler.enlarging = "NEAREST_PIXEL";
        material.maps[ClassicMaterial::Role::Color] = {dataUrlOf(m_package.read(texture.attribute("path").value())),
                                                       sampler};
    } catch (const FileError& error) {
        m_losses.insert(concat("a texture is left out: ", error.what()));
    }
    return material;
}

/// The top layer with a texture stands for them all, or else the top one.
ThreeMfMeshes::Group ThreeMfMeshes::readLayers(pugi::xml_node layers)
{
    m_losses.insert("of properties that are layered, only one layer is carried over");
    Group chosen;
    std::size_t place = 0;
    const std::vector<std::string_view> ids = words(layers.attribute("pids").value());
    for (std::size_t i = 0; i < ids.size(); ++i) {
        const Group& layer = groupOf(layers.parent(), std::string(ids[i]));
        if (layer.kind == Group::Kind::Texture ||
            (layer.kind != Group::Kind::None && chosen.kind != Group::Kind::Texture)) {
            chosen = layer;
            place = i;
        }
    }
    chosen.entries.clear();
    for (const pugi::xml_node entry : layers.children("multi")) {
        Value::Integers indices;
        readPlainNumbers(entry.attribute("pindices").value(), indices);
        chosen.entries.push_back(place < indices.size() ? indices[place] : 0);
    }
    return chosen;
}

ThreeMfMeshes::Group ThreeMfMeshes::readGroup(pugi::xml_node group)
{
    Group read;
    if (group.attribute("displaypropertiesid"))
        m_losses.insert("display properties, such as metalness, are not carried over");
    switch (hashOf(group.name())) {
    case hashOf("basematerials"):
        read.kind = Group::Kind::Materials;
        for (const pugi::xml_node base : group.children("base"))
            read.materials.push_back(
                plainMaterial(colorOf(base.attribute("displaycolor")), base.attribute("name").value()));
        break;
    case hashOf("colorgroup"):
        read.kind = Group::Kind::Colors;
        for (const pugi::xml_node color : group.children("color"))
            read.colors.push_back(colorOf(color.attribute("color")));
        break;
    case hashOf("texture2dgroup"):
        read.kind = Group::Kind::Texture;
        read.materials = {texturedMaterial(
            group.parent().find_child_by_attribute("texture2d", "id", group.attribute("texid").value()))};
        for (const pugi::xml_node point : group.children("tex2coord"))
            read.points.emplace_back(floatOf(point, "u"), floatOf(point, "v"));
        break;
    case hashOf("multiproperties"): return readLayers(group);
    default:
        m_losses.insert(group ? concat("the colours of ", group.name(), " are not carried over")
                              : "some triangles name a material that is missing");
    }
    return read;
}

ThreeMfMeshes::Group& ThreeMfMeshes::groupOf(pugi::xml_node resources, const std::string& id)
{
    const auto [entry, isNew] = m_groups.try_emplace({resources, id});
    if (isNew && !id.empty())
        entry->second = readGroup(resources.find_child_by_attribute("id", id.c_str()));
    return entry->second;
}

/// The mesh comes with the triangles' entries in the group as its colour indices.
NodePtr ThreeMfMeshes::shapeOf(ImportedMesh mesh, Group& group, std::int32_t material)
{
    Value::Integers entries = std::exchange(mesh.colorIndices, {});
    ClassicMaterial source = material >= 0 && group.kind != Group::Kind::None && !group.materials.empty()
                                 ? group.materials[material]
                                 : ClassicMaterial();
    if (material >= 0 && group.kind == Group::Kind::Texture) {
        mesh.textureSets = {picked(group.points, renumber(entries))};
        mesh.textureIndices = std::move(entries);
    } else if (material >= 0 && group.kind == Group::Kind::Colors) {
        const std::int32_t first = entries.front();
        const auto isLikeFirst = [&](std::int32_t entry) {
            return entry < 0 || group.colors[entry] == group.colors[first];
        };
        // One colour all over is a material, which is easier to edit.
        if (std::ranges::all_of(entries, isLikeFirst)) {
            source = plainMaterial(group.colors[first]);
            material = 1 + first;
        } else {
            mesh.colors = picked(group.colors, renumber(entries));
            mesh.colorIndices = std::move(entries);
        }
    }
    if (!group.appearances.contains(material))
        group.appearances.emplace(material, m_materials.appearanceOf(source));
    return importedShape(std::move(mesh), group.appearances.at(material), m_losses);
}

Value::Nodes ThreeMfMeshes::shapesOf(pugi::xml_node object)
{
    const pugi::xml_node given = object.child("mesh");
    std::vector<glm::vec3> positions;
    for (const pugi::xml_node vertex : given.child("vertices").children("vertex"))
        positions.emplace_back(floatOf(vertex, "x"), floatOf(vertex, "y"), floatOf(vertex, "z"));
    if (given.child("beamlattice"))
        m_losses.insert("beam lattices are not carried over");

    // By the group, and then by the material in it: 0 where it has only one, and -1 for none.
    std::map<std::pair<std::string, std::int32_t>, ImportedMesh> meshes;
    for (const pugi::xml_node triangle : given.child("triangles").children("triangle")) {
        const std::string id = triangle.attribute("pid").as_string(object.attribute("pid").value());
        const Group& group = groupOf(object.parent(), id);
        const int first = triangle.attribute("p1").as_int(object.attribute("pindex").as_int());
        std::array entries{first, triangle.attribute("p2").as_int(first), triangle.attribute("p3").as_int(first)};
        for (int& entry : entries)
            entry = group.entries.empty()                             ? entry
                    : entry >= 0 && entry < std::ssize(group.entries) ? group.entries[entry]
                                                                      : -1;
        const bool isKnown =
            std::ranges::all_of(entries, [&](int entry) { return entry >= 0 && std::cmp_less(entry, group.size()); });
        if (!isKnown && group.kind != Group::Kind::None)
            m_losses.insert("some triangles name a material that is missing");
        if (triangle.attribute("paint_color") || triangle.attribute("mmu_segmentation"))
            m_losses.insert("what was painted in a slicer is not carried over");

        ImportedMesh& mesh = meshes[{id, !isKnown ? -1 : group.kind == Group::Kind::Materials ? entries[0] : 0}];
        // A corner that is not there becomes the one after the last, which is no number.
        for (const char* corner : {"v1", "v2", "v3"})
            mesh.corners.push_back(static_cast<std::int32_t>(
                std::min<std::size_t>(triangle.attribute(corner).as_int(-1), positions.size())));
        mesh.corners.push_back(-1);
        mesh.colorIndices.insert(mesh.colorIndices.end(), {entries[0], entries[1], entries[2], -1});
    }
    positions.emplace_back(std::numeric_limits<float>::quiet_NaN());

    Value::Nodes shapes;
    for (auto& [key, mesh] : meshes) {
        mesh.positions = picked(positions, renumber(mesh.corners));
        if (const NodePtr shape = shapeOf(std::move(mesh), groupOf(object.parent(), key.first), key.second))
            shapes.push_back(shape);
    }
    return shapes;
}

} // namespace patina

#include "core/exchange/threemf/threemf_properties.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/schema/plain_numbers.h"

#include <numeric>

namespace patina {
namespace {

glm::vec4 displayColorOf(pugi::xml_attribute attribute)
{
    return threeMfColor(attribute.value()).value_or(glm::vec4(0.8, 0.8, 0.8, 1));
}

std::string_view boundaryOfTiles(std::string_view style)
{
    return style == "wrap" ? "REPEAT" : style == "mirror" ? "MIRRORED_REPEAT" : "CLAMP_TO_EDGE";
}

} // namespace

const PropertyGroup& ThreeMfProperties::groupOf(pugi::xml_node resources, const std::string& id)
{
    const auto [entry, isNew] = m_groups.try_emplace({resources, id});
    if (isNew && !id.empty())
        entry->second = readGroup(resources.find_child_by_attribute("id", id.c_str()));
    return entry->second;
}

std::shared_ptr<const PropertyGroup::Texture> ThreeMfProperties::textureOf(pugi::xml_node element)
{
    if (m_textures.contains(element))
        return m_textures[element];
    const auto texture = std::make_shared<PropertyGroup::Texture>();
    const std::string_view across = element.attribute("tilestyleu").as_string("wrap");
    const std::string_view up = element.attribute("tilestylev").as_string("wrap");
    texture->sampler = {boundaryOfTiles(across), boundaryOfTiles(up)};
    texture->endsAtEdge = {across == "none", up == "none"};
    if (std::string_view(element.attribute("filter").value()) == "nearest")
        texture->sampler.enlarging = "NEAREST_PIXEL";
    try {
        texture->file = m_package.read(element.attribute("path").value());
        texture->image = decodeImage(texture->file, {});
    } catch (const FileError& error) {
        m_losses.insert(trMessage("a texture is left out: %1", error.what()));
    }
    return m_textures[element] = texture;
}

/// Each composite is a mixture of base materials, and gets the same mixture of their colours.
PropertyGroup ThreeMfProperties::readComposites(pugi::xml_node element)
{
    const pugi::xml_node bases =
        element.parent().find_child_by_attribute("basematerials", "id", element.attribute("matid").value());
    const PropertyGroup& parts = groupOf(element.parent(), bases.attribute("id").value());
    Value::Integers indices;
    readPlainNumbers(element.attribute("matindices").value(), indices);
    PropertyGroup group{PropertyGroup::Kind::Materials};
    if (indices.empty() || std::ranges::any_of(indices, [&](int i) { return i < 0 || i >= std::ssize(parts.colors); }))
        return group;
    for (const pugi::xml_node composite : element.children("composite")) {
        Value::Reals shares = threeMfNumbers(composite.attribute("values").value());
        shares.resize(indices.size());
        const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
        glm::dvec3 linear(0);
        for (std::size_t i = 0; i < indices.size(); ++i)
            linear += inLinear(glm::vec3(parts.colors[indices[i]])) *
                      (sum > 0 ? shares[i] / sum : 1 / static_cast<double>(indices.size()));
        group.colors.emplace_back(inSrgb(linear), 1);
        group.names.emplace_back("Composite");
    }
    group.size = group.colors.size();
    return group;
}

PropertyGroup ThreeMfProperties::readMultiProperties(pugi::xml_node element)
{
    PropertyGroup group{PropertyGroup::Kind::MultiProperties};
    const std::vector<std::string_view> methods = words(element.attribute("blendmethods").value());
    for (const std::string_view word : words(element.attribute("pids").value())) {
        const std::string id(word);
        // The specification forbids nested multi-properties.
        const bool isNested = !element.parent().find_child_by_attribute("multiproperties", "id", id.c_str()).empty();
        const std::size_t place = group.inputs.size();
        group.inputs.push_back({&groupOf(element.parent(), isNested ? "" : id),
                                place > 0 && place <= methods.size() && methods[place - 1] == "multiply"});
    }
    for (const pugi::xml_node entry : element.children("multi")) {
        Value::Integers indices;
        readPlainNumbers(entry.attribute("pindices").value(), indices);
        indices.resize(group.inputs.size());
        for (std::size_t i = 0; i < indices.size(); ++i)
            group.inputs[i].entries.push_back(indices[i]);
        ++group.size;
    }
    const auto isFaulty = [&](const PropertyGroup::BlendInput& input) {
        return (input.group->texture && !input.group->texture->image) ||
               std::ranges::any_of(input.entries, [&](int entry) {
                   return entry < 0 || std::cmp_greater_equal(entry, input.group->size);
               });
    };
    if (std::erase_if(group.inputs, isFaulty) > 0)
        m_losses.insert(
            trMessage("a part of a multi-property is left out, because it refers to a missing colour or texture"));
    return group.inputs.empty() ? PropertyGroup() : group;
}

PropertyGroup ThreeMfProperties::readGroup(pugi::xml_node element)
{
    PropertyGroup group;
    if (element.attribute("displaypropertiesid") || element.child("base").attribute("displaypropertiesid"))
        m_losses.insert(trMessage("display properties, such as metalness, are not imported"));
    switch (hashOf(element.name())) {
    case hashOf("basematerials"):
        group.kind = PropertyGroup::Kind::Materials;
        for (const pugi::xml_node base : element.children("base")) {
            group.colors.push_back(displayColorOf(base.attribute("displaycolor")));
            group.names.push_back(plainText(base.attribute("name").value()));
        }
        break;
    case hashOf("colorgroup"):
        group.kind = PropertyGroup::Kind::Colors;
        for (const pugi::xml_node color : element.children("color"))
            group.colors.push_back(displayColorOf(color.attribute("color")));
        break;
    case hashOf("texture2dgroup"):
        group.kind = PropertyGroup::Kind::Texture;
        group.texture =
            textureOf(element.parent().find_child_by_attribute("texture2d", "id", element.attribute("texid").value()));
        for (const pugi::xml_node point : element.children("tex2coord"))
            group.points.emplace_back(threeMfNumber(point, "u"), threeMfNumber(point, "v"));
        break;
    case hashOf("compositematerials"): return readComposites(element);
    case hashOf("multiproperties"): return readMultiProperties(element);
    default:
        m_losses.insert(element ? trMessage("the colours of %1 are not imported", element.name())
                                : trMessage("some triangles refer to a material that is missing"));
    }
    group.size = group.colors.size() + group.points.size();
    return group;
}

} // namespace patina

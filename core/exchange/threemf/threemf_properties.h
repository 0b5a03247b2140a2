#pragma once

#include "core/exchange/shared/classic_material.h"
#include "core/exchange/threemf/threemf_package.h"

namespace patina {

/// A resource of 3MF's Materials and Properties extension. Triangles take their colours and textures from its entries.
struct PropertyGroup {
    enum class Kind : std::uint8_t { None, Materials, Colors, Texture, MultiProperties };

    struct Texture {
        QByteArray file;
        ImagePtr image; ///< Null if the image cannot be read.
        ImportedSampler sampler;
        glm::bvec2 endsAtEdge{false}; ///< For each axis, whether the input below shows beyond the image's edge.
    };
    struct BlendInput {
        const PropertyGroup* group;
        bool multiplies; ///< If false, the input is mixed in by its alpha.
        Value::Integers entries = {}; ///< For each entry of the multi-property, the entry in this input's group.
    };

    Kind kind = Kind::None;
    std::size_t size = 0;
    std::vector<glm::vec4> colors = {}; ///< The sRGB colours of a colour group, or of materials.
    std::vector<std::string> names = {}; ///< The names of materials.
    std::vector<glm::vec2> points = {};
    std::shared_ptr<const Texture> texture = {};
    std::vector<BlendInput> inputs = {}; ///< The inputs of a multi-property, from the bottom up.
};

/// Reads each group of a package once.
class ThreeMfProperties {
public:
    ThreeMfProperties(ThreeMfPackage& package, ImportLosses& losses) : m_package(package), m_losses(losses) {}

    /// Returns a group, whose kind is None if the id is empty. A group that cannot be read is None too, and adds a
    /// loss.
    const PropertyGroup& groupOf(pugi::xml_node resources, const std::string& id);

private:
    PropertyGroup readGroup(pugi::xml_node element);
    PropertyGroup readComposites(pugi::xml_node element);
    PropertyGroup readMultiProperties(pugi::xml_node element);
    std::shared_ptr<const PropertyGroup::Texture> textureOf(pugi::xml_node element);

    ThreeMfPackage& m_package;
    ImportLosses& m_losses;
    std::map<std::pair<pugi::xml_node, std::string>, PropertyGroup> m_groups;
    std::map<pugi::xml_node, std::shared_ptr<const PropertyGroup::Texture>> m_textures;
};

} // namespace patina

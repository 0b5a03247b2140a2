#pragma once

#include "core/exchange/shared/classic_material.h"
#include "core/exchange/threemf/threemf_package.h"

namespace patina {

/// A resource of 3MF's Materials and Properties extension, from whose entries triangles take their look.
struct PropertyGroup {
    enum class Kind : std::uint8_t { None, Materials, Colors, Texture, MultiProperties };

    struct Texture {
        QByteArray file;
        ImagePtr image; ///< Null if it cannot be read.
        ImportedSampler sampler;
        glm::bvec2 endsAtEdge{false}; ///< For each axis: beyond the image, the input below shows.
    };
    struct BlendInput {
        const PropertyGroup* group;
        bool multiplies; ///< Otherwise it is mixed in by its alpha.
        Value::Integers entries = {}; ///< For each entry of the whole, that in this input's group.
    };

    Kind kind = Kind::None;
    std::size_t size = 0;
    std::vector<glm::vec4> colors = {}; ///< In sRGB. Of materials too.
    std::vector<std::string> names = {}; ///< Of materials.
    std::vector<glm::vec2> points = {};
    std::shared_ptr<const Texture> texture = {};
    std::vector<BlendInput> inputs = {}; ///< From the bottom up.
};

/// Reads each group of a package once.
class ThreeMfProperties {
public:
    ThreeMfProperties(ThreeMfPackage& package, ImportLosses& losses) : m_package(package), m_losses(losses) {}

    /// Of no kind if the id is empty, or if the group cannot be had, which is a loss.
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

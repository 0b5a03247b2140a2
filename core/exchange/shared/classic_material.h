#pragma once

#include "core/exchange/shared/hdr_maps.h"
#include "core/exchange/shared/imported_appearance.h"
#include "core/exchange/shared/imported_images.h"

namespace patina {

/// A material as OBJ, FBX, COLLADA and similar formats describe it, with an image for each property. Colours are sRGB.
struct ClassicMaterial {
    enum class Role : std::uint8_t {
        Color,
        Opacity,
        Normal,
        Bump, ///< A height map, or a normal map under the wrong name.
        Specular,
        Shininess,
        Emissive,
        Ambient,
        Occlusion,
        Roughness,
        Metallic,
        Sheen,
    };
    struct Map {
        std::string url;
        ImportedSampler sampler = {};
        ImportedAppearance::Mapping mapping = {};
        double strength = 1; ///< The strength of a normal or bump map.
        std::optional<int> channel = {}; ///< The channel that a scalar map is read from; see ImageChannel.
    };

    std::string name = {};
    glm::dvec3 diffuse{0.8};
    glm::dvec3 specular{0};
    glm::dvec3 emissive{0};
    std::optional<double> ambient = {};
    double exponent = 0;
    double opacity = 1;
    bool isUnlit = false;
    std::map<Role, Map> maps = {};

    // The material is physical if it has a roughness or a metalness, or a map of either.
    std::optional<double> roughness = {};
    std::optional<double> metallic = {};
    /// Values for a physical material's layers. Each goes to the layer that has that field. A colour is given as a grey
    /// level.
    std::vector<std::pair<Id, double>> layerValues = {};
};

/// Turns a model's materials into Appearances that share their textures.
class ClassicMaterials {
public:
    explicit ClassicMaterials(ImportedModel& model) : m_losses(model.losses), m_images(model), m_hdrMaps(model) {}

    ImportedImages& images() { return m_images; }
    ImportedAppearance appearanceOf(ClassicMaterial source);
    /// Makes an Appearance for lines and points, which have no normals and so cannot be lit.
    ImportedAppearance unlitAppearanceOf(const ClassicMaterial& source);

private:
    using Role = ClassicMaterial::Role;

    /// The result has no image if the material lacks the map, or if the map cannot be read.
    ImageChannel channelOf(const ClassicMaterial& source, Role role);
    void convertHdrMaps(ClassicMaterial& source);
    void packMaps(ClassicMaterial& source);
    void addLayers(const ClassicMaterial& source, Node& material);

    ImportLosses& m_losses;
    ImportedImages m_images;
    HdrMaps m_hdrMaps;
    ImportedTextures m_textures;
};

} // namespace patina

#pragma once

#include "core/exchange/shared/imported_mesh.h"
#include "core/exchange/threemf/threemf_properties.h"
#include "core/exchange/threemf/threemf_slicer.h"

namespace patina {

/// Makes Shapes of a 3MF's meshes, with the colours and textures of its Materials and Properties extension, or else
/// those of its slicer's filaments.
class ThreeMfMeshes {
public:
    ThreeMfMeshes(ThreeMfPackage& package, const SlicerProject& slicer, ImportedModel& model)
        : m_slicer(slicer), m_losses(model.losses), m_properties(package, model.losses), m_materials(model)
    {
    }

    /// Makes a Shape for each material, colour group, texture or filament of an `object` element. `filament` is for the
    /// triangles that are in none of the runs.
    Value::Nodes shapesOf(pugi::xml_node object, int filament, const std::vector<SlicerPart>& runs);
    /// Returns the node of a part, wrapped in a Switch that hides it if the part is not printed.
    NodePtr hiddenIfUnprinted(NodePtr node, const SlicerPart& part);

private:
    /// What the triangles of one Shape share.
    struct ShapeKey {
        std::string group; ///< The property group's id. Empty for a filament.
        /// The material's index in the group or in its lowest blend input, or else the filament.
        std::int32_t material;

        auto operator<=>(const ShapeKey&) const = default;
    };
    /// Each mesh's colour indices hold its triangles' entries in their property group.
    using Meshes = std::map<ShapeKey, ImportedMesh>;

    Value::Nodes shapesOf(Meshes meshes, const std::vector<glm::vec3>& positions, pugi::xml_node resources);
    NodePtr shapeOf(ImportedMesh mesh, const PropertyGroup& group, std::int32_t material);
    ClassicMaterial filamentMaterial(int filament);
    const ImportedAppearance& appearanceOf(const ClassicMaterial& material);
    const std::string& opaqueUrlOf(const PropertyGroup::Texture& texture);

    const SlicerProject& m_slicer;
    ImportLosses& m_losses;
    ThreeMfProperties m_properties;
    ClassicMaterials m_materials;
    std::map<std::tuple<std::string, std::array<double, 4>, std::string, ImportedSampler>, ImportedAppearance>
        m_appearances;
    std::map<const PropertyGroup::Texture*, std::string> m_urls;
};

} // namespace patina

#pragma once

#include "core/exchange/shared/classic_material.h"
#include "core/exchange/shared/imported_mesh.h"
#include "core/exchange/threemf/threemf_package.h"

namespace patina {

/// Makes Shapes of a 3MF's meshes, with the colours and textures of its Materials and Properties extension.
class ThreeMfMeshes {
public:
    ThreeMfMeshes(ThreeMfPackage& package, ImportedModel& model)
        : m_package(package), m_losses(model.losses), m_materials(model)
    {
    }

    /// Of an `object` element: one for each material, colour group or texture.
    Value::Nodes shapesOf(pugi::xml_node object);

private:
    /// A resource that triangles take their look from.
    struct Group {
        enum class Kind : std::uint8_t { None, Materials, Colors, Texture };

        Kind kind = Kind::None;
        std::vector<ClassicMaterial> materials = {}; ///< One for a texture.
        std::vector<glm::vec4> colors = {};
        std::vector<glm::vec2> points = {};
        /// Of a `multiproperties`: for each of its entries, that in the layer which stands for it.
        Value::Integers entries = {};
        std::map<std::int32_t, ImportedAppearance> appearances = {};

        std::size_t size() const;
    };

    Group& groupOf(pugi::xml_node resources, const std::string& id);
    Group readGroup(pugi::xml_node group);
    Group readLayers(pugi::xml_node layers);
    ClassicMaterial texturedMaterial(pugi::xml_node texture);
    NodePtr shapeOf(ImportedMesh mesh, Group& group, std::int32_t material);

    ThreeMfPackage& m_package;
    ImportLosses& m_losses;
    ClassicMaterials m_materials;
    std::map<std::pair<pugi::xml_node, std::string>, Group> m_groups;
};

} // namespace patina

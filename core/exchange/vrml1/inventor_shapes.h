#pragma once

#include "core/exchange/vrml1/inventor_materials.h"
#include "core/geometry/face_groups.h"

namespace patina {

/// Makes Shapes of the nodes that draw something. A node that is used again in the same state gives the same Shapes.
class InventorShapes {
public:
    InventorShapes(ImportedModel& model, bool isInventor)
        : m_losses(model.losses), m_appearances(model), m_isInventor(isInventor)
    {
    }

    static bool isShape(const InventorNode& node);
    /// Returns a node's Shapes. There are several if its parts have materials that differ in more than their colour.
    const Value::Nodes& of(const InventorNode& shape, InventorState state);

private:
    Value::Nodes build(const InventorNode& shape, const InventorState& state);
    Value::Nodes cubeOf(const InventorNode& cube, const InventorState& state);
    Value::Nodes roundSolidOf(const InventorNode& solid, const InventorState& state);
    Value::Nodes meshOf(const InventorNode& shape, const InventorState& state);
    NodePtr surfacePattern(Polygons& faces, const InventorState& state);
    NodePtr geometryOf(const Node& pattern, const Polygons& all, const Faces& faces, const InventorState& state,
                       bool hasColors);
    NodePtr colorsOf(const InventorState& state, const std::vector<std::uint32_t>& indices);
    /// Returns, for each of the state's materials, the index of the first material that equals it.
    const std::vector<std::uint32_t>& firstEquals(const InventorState& state);
    NodePtr listNode(Id type, Id field, const Value& list);
    NodePtr shapeWith(NodePtr geometry, const InventorState& state, std::size_t material = 0);

    ImportLosses& m_losses;
    InventorAppearances m_appearances;
    bool m_isInventor;
    std::map<std::pair<const InventorNode*, InventorState>, Value::Nodes> m_shapes;
    std::map<const Value::Reals*, NodePtr> m_lists;
    std::map<std::pair<const InventorNode*, const InventorNode*>, NodePtr> m_colors;
    std::map<InventorState, std::vector<std::uint32_t>> m_firstEquals;
};

} // namespace patina

#include "core/exchange/shared/portable_shapes.h"

#include "core/edit/material/texture_edits.h"
#include "core/exchange/shared/imported_appearance.h"
#include "core/exchange/shared/imported_images.h"
#include "core/geometry/transforms.h"
#include "core/scene/graph.h"

namespace patina {
namespace {

/// Replaces a field's single child with a copy, and returns the copy.
Node& copiedChild(Node& parent, Id field)
{
    const NodePtr copy = std::make_shared<Node>(*parent.child(field));
    parent.set(field, Value::ofNode(copy));
    return *copy;
}

/// Returns the entries of a MultiTextureTransform or a MultiTextureCoordinate, or else the field's single node.
Value::Nodes entriesIn(const Node& parent, Id field)
{
    const Node* child = parent.child(field);
    return child && child->field(field) ? child->children(field) : parent.children(field);
}

void setEntries(Node& parent, Id field, Value::Nodes entries)
{
    const bool hasList = parent.child(field) && parent.child(field)->field(field);
    (hasList ? copiedChild(parent, field) : parent).set(field, Value(std::move(entries)));
}

/// By the standard a mesh's colours replace the material's colour and opacity. X_ITE multiplies them by a
/// PhysicalMaterial's colour, and by any material's opacity, so those must be neutral.
NodePtr appearanceUnderColors(const NodePtr& appearance, bool haveAlpha)
{
    NodePtr neutral = appearance;
    for (const Id side : {Id("material"), Id("backMaterial")}) {
        const Node* material = appearance->child(side);
        const bool tints = material && material->isSet("baseColor");
        const bool fades = material && haveAlpha && material->isSet("transparency");
        if (!tints && !fades)
            continue;
        neutral = std::make_shared<Node>(*neutral);
        Node& copy = copiedChild(*neutral, side);
        if (tints)
            copy.set("baseColor", {});
        if (fades)
            copy.set("transparency", {});
    }
    return neutral;
}

/// By the standard a normal map's green points where t grows in the texture. In X_ITE it points where t falls in the
/// geometry, whatever the TextureTransform does. The two agree if the geometry's t runs downwards, and the transform
/// turns it back.
class TextureFlipper {
public:
    explicit TextureFlipper(ImportedModel& model) : m_model(model) {}

    void flipIfBumpy(Node& shape)
    {
        const Node& appearance = *shape.child("appearance");
        const Node& geometry = *shape.child("geometry");
        const Node* coordinates = geometry.child("texCoord");
        if (!coordinates || coordinates->is("TextureCoordinateGenerator") || !needsFlip(appearance))
            return;
        const std::size_t setCount = std::max<std::size_t>(entriesIn(appearance, "textureTransform").size(), 1);
        NodePtr& flippedGeometry = m_geometries[{shape.children("geometry").back(), setCount}];
        if (!flippedGeometry)
            flippedGeometry = geometryFlipped(geometry, setCount);
        NodePtr& flippedAppearance = m_appearances[shape.children("appearance").back()];
        if (!flippedAppearance)
            flippedAppearance = appearanceFlipped(appearance);
        shape.set("geometry", Value::ofNode(flippedGeometry));
        shape.set("appearance", Value::ofNode(flippedAppearance));
    }

private:
    /// No flip is needed if the model's own transform mirrors the normal map.
    static bool needsFlip(const Node& appearance)
    {
        const Node* material = appearance.child("material");
        if (!material)
            return false;
        std::optional<std::string> mapping;
        for (const NodePtr& layer : material->children("extensions")) {
            if (layer->child("clearcoatNormalTexture"))
                mapping = layer->string("clearcoatNormalTextureMapping");
        }
        if (material->child("normalTexture"))
            mapping = material->string("normalTextureMapping");
        return mapping &&
               std::ranges::none_of(entriesIn(appearance, "textureTransform"), [&](const NodePtr& transform) {
                   return transform->string("mapping") == *mapping &&
                          glm::determinant(glm::mat2(textureMatrix(*transform))) < 0;
               });
    }

    /// The sets that the appearance uses come first.
    static NodePtr geometryFlipped(const Node& geometry, std::size_t setCount)
    {
        Value::Nodes sets = entriesIn(geometry, "texCoord");
        for (std::size_t set = 0; set < std::min(setCount, sets.size()); ++set) {
            Value::Reals points = sets[set]->reals("point");
            for (std::size_t t = 1; t < points.size(); t += 2)
                points[t] = roundedTo(7, 1 - points[t]);
            sets[set] = std::make_shared<Node>(*sets[set]);
            sets[set]->set("point", Value(std::move(points)));
        }
        NodePtr flipped = std::make_shared<Node>(geometry);
        setEntries(*flipped, "texCoord", std::move(sets));
        return flipped;
    }

    NodePtr appearanceFlipped(const Node& appearance)
    {
        const glm::dmat3 flip({1, 0, 0}, {0, -1, 0}, {0, 1, 1});
        Value::Nodes transforms = entriesIn(appearance, "textureTransform");
        if (transforms.empty())
            transforms.push_back(Node::make("TextureTransform"));
        for (NodePtr& transform : transforms) {
            const glm::mat4 old = textureMatrix(*transform);
            const std::string mapping = transform->string("mapping");
            transform = textureTransformOf(
                glm::dmat3({old[0].x, old[0].y, 0}, {old[1].x, old[1].y, 0}, {old[3].x, old[3].y, 1}) * flip);
            if (!mapping.empty())
                transform->set("mapping", Value::ofString(mapping));
        }
        NodePtr flipped = std::make_shared<Node>(appearance);
        setEntries(*flipped, "textureTransform", std::move(transforms));

        Value::Nodes layers = appearance.child("material")->children("extensions");
        const auto brushed = std::ranges::find(layers, Id("AnisotropyMaterialExtension"), &Node::kind);
        if (brushed != layers.end()) {
            *brushed = anisotropyReversed(**brushed);
            copiedChild(*flipped, "material").set("extensions", Value(std::move(layers)));
        }
        return flipped;
    }

    /// Anisotropy angles are measured in the geometry's coordinates, so after the flip they run in the opposite
    /// direction.
    NodePtr anisotropyReversed(const Node& layer)
    {
        NodePtr reversed = std::make_shared<Node>(layer);
        if (layer.isSet("anisotropyRotation"))
            reversed->set("anisotropyRotation", floatsValue({-layer.real("anisotropyRotation")}));
        const Node* map = layer.child("anisotropyTexture");
        if (!map)
            return reversed;
        NodePtr& known = m_anisotropyMaps[layer.children("anisotropyTexture").back()];
        if (!known) {
            known = std::make_shared<Node>(*map);
            if (const ImagePtr angles = ImportedImages(m_model).read(map->string("url")))
                known->set("url", Value::ofString(dataUrlOf(reversedAnisotropyPng(*angles))));
        }
        reversed->set("anisotropyTexture", Value::ofNode(known));
        return reversed;
    }

    ImportedModel& m_model;
    // These map each original to its replacement.
    std::map<std::pair<NodePtr, std::size_t>, NodePtr> m_geometries; ///< The key includes the number of flipped sets.
    std::map<NodePtr, NodePtr> m_appearances;
    std::map<NodePtr, NodePtr> m_anisotropyMaps;
};

} // namespace

void makeShapesPortable(ImportedModel& model)
{
    TextureFlipper flipper(model);
    std::map<std::pair<NodePtr, bool>, NodePtr> underColors;
    // A shape may share its appearance or its geometry with a shape that needs no change, so those are copied.
    visitNodes(*groupOf("Group", model.nodes), [&](Node& node) {
        if (!node.is(NodeRole::Shape))
            return true;
        if (!node.child("appearance") || !node.child("geometry"))
            return false;
        if (const Node* colors = node.child("geometry")->child("color")) {
            const std::pair key(node.children("appearance").back(), colors->is("ColorRGBA"));
            NodePtr& neutral = underColors[key];
            if (!neutral)
                neutral = appearanceUnderColors(key.first, key.second);
            node.set("appearance", Value::ofNode(neutral));
        }
        flipper.flipIfBumpy(node);
        return false;
    });
}

} // namespace patina

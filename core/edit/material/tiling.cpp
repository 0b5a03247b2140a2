#include "core/edit/material/tiling.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "core/edit/key_edits.h"
#include "core/edit/material/mapping_edits.h"
#include "core/scene/graph.h"

#include <algorithm>
#include <ranges>

namespace patina {

namespace {

void addMappingNames(const Node* material, std::set<std::string>& names)
{
    const MaterialPart* part = material ? materialPartOf(material->type()) : nullptr;
    if (!part)
        return;
    for (const TextureSlot& slot : part->textures) {
        if (material->child(slot.field) && !material->string(slot.mapping).empty())
            names.insert(material->string(slot.mapping));
    }
    for (const NodePtr& layer : material->children("extensions"))
        addMappingNames(layer.get(), names);
}

/// Returns the appearance's transforms, plus a new transform for each texture stage and mapping name that has none.
Value::Nodes transformsForAllMaps(const Node& appearance)
{
    Value::Nodes transforms = listIn(appearance, "textureTransform");
    const Node* texture = appearance.child("texture");
    const std::size_t stages = texture && texture->is(TextureKind::Multi) ? texture->children("texture").size() : 1;
    while (transforms.size() < std::max<std::size_t>(stages, 1))
        transforms.push_back(Node::make("TextureTransform"));
    std::set<std::string> names;
    addMappingNames(appearance.child("material"), names);
    for (const NodePtr& transform : transforms)
        names.erase(transform->string("mapping"));
    for (const std::string& name : names)
        transforms.emplace_back(Node::make("TextureTransform"))->set("mapping", Value::ofString(name));
    return transforms;
}

/// Reorders a list. Entries with a mapping name are kept, because a material may ask for them. `beyond` supplies any
/// entry past the end.
Value::Nodes reordered(const Value::Nodes& list, const std::vector<std::size_t>& order,
                       const std::function<NodePtr()>& beyond)
{
    Value::Nodes result;
    for (const std::size_t index : order)
        result.push_back(index < list.size() ? list[index] : beyond());
    for (const NodePtr& node : list) {
        if (!node->string("mapping").empty() && std::ranges::count(result, node) == 0)
            result.push_back(node);
    }
    return result;
}

void reorderTransforms(Document& document, const NodePtr& appearance, const std::vector<std::size_t>& order)
{
    if (listIn(*appearance, "textureTransform").empty())
        return;
    separateChildren(document, {appearance}, "textureTransform");
    setListIn(document, appearance, "textureTransform", "MultiTextureTransform",
              reordered(listIn(*appearance, "textureTransform"), order, [] { return Node::make("TextureTransform"); }));
}

void reorderCoordinates(Document& document, const Value::Nodes& shapes, const std::vector<std::size_t>& order)
{
    separateChildren(document, shapes, "geometry");
    NodeSet seen;
    for (const NodePtr& shape : shapes) {
        const NodePtr geometry = shape->children("geometry").back();
        if (!seen.insert(geometry.get()).second)
            continue;
        separateChildren(document, {geometry}, "texCoord");
        const Value::Nodes sets = listIn(*geometry, "texCoord");
        // Texture stages past the end use the last set (19775-1, 18.4.4). A mapping name may occur only once.
        const auto last = [&] {
            NodePtr set = sets.back()->string("mapping").empty() ? sets.back() : unnamedCopy(*sets.back());
            if (set != sets.back())
                set->set("mapping", {});
            return set;
        };
        setListIn(document, geometry, "texCoord", "MultiTextureCoordinate", reordered(sets, order, last));
    }
}

} // namespace

bool hasFlatMaps(const Node& appearance)
{
    bool has = appearance.is("X3DTexture2DNode");
    appearance.forEachChild([&](const Field& /*field*/, const NodePtr& child) {
        has = has || (!child->is("X3DEnvironmentTextureNode") && hasFlatMaps(*child));
    });
    return has;
}

double tilingOf(const Document& document, const Node& appearance)
{
    const Value::Nodes transforms = listIn(appearance, "textureTransform");
    const Value::Reals scale =
        transforms.empty() ? Value::Reals() : withKeyedValues(document, *transforms.front()).reals("scale");
    return scale.empty() || scale.front() == 0 ? 1 : std::abs(scale.front());
}

void setTiling(Document& document, const EditTargets& appearances, double tiling)
{
    if (!std::isnormal(tiling) || tiling < 0)
        throw EditError(trMessage("the tiling must be above 0"));
    document.edit(tr("Set the tiling"), [&] {
        // Appearances may share transforms, which must be scaled only once.
        std::map<NodePtr, double> factors;
        for (const EditTarget& target : appearances) {
            if (!target.node().is(NodeRole::Appearance) || !hasFlatMaps(target.node()))
                continue;
            const NodePtr appearance = target.make(document).node();
            const Value::Nodes transforms = transformsForAllMaps(*appearance);
            if (transforms != listIn(*appearance, "textureTransform")) {
                editAppearances(document, {}, [&] {
                    if (transforms.size() == 1)
                        setChild(document, appearance, "textureTransform", transforms.front());
                    else
                        setListIn(document, appearance, "textureTransform", "MultiTextureTransform", transforms);
                });
            }
            for (const NodePtr& transform : transforms)
                factors.try_emplace(transform, tiling / tilingOf(document, *appearance));
        }
        for (const auto& [transform, factor] : factors) {
            if (!transform->is(NodeRole::TextureTransform) || !transform->field("scale"))
                throw EditError(trMessage("one of the texture transforms has no scale to set"));
            Value::Reals scale = withKeyedValues(document, *transform).reals("scale");
            for (double& number : scale)
                number = roundedToDigits(6, number * factor);
            document.setField(transform, "scale", Value(std::move(scale)));
        }
    });
}

void reorderMappings(Document& document, const Node& multiTexture, const std::vector<std::size_t>& order)
{
    if (std::ranges::equal(order, std::views::iota(std::size_t{0}, order.size())))
        return;
    Value::Nodes appearances;
    Value::Nodes withSets;
    visitNodes(*document.content(), [&](Node& node) {
        if (node.is(NodeRole::Appearance) && node.child("texture") == &multiTexture)
            appearances.push_back(node.shared_from_this());
        const Node* appearance = node.is(NodeRole::Shape) ? node.child("appearance") : nullptr;
        if (appearance && appearance->child("texture") == &multiTexture && node.child("geometry") &&
            listIn(*node.child("geometry"), "texCoord").size() > 1)
            withSets.push_back(node.shared_from_this());
        return true;
    });
    for (const NodePtr& appearance : appearances)
        reorderTransforms(document, appearance, order);
    reorderCoordinates(document, withSets, order);
}

} // namespace patina

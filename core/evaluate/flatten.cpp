#include "core/evaluate/flatten.h"

#include "core/scene/bake_switch.h"
#include "core/scene/light_holder.h"
#include "core/scene/weather_group.h"
#include "core/scene/x3dom.h"

#include <algorithm>
#include <utility>

namespace patina {

Flattener::Flattener(FlatScene& flat, Version version, Expansion& expansion, SceneCache& cache, TextureRule rule)
    : m_flat(flat), m_version(version), m_expansion(expansion), m_traversal(&expansion), m_cache(cache), m_rule(rule)
{
}

void Flattener::addScene(Node& content)
{
    // The root always has a scope of its own, so that a light can be added there without listing all again.
    const std::uint32_t rootScope = addScope(addScope(nowhere));
    if (m_expansion.limitError(content).empty())
        visit({&content, nullptr, 0, true}, nowhere, {m_version, rootScope});
}

void Flattener::addChild(std::uint32_t parent, const ShownChild& child)
{
    visit(child, parent, {m_version, m_flat.occurrences[parent].scope});
}

bool Flattener::isScoped(const Node& node) const
{
    if (node.type().isDrawnAs(NodeRole::Light))
        return !m_cache.valuesOf(node).flag("global");
    return node.is(NodeRole::LocalFog) || node.is(NodeRole::ClipPlane);
}

std::uint32_t Flattener::addScope(std::uint32_t parent)
{
    m_flat.scopes.emplace_back().parent = parent;
    return static_cast<std::uint32_t>(m_flat.scopes.size() - 1);
}

void Flattener::visit(const ShownChild& child, std::uint32_t parent, Context context)
{
    Node& original = *child.node;
    const Node& node = m_cache.valuesOf(original);
    const auto self = static_cast<std::uint32_t>(m_flat.occurrences.size());
    const Occurrence* above = parent == nowhere ? nullptr : &m_flat.occurrences[parent];
    const bool followsView = node.is(GroupingKind::Billboard) || node.is(GroupingKind::Lod);
    Occurrence occurrence{above ? above->of(node) : Placement().of(node)};
    occurrence.node = original.shared_from_this();
    occurrence.values = &node;
    occurrence.parent = parent;
    occurrence.field = context.editable ? child.field : nullptr;
    occurrence.index = child.index;
    occurrence.scope = context.scope;
    occurrence.isOwn = context.editable && child.isOwn;
    occurrence.followsView = followsView || (above && above->followsView);
    occurrence.isWeather = (above && above->isWeather) || weatherRecipeOf(original);
    context.editable = occurrence.isOwn;
    const bool liesInCopy =
        above && child.isOwn && (above->isBakedCopy || (child.index == bakedChoice && isBakeSwitch(*above->node)));
    m_flat.occurrences.push_back(std::move(occurrence));
    m_flat.occurrences[self].isBakedCopy = liesInCopy && m_flat.originalOf(self) != &original;
    if (followsView)
        m_flat.viewDependent.push_back(self);
    if (node.isSet("bboxDisplay") && node.flag("bboxDisplay"))
        m_flat.boxed.push_back(self);

    switch (node.has(TypeTrait::Drawn) ? node.role() : NodeRole::None) {
    case NodeRole::Shape: addShape(node, self, context); break;
    case NodeRole::Geometry: // X3D forbids it among a group's children, but some programs take it.
        m_flat.items.push_back({self, context.scope, m_cache.meshOf(original), m_cache.defaultAppearance()});
        break;
    case NodeRole::Light: {
        Scope& scope = m_flat.scopes[node.flag("global") ? context.globalScope : context.scope];
        (node.is(LightKind::Environment) ? scope.environmentLights : scope.lights).push_back(self);
        if (node.is(LightKind::Environment))
            m_flat.environments[self] = m_cache.environmentOf(original);
        break;
    }
    case NodeRole::LocalFog: m_flat.scopes[context.scope].fogs.push_back(self); break;
    case NodeRole::ClipPlane: m_flat.scopes[context.scope].clipPlanes.push_back(self); break;
    case NodeRole::Background:
    case NodeRole::Fog:
    case NodeRole::Navigation:
    case NodeRole::Viewpoint:
        m_flat.bindables.push_back(self);
        if (context.included)
            m_flat.includedBindables.insert(&original);
        break;
    case NodeRole::Sensor: m_flat.sensors.push_back(self); break;
    case NodeRole::Inline: visitInline(original, self, context); break;
    // A group whose own effect is not drawn, such as a GeoLocation, still shows its children.
    default: visitChildren(node, self, context); break;
    }
    m_flat.occurrences[self].end = static_cast<std::uint32_t>(m_flat.occurrences.size());
}

void Flattener::addShape(const Node& shape, std::uint32_t self, const Context& context)
{
    Node* geometry = m_expansion.shown(shape.child("geometry"));
    if (!geometry || !geometry->type().isDrawnAs(NodeRole::Geometry))
        return;
    if (geometry->is(MeshKind::Points) && heldLight(*m_flat.occurrences[m_flat.occurrences[self].parent].node))
        return;
    const bool replacing = replacesColors(m_rule, context.version);
    Node* appearance = m_expansion.shown(shape.child("appearance"));
    m_flat.items.push_back({self, context.scope, m_cache.meshOf(*geometry),
                            isUnlit(*geometry) ? m_cache.unlitAppearanceOf(appearance)
                                               : m_cache.resolvedAppearanceOf(appearance, replacing)});
    m_flat.items.back().isWeather = m_flat.occurrences[self].isWeather;
    if (m_flat.occurrences[self].isBakedCopy)
        m_flat.items.back().baked = bakedPartAt(self);
}

BakedPart Flattener::bakedPartAt(std::uint32_t shape) const
{
    const auto standsForShape = [&](std::uint32_t occurrence) {
        const Node* original = m_flat.occurrences[occurrence].isBakedCopy ? m_flat.originalOf(occurrence) : nullptr;
        return original && original->is(NodeRole::Shape);
    };
    if (standsForShape(shape))
        return BakedPart::Surface;
    return standsForShape(m_flat.occurrences[shape].parent) ? BakedPart::Overlay : BakedPart::Ground;
}

void Flattener::visitInline(const Node& node, std::uint32_t self, Context context)
{
    const auto& scene = m_expansion.inlined(node).content;
    if (!scene)
        return;
    // Before X3D 4 an Inline's global lights always reached outside it.
    if (!node.flag("global") && context.version >= x3d40)
        context.globalScope = context.scope = addScope(context.scope);
    context.version = scene->version();
    context.included = true;
    m_traversal.forEachChild(node, [&](const ShownChild& content) { visit(content, self, context); });
}

void Flattener::visitChildren(const Node& node, std::uint32_t self, Context context)
{
    // The root has its scope already.
    bool needsScope = false;
    if (self != 0)
        m_traversal.forEachChild(node,
                                 [&](const ShownChild& child) { needsScope = needsScope || isScoped(*child.node); });
    if (needsScope)
        context.scope = m_flat.occurrences[self].scope = addScope(context.scope);
    m_traversal.forEachChild(node, [&](const ShownChild& child) { visit(child, self, context); });
}

bool isPlainGroup(const Node& node)
{
    return node.type().childFields.size() == 1 && !node.is(GroupingKind::Switch);
}

bool changesStructure(const Node& node, const Field& field)
{
    return field.has(FieldTrait::Structure) || field.type.holdsNodes() || node.is(NodeRole::Inline) ||
           (field.unknown && field.name == litAttribute);
}

} // namespace patina

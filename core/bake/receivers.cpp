#include "core/bake/receivers.h"

#include "core/base/translation.h"
#include "core/document/name_scope.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/evaluate/stage_coordinates.h"
#include "core/geometry/transforms.h"
#include "core/trace/shading/rasterised_shapes.h"

#include <algorithm>

namespace patina {

namespace {

using Reason = LeftOut::Reason;

constexpr std::size_t maxNamesShown = 3;

/// The nodes that a route leads to, or that a Script holds and so can change.
NodeSet animatedNodesOf(Document& document)
{
    const NameScope scope(document, *document.content());
    NodeSet animated;
    for (const Node* route : scope.nodesOfType("ROUTE")) {
        for (const Node* target : scope.among(document.index().nodesNamed(route->string("toNode"))))
            animated.insert(target);
    }
    for (const Node* script : scope.nodesOfType("Script")) {
        for (const NodePtr& field : script->children("field")) {
            for (const NodePtr& held : field->children("value"))
                animated.insert(held.get());
        }
    }
    return animated;
}

/// Whether the surface looks the same from all sides, and has no detail but that of one colour texture.
bool isMatt(const ResolvedAppearance& appearance, const Mesh& mesh)
{
    constexpr float leastRoughness = 0.5F;
    int colorTextures = 0;
    for (const TextureStage& stage : appearance.stages) {
        const bool isColor = stage.slot->use == TextureSlot::Use::Color;
        if ((!isColor && stage.slot->use != TextureSlot::Use::Occlusion) || (isColor && ++colorTextures > 1) ||
            coordinateSourceOf(stage, mesh) != CoordinateSource::Given || stage.texture.isCube())
            return false;
    }
    const Surface& front = appearance.front;
    if (appearance.shading == Shading::Phong)
        return colorTextures > 0 || !mesh.colors.empty() || !looksLikeMetal(front.color, front.vec3("specularColor"));
    return !hasExtensions(appearance) && front.real("metallic") < 0.5F && front.real("roughness") >= leastRoughness;
}

/// Whether the shape's texture can be shown by another Appearance.
bool hasPlainParts(const Node& shape)
{
    const Node* appearance = shape.child("appearance");
    const Node* material = appearance ? appearance->child("material") : nullptr;
    const Node* texture = appearance ? appearance->child("texture") : nullptr;
    return material && appearance->kind() == Id("Appearance") && materialKindOf(material->type()) &&
           !(texture && texture->is(TextureKind::Multi));
}

/// The node as the file has it, which for a prototype instance is not the node that is shown.
const Node& writtenNodeAt(const FlatScene& flat, std::uint32_t index)
{
    const Occurrence& occurrence = flat.occurrences[index];
    return *flat.occurrences[occurrence.parent].node->value(*occurrence.field).nodes()[occurrence.index];
}

std::string_view reasonText(Reason reason)
{
    switch (reason) {
    case Reason::Moves: return QT_TRANSLATE_NOOP("patina", "shapes that move are left out: %1");
    case Reason::Changes:
        return QT_TRANSLATE_NOOP("patina", "shapes are left out if an animation can hide, reshape or recolour them, if "
                                           "they are shared and move, or if they turn to the camera: %1");
    case Reason::InInline: return QT_TRANSLATE_NOOP("patina", "shapes in an Inline cast shadows, but get none: %1");
    case Reason::InPrototype:
        return QT_TRANSLATE_NOOP("patina", "shapes in a prototype cast shadows, but get none: %1");
    case Reason::DistantLevel:
        return QT_TRANSLATE_NOOP("patina", "only the first level of a LOD is baked, which leaves out: %1");
    case Reason::Unlit: return QT_TRANSLATE_NOOP("patina", "unlit shapes take no light, so they are left out: %1");
    case Reason::Transparent: return QT_TRANSLATE_NOOP("patina", "transparent shapes are left out: %1");
    case Reason::NotMatt:
        return QT_TRANSLATE_NOOP("patina", "full light is for matt surfaces, so shapes that shine or have other maps "
                                           "than a colour map are left out: %1");
    case Reason::Special: break;
    }
    return QT_TRANSLATE_NOOP("patina", "shapes with a shader, hatches or fog depths, and geometry outside a Shape, "
                                       "are left out: %1");
}

} // namespace

std::string LeftOut::message() const
{
    const std::string list = joined(names, ", ");
    const std::string pattern(reasonText(reason));
    return trMessage(pattern.c_str(),
                     shapeCount > names.size() ? trMessage("%1 (%2 shapes in all)", list, shapeCount) : list);
}

Address addressOf(const FlatScene& flat, std::uint32_t occurrence)
{
    Address address;
    for (; occurrence != 0; occurrence = flat.occurrences[occurrence].parent)
        address.push_back(flat.occurrences[occurrence].index);
    std::ranges::reverse(address);
    return address;
}

Receivers::Receivers(EvaluatedScene& scene, const BakeSettings& settings)
    : m_scene(scene), m_flat(scene.flat()), m_settings(settings), m_animated(animatedNodesOf(scene.document()))
{
    m_states.reserve(m_flat.occurrences.size());
    for (std::uint32_t index = 0; index < m_flat.occurrences.size(); ++index)
        m_states.push_back(index == 0 ? State() : stateAt(index));
    for (const DrawItem& item : m_flat.items) {
        const Mesh& mesh = *item.mesh->get();
        if (!(settings.occlusion || settings.light) || m_flat.occurrences[item.occurrence].hidden || item.isWeather ||
            mesh.indices.empty() || mesh.primitive != Mesh::Primitive::Triangles ||
            isInvisible(item.appearance->get(), mesh))
            continue;
        const std::variant<Construction, Reason> outcome = classify(item);
        if (const Construction* construction = std::get_if<Construction>(&outcome))
            m_constructions[item.occurrence] = *construction;
        else
            leaveOut(item, std::get<Reason>(outcome));
    }
}

Receivers::State Receivers::stateAt(std::uint32_t index) const
{
    const Occurrence& occurrence = m_flat.occurrences[index];
    const Node& node = *occurrence.node;
    const Node& parent = *m_flat.occurrences[occurrence.parent].node;
    State state = m_states[occurrence.parent];
    const auto exclude = [&](Reason reason, bool isStill) {
        // Embedding an Inline does not help a shape that is left out for another reason too.
        if (!state.reason || (state.reason == Reason::Moves && !isStill))
            state.reason = reason;
        state.isStill = state.isStill && isStill;
    };
    if (parent.is(GroupingKind::Lod) && occurrence.index > 0)
        exclude(Reason::DistantLevel, false);
    if (node.is(GroupingKind::Billboard) || node.type().childFields.size() > 1)
        exclude(Reason::Changes, !node.is(GroupingKind::Billboard));
    if (state.culprit != nowhere)
        return state;

    const Node& written = writtenNodeAt(m_flat, index);
    state.isShared = state.isShared || m_scene.document().useCount(written) > 1;
    if (m_animated.contains(&written)) {
        // The copy of a shared group would not get the group's events.
        const bool onlyMoves = occurrence.isOwn && isTransforming(node) && !state.isShared;
        if (!onlyMoves || !m_settings.includesAnimated)
            exclude(onlyMoves ? Reason::Moves : Reason::Changes, false);
    }
    if (!occurrence.isOwn || node.is(NodeRole::Inline)) {
        exclude(occurrence.isOwn ? Reason::InInline : Reason::InPrototype, true);
        state.culprit = index;
    }
    return state;
}

bool Receivers::isAnimatedInside(const Node& node) const
{
    bool isAnimated = m_animated.contains(&node);
    node.forEachChild([&](const Field&, const NodePtr& child) {
        // A baked copy shares the textures and their transforms, so those go on playing.
        const bool isShared = child->is(NodeRole::Texture) || child->is(NodeRole::TextureTransform);
        isAnimated = isAnimated || (!isShared && isAnimatedInside(*child));
    });
    return isAnimated;
}

bool Receivers::takesOcclusionMap(const Node& shape, const ResolvedAppearance& appearance) const
{
    const Scene& scene = m_scene.document().scene();
    return scene.version() >= x3d40 && hasPlainParts(shape) && !appearance.back &&
           appearance.kind->slotOf("occlusionTexture") && appearance.stages.size() + 1 < maxTextures &&
           !isAnimatedInside(*shape.child("appearance"));
}

std::variant<Construction, Reason> Receivers::classify(const DrawItem& item) const
{
    if (const std::optional<Reason> reason = m_states[item.occurrence].reason)
        return *reason;
    const Node& shape = *m_flat.occurrences[item.occurrence].node;
    const Mesh& mesh = *item.mesh->get();
    const ResolvedAppearance& appearance = item.appearance->get();
    if (shape.kind() != Id("Shape") || needsRasteriser(appearance, mesh) || appearance.hatchStyle != 0 ||
        !appearance.filled || !mesh.fogDepths.empty())
        return Reason::Special;
    if (isAnimatedInside(*shape.child("geometry")))
        return Reason::Changes;
    if (appearance.shading == Shading::Unlit)
        return Reason::Unlit;
    const bool hasHoles = alphaCutoffOf(appearance, mesh) >= 0;
    if (appearance.isGlass() || (hasHoles && !(m_settings.occlusion && takesOcclusionMap(shape, appearance))))
        return Reason::Transparent;

    const bool isTextured = appearance.stageFor(TextureSlot::Use::Color) != nullptr;
    const bool changesColor = isAnimatedInside(*shape.child("appearance"));
    if (m_settings.light && !hasHoles && !changesColor && isMatt(appearance, mesh) &&
        (!isTextured || hasPlainParts(shape)))
        return isTextured ? Construction::LightOverlay : Construction::LightMap;
    if (!m_settings.occlusion)
        return changesColor ? Reason::Changes : Reason::NotMatt;
    return takesOcclusionMap(shape, appearance) ? Construction::OcclusionMap : Construction::OcclusionOverlay;
}

void Receivers::leaveOut(const DrawItem& item, Reason reason)
{
    auto group = std::ranges::find(m_leftOut, reason, &LeftOut::reason);
    if (group == m_leftOut.end())
        group = m_leftOut.insert(group, LeftOut{reason});
    ++group->shapeCount;
    const std::uint32_t culprit = m_states[item.occurrence].culprit;
    const std::uint32_t own = culprit == nowhere ? item.occurrence : culprit;
    if (Address address = addressOf(m_flat, own); group->addresses.empty() || group->addresses.back() != address)
        group->addresses.push_back(std::move(address));

    // A Shape seldom has a name, but one of the groups around it may.
    std::uint32_t named = own;
    while (named != 0 && culprit == nowhere && writtenNodeAt(m_flat, named).name().empty())
        named = m_flat.occurrences[named].parent;
    const Node& node = writtenNodeAt(m_flat, named == 0 ? own : named);
    const Node* geometry = node.child("geometry");
    const bool isUnnamed = node.name().empty() && geometry && geometry->name().empty();
    const std::string name = isUnnamed                         ? trMessage("an unnamed %1", geometry->title())
                             : node.name().empty() && geometry ? geometry->name()
                                                               : node.title();
    if (group->names.size() < maxNamesShown && std::ranges::count(group->names, name) == 0)
        group->names.push_back(name);
}

bool Receivers::isStill(const DrawItem& item) const
{
    return m_states[item.occurrence].isStill;
}

std::optional<Construction> Receivers::constructionAt(std::uint32_t occurrence) const
{
    const auto found = m_constructions.find(occurrence);
    return found == m_constructions.end() ? std::nullopt : std::optional(found->second);
}

} // namespace patina

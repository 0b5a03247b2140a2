#include "list/flat_scene.h"

#include "geometry/mesh_builder.h"
#include "geometry/transforms.h"

#include <algorithm>
#include <array>
#include <ranges>
#include <utility>

namespace patina {
namespace {

bool isPlainLight(const Node& node)
{
    return node.is("DirectionalLight") || node.is("PointLight") || node.is("SpotLight");
}

/// The fields whose nodes are drawn as a node's children.
std::vector<const Field*> childFields(const Node& node)
{
    switch (node.kind()) {
    case Id("CADFace"): return {node.field("shape")};
    case Id("LayerSet"): return {node.field("layers")};
    case Id("GeoLOD"): return {node.field("rootNode")};
    case Id("HAnimHumanoid"): return {node.field("skeleton"), node.field("skin"), node.field("viewpoints")};
    default: break;
    }
    const Field* children = node.type().field("children");
    const bool groups = children && !node.is("LoadSensor") && node.type().component != "Sound";
    return groups ? std::vector{children} : std::vector<const Field*>();
}

class Flattener {
public:
    Flattener(Expansion& expansion, DerivedCache& cache, TextureRule rule)
        : m_expansion(expansion), m_cache(cache), m_rule(rule)
    {
    }

    FlatScene run(Node& content, Version version)
    {
        m_flat.scopes.emplace_back();
        if (m_expansion.excess(content).empty())
            visit(content, {}, {.version = version});
        return std::move(m_flat);
    }

private:
    /// What holds for all under a node.
    struct Context {
        Version version;
        std::uint32_t scope = 0;
        std::uint32_t globalScope = 0;
        bool editable = true;
        bool included = false;
    };

    std::uint32_t addScope(std::uint32_t parent)
    {
        m_flat.scopes.emplace_back().parent = parent;
        return static_cast<std::uint32_t>(m_flat.scopes.size() - 1);
    }

    void visit(Node& original, Occurrence occurrence, Context context)
    {
        const Node& node = m_cache.valuesOf(original);
        const auto self = static_cast<std::uint32_t>(m_flat.occurrences.size());
        occurrence.node = original.shared_from_this();
        occurrence.values = &node;
        occurrence.hidden =
            occurrence.hidden || (node.isSet("visible") && !node.integers("visible").empty() && !node.flag("visible"));
        if (isTransforming(node)) {
            occurrence.local = localMatrix(node);
            occurrence.world *= occurrence.local;
        }
        occurrence.followsView = occurrence.followsView || node.kind() == Id("Billboard") || node.kind() == Id("LOD");
        m_flat.occurrences.push_back(std::move(occurrence));
        if (node.isSet("bboxDisplay") && node.flag("bboxDisplay"))
            m_flat.boxed.push_back(self);

        if (node.is("Shape")) {
            addShape(node, self, context);
        } else if (isPlainLight(node)) {
            m_flat.scopes[node.flag("global") ? context.globalScope : context.scope].lights.push_back(self);
        } else if (node.is("LocalFog")) {
            m_flat.scopes[context.scope].fogs.push_back(self);
        } else if (node.is("ClipPlane")) {
            m_flat.scopes[context.scope].clipPlanes.push_back(self);
        } else if (node.is("X3DBindableNode")) {
            m_flat.bindables.push_back(self);
            if (context.included)
                m_flat.includedBindables.insert(&original);
        } else if (node.is("TouchSensor") || node.is("ProximitySensor") || node.is("VisibilitySensor")) {
            m_flat.sensors.push_back(self);
        } else if (node.is("Inline")) {
            visitInline(original, self, context);
        } else {
            visitChildren(node, self, context);
        }
        m_flat.occurrences[self].end = static_cast<std::uint32_t>(m_flat.occurrences.size());
    }

    Occurrence under(std::uint32_t parent) const
    {
        return {.node = {},
                .parent = parent,
                .world = m_flat.occurrences[parent].world,
                .hidden = m_flat.occurrences[parent].hidden,
                .followsView = m_flat.occurrences[parent].followsView};
    }

    void addShape(const Node& shape, std::uint32_t self, const Context& context)
    {
        Node* geometry = m_expansion.shown(shape.child("geometry"));
        if (!geometry || !isDrawnGeometry(geometry->type()))
            return;
        const bool replacing = m_rule == TextureRule::Standard && context.version < x3d40;
        m_flat.items.push_back({self, context.scope, m_cache.meshOf(*geometry),
                                m_cache.lookOf(m_expansion.shown(shape.child("appearance")), replacing)});
    }

    void visitInline(const Node& node, std::uint32_t self, Context context)
    {
        const auto& scene = m_expansion.inlined(node).content;
        if (!scene)
            return;
        // Before X3D 4 an Inline's global lights always reached outside it.
        if (!node.flag("global") && context.version >= x3d40)
            context.globalScope = context.scope = addScope(context.scope);
        visit(scene->content(), under(self), {scene->version(), context.scope, context.globalScope, false, true});
    }

    void visitChildren(const Node& node, std::uint32_t self, Context context)
    {
        if (node.is("Billboard") || node.is("LOD"))
            m_flat.viewDependent.push_back(self);
        bool hasOwnScope = false;
        for (const Field* field : childFields(node)) {
            const Value::Nodes& children = node.value(*field).nodes();
            for (const NodePtr& child : children) {
                const Node* shown = m_expansion.shown(child.get());
                if (!hasOwnScope && shown &&
                    (isPlainLight(*shown) || shown->is("LocalFog") || shown->is("ClipPlane"))) {
                    context.scope = addScope(context.scope);
                    hasOwnScope = true;
                }
            }
            for (std::uint32_t i = 0; i < children.size(); ++i) {
                Node* shown = m_expansion.shown(children[i].get());
                if (!shown || (node.is("Switch") && std::cmp_not_equal(i, node.integer("whichChoice"))))
                    continue;
                Occurrence occurrence = under(self);
                occurrence.field = context.editable ? field : nullptr;
                occurrence.index = i;
                Context inner = context;
                inner.editable = context.editable && shown == children[i].get();
                visit(*shown, std::move(occurrence), inner);
            }
        }
    }

    Expansion& m_expansion;
    DerivedCache& m_cache;
    TextureRule m_rule;
    FlatScene m_flat;
};

} // namespace

FlatScene flatten(Node& content, Version version, Expansion& expansion, DerivedCache& cache, TextureRule rule)
{
    return Flattener(expansion, cache, rule).run(content, version);
}

std::uint32_t localFogIn(const FlatScene& flat, std::uint32_t scope)
{
    for (; scope != nowhere; scope = flat.scopes[scope].parent) {
        for (const std::uint32_t index : flat.scopes[scope].fogs | std::views::reverse) {
            if (const Node& fog = *flat.occurrences[index].values;
                fog.flag("enabled") && fog.real("visibilityRange") > 0)
                return index;
        }
    }
    return nowhere;
}

bool shapesTheLists(const Node& node, const Field& field)
{
    switch (field.id) {
    case Id("visible"):
    case Id("bboxDisplay"):
    case Id("whichChoice"):
    case Id("global"):
    case Id("castShadow"):
    case Id("version"): return true;
    default: return field.type.holdsNodes() || node.is("Inline");
    }
}

bool isDrawn(const NodeType& type)
{
    if (type.is("X3DGeometryNode"))
        return isDrawnGeometry(type);
    switch (type.id) {

    case Id("ImageCubeMapTexture"):
    case Id("ProgramShader"):
    case Id("PackagedShader"):
    case Id("ShaderProgram"):
    case Id("HAnimDisplacer"):
    case Id("HAnimMotion"): return false;
    default: break;
    }
    constexpr std::array<std::string_view, 8> undrawn{
        "Geospatial",       "Layering",          "Layout",         "NURBS", "ParticleSystems",
        "RigidBodyPhysics", "TextureProjection", "VolumeRendering"};
    return type.origin != NodeType::Origin::Unknown && !type.is("X3DTexture3DNode") &&
           (std::ranges::count(undrawn, type.component) == 0 || type.is("CoordinateDouble"));
}

} // namespace patina

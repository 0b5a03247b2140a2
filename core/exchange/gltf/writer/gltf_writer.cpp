#include "core/exchange/gltf/writer/gltf_writer.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/gltf/writer/gltf_animation_writer.h"
#include "core/exchange/gltf/writer/gltf_light_camera_writer.h"
#include "core/exchange/gltf/writer/gltf_mesh_writer.h"
#include "core/exchange/gltf/writer/gltf_variants.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/geometry/transforms.h"

namespace patina {
namespace {

/// The glTF nodes that one X3D node becomes, from the outside in.
struct NodeChain {
    std::vector<QJsonObject> nodes{1};
    std::size_t turning = 0; ///< The index of the node with the rotation. The first node has the translation.
    std::size_t scaling = 0;
};

void setTranslation(QJsonObject& node, glm::dvec3 shift)
{
    // At map coordinates a float is good to only half a metre.
    if (shift != glm::dvec3(0) && std::isfinite(shift.x + shift.y + shift.z))
        node["translation"] = QJsonArray{shift.x, shift.y, shift.z};
}

/// A Transform is T C R SR S -SR -C, but a glTF node is only T R S. So a centre or a scale orientation needs extra
/// nodes, unless the first node can absorb it.
NodeChain chainOf(const Node& transform, bool moves)
{
    const glm::dvec3 center = exactVector(transform, "center");
    const glm::dvec3 scale = exactVector(transform, "scale");
    const glm::dquat axes = quaternionOf(transform.vec4("scaleOrientation"));
    const bool hasAxes = axes != glm::dquat(1, 0, 0, 0) && (moves || scale != glm::dvec3(scale.x));
    const bool hasCenter = moves && center != glm::dvec3(0);
    NodeChain chain;
    std::vector<QJsonObject>& nodes = chain.nodes;
    setTranslation(nodes.back(), exactVector(transform, "translation") +
                                     (moves ? glm::dvec3(0) : center - glm::dmat3(localMatrix(transform)) * center));
    if (hasCenter)
        setTranslation(nodes.emplace_back(), center);
    chain.turning = nodes.size() - 1;
    setRotation(nodes.back(), quaternionOf(transform.vec4("rotation")));
    if (hasAxes)
        setRotation(nodes.emplace_back(), axes);
    chain.scaling = nodes.size() - 1;
    if (scale != glm::dvec3(1))
        nodes.back()["scale"] = jsonList(scale);
    if (hasAxes)
        setRotation(nodes.emplace_back(), glm::conjugate(axes));
    if (hasCenter)
        setTranslation(nodes.emplace_back(), -center);
    return chain;
}

class GltfWriter {
public:
    GltfWriter(EvaluatedScene& scene, bool compressesMeshes, ExportLosses& losses)
        : m_flat(scene.flat()), m_expansion(scene.document().expansion()), m_losses(losses),
          m_builder(compressesMeshes), m_materials(m_builder, losses), m_lightsAndCameras(scene, m_builder, losses),
          m_animations(scene.document(), m_builder, losses),
          m_replacesColors(scene.document().scene().version() < x3d40)
    {
    }

    QByteArray write(bool binary, const Progress& proceeds)
    {
        for (std::size_t i = 0; i < m_flat.items.size(); ++i) {
            reportProgress(proceeds, static_cast<double>(i) / static_cast<double>(m_flat.items.size()));
            if (const DrawItem& item = m_flat.items[i]; m_flat.isShown(item) && primitiveOf(item))
                m_items[item.occurrence] = &item;
        }
        const QJsonArray roots = m_flat.occurrences.empty() ? QJsonArray() : childrenOf(0, true);
        m_builder.add("scenes", roots.isEmpty() ? QJsonObject() : QJsonObject{{"nodes", roots}});
        m_animations.write();
        QJsonObject asset{{"version", "2.0"}, {"generator", "Patina"}};
        if (!m_copyrights.empty())
            asset["copyright"] = QString::fromStdString(joined(m_copyrights, "; "));
        QJsonObject top{{"asset", asset}, {"scene", 0}};
        if (!m_lightsAndCameras.lights().isEmpty())
            m_builder.set(top, "extensions/KHR_lights_punctual/lights", m_lightsAndCameras.lights());
        if (!m_variants.isEmpty())
            m_builder.set(top, "extensions/KHR_materials_variants/variants", m_variants);
        return m_builder.bytes(top, binary);
    }

private:
    std::string materialNameOf(const Node& shape) const
    {
        const Node* given = m_expansion.shown(shape.child("appearance"));
        const Node* material = given ? given->child("material") : nullptr;
        return material && !material->name().empty() ? material->name() : given ? given->name() : "";
    }

    const std::optional<QJsonObject>& primitiveOf(const DrawItem& item)
    {
        const Mesh& mesh = *item.mesh->get();
        const ResolvedAppearance& appearance = item.appearance->get();
        const std::vector<ShapeVariant> variants = variantsOf(m_flat, item.occurrence, m_switches);
        const auto [entry, isNew] =
            m_primitives.try_emplace({&mesh, &appearance, variants.empty() ? nowhere : item.occurrence});
        if (isNew && !mesh.indices.empty()) {
            GltfMaterialWriter::Written material =
                m_materials.write(appearance, mesh, materialNameOf(*m_flat.occurrences[item.occurrence].node));
            const QJsonArray mappings = mappingsOf(variants, mesh, material);
            QJsonObject primitive = primitiveJson(m_builder, mesh, appearance, material);
            if (!mappings.isEmpty())
                m_builder.set(primitive, "extensions/KHR_materials_variants/mappings", mappings);
            entry->second = primitive;
        }
        return entry->second;
    }

    /// Writes the variants' materials, and adds to `shown` the texture coordinates that they need.
    QJsonArray mappingsOf(const std::vector<ShapeVariant>& variants, const Mesh& mesh,
                          GltfMaterialWriter::Written& shown)
    {
        QJsonArray mappings;
        for (const auto& [name, shape] : variants) {
            NodeReader reader(m_expansion);
            const ResolvedAppearance appearance = resolvedAppearanceOf(m_expansion.shown(shape->child("appearance")),
                                                                       m_replacesColors, reader, m_textures);
            const GltfMaterialWriter::Written material = m_materials.write(appearance, mesh, materialNameOf(*shape));
            const auto [own, others] = std::ranges::mismatch(material.sets, shown.sets);
            if (own != material.sets.end() && others != shown.sets.end()) {
                m_losses.insert(trMessage(
                    "the variant %1 maps its textures in another way, so a shape keeps its first material", name));
                continue;
            }
            shown.sets.insert(shown.sets.end(), own, material.sets.end());
            const QJsonObject variant{{"name", toQt(name)}};
            const qsizetype index = std::find(m_variants.cbegin(), m_variants.cend(), variant) - m_variants.cbegin();
            if (index == m_variants.size())
                m_variants << variant;
            mappings << QJsonObject{{"material", material.index}, {"variants", QJsonArray{index}}};
        }
        return mappings;
    }

    std::vector<std::uint32_t> occurrencesIn(std::uint32_t parent) const
    {
        std::vector<std::uint32_t> children;
        for (std::uint32_t child = parent + 1; child < m_flat.occurrences[parent].end;
             child = m_flat.occurrences[child].end)
            children.push_back(child);
        return children;
    }

    int meshOf(const std::vector<std::uint32_t>& shapes)
    {
        QJsonArray primitives;
        for (const std::uint32_t shape : shapes)
            primitives << primitiveOf(*m_items.at(shape)).value_or(QJsonObject());
        QJsonObject mesh{{"primitives", primitives}};
        if (const std::string& name = m_flat.occurrences[shapes.front()].node->name(); !name.empty())
            mesh["name"] = QString::fromStdString(name);
        return m_builder.addOnce("meshes", mesh);
    }

    /// A group's shapes are the parts of its own mesh, unless that would lose their names.
    std::vector<std::uint32_t> ownShapesOf(std::uint32_t group) const
    {
        std::vector<std::uint32_t> shapes = occurrencesIn(group);
        std::erase_if(shapes, [&](std::uint32_t child) { return !m_items.contains(child); });
        const auto isNamed = [&](std::uint32_t shape) { return !m_flat.occurrences[shape].node->name().empty(); };
        return shapes.size() > 1 && std::ranges::any_of(shapes, isNamed) ? std::vector<std::uint32_t>() : shapes;
    }

    QJsonArray childrenOf(std::uint32_t parent, bool withShapes)
    {
        QJsonArray children;
        for (const std::uint32_t child : occurrencesIn(parent)) {
            if (const std::optional<int> written =
                    withShapes || !m_items.contains(child) ? nodeOf(child) : std::nullopt)
                children << *written;
        }
        return children;
    }

    /// Returns nothing for an occurrence that shows nothing and has no name.
    std::optional<int> nodeOf(std::uint32_t index)
    {
        const Occurrence& occurrence = m_flat.occurrences[index];
        const Node& node = *occurrence.node;
        if (node.is("WorldInfo") && node.string("title") == copyrightTitle)
            m_copyrights.insert(node.strings("info").begin(), node.strings("info").end());
        if (occurrence.hidden || occurrence.otherLevel)
            return std::nullopt;
        NodeChain chain = isTransforming(node)   ? chainOf(node, m_animations.moves(node))
                          : hasLocalMatrix(node) ? chainOf(*transformOf(localMatrix(node)), false)
                                                 : NodeChain();
        QJsonObject& inner = chain.nodes.back();
        if (node.is(GroupingKind::Billboard)) {
            const glm::mat4 turn = glm::inverse(m_flat.occurrences[occurrence.parent].world) * occurrence.world;
            if (std::isnormal(glm::determinant(turn)))
                setRotation(inner, glm::normalize(glm::quat_cast(glm::dmat3(rotationOf(turn)))));
            m_losses.insert(trMessage("glTF has no billboards, so each one is fixed to face the first viewpoint"));
        }
        if (const std::optional<QJsonObject> lightOrCamera = m_lightsAndCameras.nodeOf(occurrence)) {
            inner = *lightOrCamera;
        } else if (m_items.contains(index)) {
            inner["mesh"] = meshOf({index});
        } else {
            const std::vector<std::uint32_t> shapes = ownShapesOf(index);
            const QJsonArray children = childrenOf(index, shapes.empty());
            if (shapes.empty() && children.isEmpty() && (node.name().empty() || !isTransforming(node)))
                return std::nullopt;
            if (!shapes.empty())
                inner["mesh"] = meshOf(shapes);
            if (!children.isEmpty())
                inner["children"] = children;
        }
        if (!node.name().empty())
            chain.nodes.front()["name"] = QString::fromStdString(node.name());
        return add(chain, node);
    }

    int add(NodeChain& chain, const Node& node)
    {
        std::vector<int> written(chain.nodes.size());
        for (std::size_t i = written.size(); i-- > 0;) {
            if (i + 1 < written.size())
                chain.nodes[i]["children"] = QJsonArray{written[i + 1]};
            written[i] = m_builder.add("nodes", chain.nodes[i]);
        }
        const bool isView = node.is(NodeRole::Viewpoint);
        m_animations.addTarget(node, isView ? Id("position") : Id("translation"), written.front(), "translation");
        m_animations.addTarget(node, isView ? Id("orientation") : Id("rotation"), written[chain.turning], "rotation");
        m_animations.addTarget(node, "scale", written[chain.scaling], "scale");
        return written.front();
    }

    const FlatScene& m_flat;
    Expansion& m_expansion;
    ExportLosses& m_losses;
    GltfBuilder m_builder;
    GltfMaterialWriter m_materials;
    GltfLightCameraWriter m_lightsAndCameras;
    GltfAnimationWriter m_animations;
    bool m_replacesColors;
    TextureReader m_textures;
    NodeMap<bool> m_switches;
    QJsonArray m_variants;
    /// By the mesh, the appearance, and for a shape with variants its occurrence.
    std::map<std::tuple<const Mesh*, const ResolvedAppearance*, std::uint32_t>, std::optional<QJsonObject>>
        m_primitives;
    std::unordered_map<std::uint32_t, const DrawItem*> m_items; ///< The items to write, by occurrence.
    std::set<std::string> m_copyrights;
};

} // namespace

QByteArray gltfOf(EvaluatedScene& scene, const GltfOptions& options, ExportLosses& losses, const Progress& proceeds)
{
    return GltfWriter(scene, options.compressesMeshes, losses).write(options.isBinary, proceeds);
}

} // namespace patina

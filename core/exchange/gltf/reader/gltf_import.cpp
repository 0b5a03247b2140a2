#include "core/exchange/gltf/reader/gltf_import.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/gltf/reader/gltf_animations.h"
#include "core/exchange/gltf/reader/gltf_lights_and_cameras.h"
#include "core/exchange/gltf/reader/gltf_shapes.h"
#include "core/geometry/decomposition.h"
#include "core/geometry/transforms.h"

#include <QJsonArray>

#include <glm/gtc/type_ptr.hpp>

namespace patina {
namespace {

/// Keeps translation, rotation and scale as the file has them, because an animation may set one and keep the others.
NodePtr transformOfParts(glm::dvec3 translation, glm::dvec4 turn, glm::dvec3 scale)
{
    NodePtr transform = Node::make("Transform");
    const glm::dvec4 rotation = axisAndAngle(glm::dquat(turn.w, turn.x, turn.y, turn.z));
    setUnlessDefault(*transform, "translation", vectorValue(translation));
    setUnlessDefault(*transform, "rotation", floatsValue({rotation.x, rotation.y, rotation.z, rotation.w}));
    setUnlessDefault(*transform, "scale", vectorValue(scale));
    return transform;
}

NodePtr transformOfNode(const tinygltf::Node& node)
{
    if (node.matrix.size() == 16)
        return transformOf(glm::make_mat4(node.matrix.data()));
    return transformOfParts(node.translation.size() == 3 ? glm::make_vec3(node.translation.data()) : glm::dvec3(0),
                            node.rotation.size() == 4 ? glm::make_vec4(node.rotation.data()) : glm::dvec4(0, 0, 0, 1),
                            node.scale.size() == 3 ? glm::make_vec3(node.scale.data()) : glm::dvec3(1));
}

bool isKnownExtension(std::string_view name)
{
    constexpr std::array<std::string_view, 13> others{
        "EXT_mesh_gpu_instancing",    "EXT_meshopt_compression", "EXT_texture_webp",
        "KHR_draco_mesh_compression", "KHR_lights_punctual",     "KHR_materials_pbrSpecularGlossiness",
        "KHR_materials_unlit",        "KHR_materials_variants",  "KHR_mesh_quantization",
        "KHR_meshopt_compression",    "KHR_node_visibility",     "KHR_texture_basisu",
        "KHR_texture_transform"};
    return std::ranges::count(others, name) > 0 ||
           std::ranges::any_of(materialLayers(), [&](const MaterialLayer& layer) {
               return layer.parameters.front().gltfKey.starts_with(concat("extensions/", name, '/'));
           });
}

bool hasExtras(const QJsonValue& json)
{
    return std::ranges::any_of(std::array{"scenes", "nodes", "meshes", "materials"}, [&](const char* list) {
        const QJsonArray entries = json[list].toArray();
        return std::any_of(entries.begin(), entries.end(),
                           [](const QJsonValue& entry) { return !entry["extras"].toObject().isEmpty(); });
    });
}

class GltfConverter {
public:
    GltfConverter(ImportedModel& model, const Progress& proceeds)
        : m_model(model), m_proceeds(proceeds), m_file(model), m_nodes(m_file.parts().nodes), m_shapes(m_file, model),
          m_parents(m_nodes.size(), -1), m_transforms(m_nodes.size())
    {
        for (int parent = 0; parent < std::ssize(m_nodes); ++parent) {
            for (const int child : m_nodes[parent].children) {
                if (child >= 0 && child < std::ssize(m_nodes))
                    m_parents[child] = parent;
            }
        }
    }

    void run()
    {
        addScene();
        addAnimations(m_model, animationsOf(m_file, m_transforms, m_model.losses));
        if (const std::string& copyright = m_file.parts().asset.copyright; !copyright.empty())
            m_model.nodes.push_back(worldInfoOf(copyrightTitle, {plainText(copyright)}));
        for (const std::string& name : m_file.parts().extensionsUsed) {
            if (!isKnownExtension(name))
                m_model.losses.insert(trMessage("the extension %1 is not imported", plainText(name)));
        }
        if (hasExtras(m_file.json()))
            m_model.losses.insert(trMessage("the data that other programs keep in \"extras\" is not imported"));
    }

private:
    /// One pass over the nodes, with the materials of one variant.
    struct Pass {
        int variant;
        std::map<int, NodePtr> made = {}; ///< An entry is null while its node's children are being made.
    };

    std::vector<int> roots()
    {
        const std::vector<tinygltf::Scene>& scenes = m_file.parts().scenes;
        std::vector<int> nodes;
        for (int i = 0; scenes.empty() && i < std::ssize(m_nodes); ++i) {
            if (m_parents[i] < 0)
                nodes.push_back(i);
        }
        const int wanted = m_file.parts().defaultScene;
        const int shown = wanted >= 0 && wanted < std::ssize(scenes) ? wanted : 0;
        for (int i = 0; i < std::ssize(scenes); ++i) {
            if (i == shown)
                nodes = scenes[i].nodes;
            else
                m_model.losses.insert(scenes[i].name.empty()
                                          ? trMessage("only the default scene is imported, and not scene %1", i)
                                          : trMessage("only the default scene is imported, and not scene %1, \"%2\"", i,
                                                      plainText(scenes[i].name)));
        }
        return nodes;
    }

    /// Each variant is the whole scene, and shares with the others all that it does not change.
    void addScene()
    {
        const std::vector<int> top = roots();
        const auto sceneIn = [&](int variant) {
            Pass pass{variant};
            return convertAll(top, pass, 0);
        };
        m_model.nodes = sceneIn(-1);
        for (int mesh = 0; mesh < std::ssize(m_file.parts().meshes); ++mesh) {
            if (m_nodes.empty())
                m_model.nodes.push_back(groupOf("Group", m_shapes.of(mesh, -1, {}, -1)));
            else if (!m_meshesShown.contains(mesh) && m_file.parts().scenes.size() < 2)
                m_model.losses.insert(trMessage("meshes that are not in any scene are left out"));
        }

        Value::Nodes choices;
        for (const QJsonValue variant : m_file.json()["extensions"]["KHR_materials_variants"]["variants"].toArray())
            choices.push_back(groupOf("Group", sceneIn(static_cast<int>(choices.size())),
                                      variant["name"].toString("Variant").toStdString()));
        if (choices.empty())
            return;
        auto shown =
            std::ranges::find(choices, m_model.nodes, [](const NodePtr& group) { return group->children("children"); });
        if (shown == choices.end())
            shown = choices.insert(choices.begin(), groupOf("Group", m_model.nodes, "Default"));
        const NodePtr variants = groupOf("Switch", choices, "Variants");
        variants->set("whichChoice", Value::ofInteger(static_cast<std::int32_t>(shown - choices.begin())));
        m_model.nodes = {variants};
    }

    Value::Nodes convertAll(const std::vector<int>& indices, Pass& pass, std::size_t depth)
    {
        checkNesting(depth, m_model.path);
        Value::Nodes nodes;
        for (const int index : indices) {
            if (index >= 0 && index < std::ssize(m_nodes) && pass.made.try_emplace(index).second)
                pass.made[index] = convert(index, pass, depth);
            if (pass.made[index])
                nodes.push_back(pass.made[index]);
            else
                m_model.losses.insert(trMessage("node %1 is missing, or contains itself", index));
        }
        return nodes;
    }

    NodePtr convert(int index, Pass& pass, std::size_t depth)
    {
        if (pass.variant < 0 && pass.made.size() % (m_nodes.size() / 100 + 1) == 0)
            reportProgress(m_proceeds, static_cast<double>(pass.made.size()) / static_cast<double>(m_nodes.size()));
        const tinygltf::Node& node = m_nodes[index];
        Value::Nodes children;
        try {
            children = shapesOf(index, pass.variant);
            const Value::Nodes& lightAndCamera = lightAndCameraOf(index);
            children.insert(children.end(), lightAndCamera.begin(), lightAndCamera.end());
        } catch (const GltfPartError& fault) {
            m_model.losses.insert(trMessage("a part of node %1 is left out: %2",
                                            node.name.empty() ? concat(index) : plainText(node.name), fault.what()));
        }
        std::ranges::copy(convertAll(node.children, pass, depth + 1), std::back_inserter(children));
        for (const NodePtr& earlier : m_transforms[index]) {
            if (earlier->children("children") == children)
                return earlier;
        }
        NodePtr transform = m_transforms[index].emplace_back(transformOfNode(node));
        transform->setName(node.name);
        setUnlessDefault(*transform, "children", Value(std::move(children)));
        setUnlessDefault(*transform, "visible",
                         Value::ofBool(extensionOf(node.extensions, "KHR_node_visibility")["visible"].toBool(true)));
        return transform;
    }

    glm::dmat4 worldOf(int index) const
    {
        glm::dmat4 world(1);
        for (std::size_t depth = 0; index >= 0 && depth < limits::depth; ++depth) {
            world = localMatrix(*transformOfNode(entryOf(m_nodes, index, "node"))) * world;
            index = m_parents[index];
        }
        return world;
    }

    GltfPose poseOf(int index)
    {
        const tinygltf::Node& node = m_nodes[index];
        const tinygltf::Mesh& mesh = entryOf(m_file.parts().meshes, node.mesh, "mesh");
        GltfPose pose{node.weights.empty() ? mesh.weights : node.weights, {}};
        if (std::ranges::any_of(mesh.primitives, [](const auto& primitive) { return !primitive.targets.empty(); }))
            m_model.losses.insert(
                trMessage("morph targets are baked into the mesh, at the weights that the file gives"));
        if (std::ranges::count(pose.weights, 0) == std::ssize(pose.weights))
            pose.weights.clear();
        if (node.skin < 0)
            return pose;
        m_model.losses.insert(trMessage("skins are baked into the mesh, in the pose that the file gives"));
        const tinygltf::Skin& skin = entryOf(m_file.parts().skins, node.skin, "skin");
        const GltfNumbers unbinding =
            skin.inverseBindMatrices < 0 ? GltfNumbers() : m_file.accessor(skin.inverseBindMatrices);
        // Only the joints position a skin (glTF 2.0, 3.7.3.2), so its node's own transform is cancelled.
        const glm::dmat4 toNode = glm::inverse(worldOf(index));
        for (std::size_t i = 0; i < skin.joints.size(); ++i) {
            const bool isGiven = unbinding.width == 16 && i < unbinding.count();
            pose.joints.push_back(toNode * worldOf(skin.joints[i]) *
                                  (isGiven ? glm::make_mat4(&unbinding.values[16 * i]) : glm::dmat4(1)));
        }
        return pose;
    }

    Value::Nodes shapesOf(int index, int variant)
    {
        const tinygltf::Node& node = m_nodes[index];
        if (node.mesh < 0)
            return {};
        m_meshesShown.insert(node.mesh);
        const GltfPose pose = poseOf(index);
        Value::Nodes shapes =
            m_shapes.of(node.mesh, variant, pose, pose.weights.empty() && pose.joints.empty() ? -1 : index);
        const QJsonValue instancing = extensionOf(node.extensions, "EXT_mesh_gpu_instancing")["attributes"];
        if (!instancing.isObject() || shapes.empty())
            return shapes;
        Value::Nodes& instances = m_instances[{index, shapes}];
        if (instances.empty())
            instances = instancesOf(shapes, instancing);
        return instances;
    }

    Value::Nodes instancesOf(const Value::Nodes& shapes, const QJsonValue& attributes)
    {
        const auto listOf = [&](const char* name) {
            return attributes[name].isDouble() ? m_file.accessor(attributes[name].toInt(-1)) : GltfNumbers();
        };
        for (const QString& name : attributes.toObject().keys()) {
            if (name.startsWith('_'))
                m_model.losses.insert(trMessage("the instance attribute %1 is not imported", name));
        }
        const std::array lists{listOf("TRANSLATION"), listOf("ROTATION"), listOf("SCALE")};
        const std::size_t count = std::max({lists[0].count(), lists[1].count(), lists[2].count()});
        if (count > limits::instances)
            throw GltfPartError(trMessage("it has more than the limit of %1 instances", limits::instances));
        Value::Nodes instances;
        for (std::size_t i = 0; i < count; ++i) {
            const auto part = [&](std::size_t list, glm::dvec4 otherwise) {
                return i < lists.at(list).count() ? lists.at(list).at(i) : otherwise;
            };
            instances.push_back(
                transformOfParts(part(0, glm::dvec4(0)), part(1, {0, 0, 0, 1}), part(2, glm::dvec4(1))));
            instances.back()->set("children", Value(shapes));
        }
        return instances;
    }

    const Value::Nodes& lightAndCameraOf(int index)
    {
        const tinygltf::Node& node = m_nodes[index];
        const auto [entry, isNew] = m_lightsAndCameras.try_emplace(index);
        const int light = m_file.json()["nodes"][index]["extensions"]["KHR_lights_punctual"]["light"].toInt(-1);
        if (!isNew || (light < 0 && node.camera < 0))
            return entry->second;
        const double scale = scaleOf(worldOf(index));
        if (node.camera >= 0)
            entry->second.push_back(
                viewpointOf(entryOf(m_file.parts().cameras, node.camera, "camera"), node.name, scale));
        if (light >= 0)
            entry->second.push_back(
                lightOf(m_file.json()["extensions"]["KHR_lights_punctual"]["lights"][light], scale));
        return entry->second;
    }

    ImportedModel& m_model;
    const Progress& m_proceeds;
    GltfFile m_file;
    const std::vector<tinygltf::Node>& m_nodes;
    GltfShapes m_shapes;
    std::vector<int> m_parents;
    /// For each node: its Transform, and another for each variant that changes the node.
    std::vector<Value::Nodes> m_transforms;
    std::map<int, Value::Nodes> m_lightsAndCameras;
    std::map<std::pair<int, Value::Nodes>, Value::Nodes> m_instances;
    std::set<int> m_meshesShown;
};

} // namespace

void importGltf(ImportedModel& model, const Progress& proceeds)
{
    GltfConverter(model, proceeds).run();
}

} // namespace patina

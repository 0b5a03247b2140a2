#include "core/exchange/gltf/reader/gltf_meshes.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/gltf/gltf_conventions.h"
#include "core/exchange/gltf/reader/gltf_draco.h"

#include <numeric>

namespace patina {
namespace {

using Attributes = std::map<std::string, GltfNumbers>;

/// glTF 2.0, 3.7.2.1.
Value::Integers cornersOf(const Value::Integers& order, int mode)
{
    Value::Integers corners;
    corners.reserve(order.size() / 3 * 4);
    const auto add = [&](std::initializer_list<std::size_t> places) {
        for (const std::size_t place : places)
            corners.push_back(order[place]);
    };
    const auto addFace = [&](std::initializer_list<std::size_t> places) {
        add(places);
        corners.push_back(-1);
    };
    for (std::size_t i = 0; i < order.size(); ++i) {
        switch (mode) {
        case TINYGLTF_MODE_LINE:
            if (i % 2 == 1)
                addFace({i - 1, i});
            break;
        case TINYGLTF_MODE_LINE_LOOP:
        case TINYGLTF_MODE_LINE_STRIP: add({i}); break;
        case TINYGLTF_MODE_TRIANGLE_STRIP:
            if (i >= 2)
                addFace({i - 2 + i % 2, i - 1 - i % 2, i});
            break;
        case TINYGLTF_MODE_TRIANGLE_FAN:
            if (i >= 2)
                addFace({0, i - 1, i});
            break;
        default:
            if (i % 3 == 2)
                addFace({i - 2, i - 1, i});
        }
    }
    if (mode == TINYGLTF_MODE_LINE_LOOP && !order.empty())
        add({0});
    if (!corners.empty() && corners.back() != -1)
        corners.push_back(-1);
    return corners;
}

/// glTF 2.0, 3.7.2.2.
void morph(GltfFile& file, const tinygltf::Primitive& primitive, const std::vector<double>& weights,
           Attributes& attributes)
{
    for (std::size_t target = 0; target < std::min(weights.size(), primitive.targets.size()); ++target) {
        for (const auto& [name, accessor] : primitive.targets[target]) {
            if (weights[target] == 0 || !attributes.contains(name))
                continue;
            GltfNumbers& numbers = attributes[name];
            const GltfNumbers shifts = file.accessor(accessor);
            for (std::size_t i = 0; i < std::min(numbers.count(), shifts.count()); ++i) {
                for (std::size_t part = 0; part < std::min(numbers.width, shifts.width); ++part)
                    numbers.values[i * numbers.width + part] +=
                        weights[target] * shifts.values[i * shifts.width + part];
            }
        }
    }
}

/// glTF 2.0, 3.7.3.3.
void skin(ImportedMesh& mesh, const Attributes& attributes, const std::vector<glm::dmat4>& joints)
{
    std::vector<glm::dmat4> blends(mesh.positions.size(), glm::dmat4(0));
    for (int set = 0; attributes.contains(concat("JOINTS_", set)) && attributes.contains(concat("WEIGHTS_", set));
         ++set) {
        const GltfNumbers& numbers = attributes.at(concat("JOINTS_", set));
        const GltfNumbers& weights = attributes.at(concat("WEIGHTS_", set));
        for (std::size_t i = 0; i < std::min({blends.size(), numbers.count(), weights.count()}); ++i) {
            for (int part = 0; part < 4; ++part) {
                const double joint = numbers.at(i)[part];
                if (joint >= 0 && joint < static_cast<double>(joints.size()))
                    blends[i] += joints[static_cast<std::size_t>(joint)] * weights.at(i)[part];
            }
        }
    }
    for (std::size_t i = 0; i < blends.size(); ++i) {
        // The last entry is the sum of the weights.
        if (blends[i][3].w <= 0)
            continue;
        const glm::dmat4 blend = blends[i] / blends[i][3].w;
        mesh.positions[i] = blend * glm::dvec4(mesh.positions[i], 1);
        if (i < mesh.normals.size())
            mesh.normals[i] = glm::transpose(glm::inverse(glm::dmat3(blend))) * glm::dvec3(mesh.normals[i]);
    }
}

/// A PointSet has no indices.
void keepPoints(Attributes& attributes, const Value::Integers& order)
{
    for (auto& [name, numbers] : attributes) {
        std::vector<double> kept;
        for (const std::int32_t index : order) {
            if (index >= 0 && std::cmp_less(index, numbers.count()))
                std::copy_n(&numbers.values[static_cast<std::size_t>(index) * numbers.width], numbers.width,
                            std::back_inserter(kept));
        }
        numbers.values = std::move(kept);
    }
}

} // namespace

Mesh::Primitive primitiveKindOf(const tinygltf::Primitive& primitive)
{
    return primitive.mode == TINYGLTF_MODE_POINTS                             ? Mesh::Primitive::Points
           : primitive.mode > 0 && primitive.mode <= TINYGLTF_MODE_LINE_STRIP ? Mesh::Primitive::Lines
                                                                              : Mesh::Primitive::Triangles;
}

ImportedMesh meshOf(GltfFile& file, const tinygltf::Primitive& primitive, const GltfPose& pose, ImportLosses& losses)
{
    std::optional<DracoPrimitive> draco = decodeDraco(file, primitive);
    Attributes attributes = draco ? std::move(draco->attributes) : Attributes();
    for (const auto& [name, accessor] : primitive.attributes) {
        if (name.starts_with('_') || (name.starts_with("COLOR_") && name != "COLOR_0"))
            losses.insert(
                trMessage("the vertex attribute %1 is left out, because Patina does not use it", plainText(name)));
        else if (name != "TANGENT" && !attributes.contains(name))
            attributes[name] = file.accessor(accessor);
    }
    if (!attributes.contains("POSITION"))
        throw GltfPartError(trMessage("it has no positions"));
    morph(file, primitive, pose.weights, attributes);

    Value::Integers order = draco                    ? std::move(draco->indices)
                            : primitive.indices >= 0 ? file.indices(primitive.indices)
                                                     : Value::Integers(attributes["POSITION"].count());
    if (!draco && primitive.indices < 0)
        std::iota(order.begin(), order.end(), 0);
    ImportedMesh mesh;
    mesh.primitive = primitiveKindOf(primitive);
    mesh.creaseAngle = 0;
    if (mesh.primitive == Mesh::Primitive::Points)
        keepPoints(attributes, order);
    else
        mesh.corners = cornersOf(std::exchange(order, {}), draco ? TINYGLTF_MODE_TRIANGLES : primitive.mode);
    mesh.positions = attributes["POSITION"].as<glm::vec3>();
    mesh.normals = attributes["NORMAL"].as<glm::vec3>();
    mesh.colors = attributes["COLOR_0"].as<glm::vec4>();
    for (int set = 0; attributes.contains(concat("TEXCOORD_", set)); ++set) {
        std::vector<glm::vec2>& points =
            mesh.textureSets.emplace_back(attributes[concat("TEXCOORD_", set)].as<glm::vec2>());
        std::ranges::transform(points, points.begin(), flipped);
    }
    if (!pose.joints.empty())
        skin(mesh, attributes, pose.joints);
    mesh.dropInvalidParts(losses);
    if (mesh.positions.empty() || (mesh.corners.empty() && mesh.primitive != Mesh::Primitive::Points))
        throw GltfPartError(trMessage("it has nothing to draw"));
    return mesh;
}

} // namespace patina

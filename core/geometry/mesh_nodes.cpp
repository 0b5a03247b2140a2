#include "core/geometry/mesh_nodes.h"

#include "core/base/color.h"
#include "core/scene/graph.h"

#include <algorithm>
#include <utility>

namespace patina {
namespace {

template <typename Vector>
NodePtr listNode(Id type, Id field, const std::vector<Vector>& vectors, int width,
                 const std::function<double(double)>& rounded)
{
    Value::Reals numbers;
    numbers.reserve(vectors.size() * width);
    for (const Vector& vector : vectors) {
        for (int i = 0; i < width; ++i)
            numbers.push_back(rounded(vector[i]));
    }
    NodePtr node = Node::make(type);
    node->set(field, Value(std::move(numbers)));
    return node;
}

double toFloatDigits(double number)
{
    return roundedToDigits(7, number);
}

std::function<double(double)> toDecimals(int decimals)
{
    return [scale = std::pow(10.0, decimals)](double number) { return std::round(number * scale) / scale + 0.0; };
}

NodePtr coordinatesNodeOf(const TextureCoordinates& set)
{
    if (set.generator)
        return unnamedCopy(*set.generator);
    NodePtr node = std::ranges::any_of(set.points, &glm::vec3::z)
                       ? listNode("TextureCoordinate3D", "point", set.points, 3, toDecimals(5))
                       : listNode("TextureCoordinate", "point", set.points, 2, toDecimals(5));
    if (!set.mapping.empty())
        node->set("mapping", Value::ofString(set.mapping));
    return node;
}

} // namespace

NodePtr faceSetOfMesh(const Mesh& mesh)
{
    NodePtr set = Node::make("IndexedFaceSet");
    if (!mesh.solid)
        set->set("solid", Value::ofBool(false));
    Value::Integers indices;
    indices.reserve(mesh.indices.size() / 3 * 4);
    for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
        indices.push_back(static_cast<std::int32_t>(mesh.indices[corner]));
        if (corner % 3 == 2)
            indices.push_back(-1);
    }
    set->set("coordIndex", Value(std::move(indices)));
    set->set("coord", Value::ofNode(listNode("Coordinate", "point", mesh.positions, 3, toFloatDigits)));
    if (!mesh.normals.empty())
        set->set("normal", Value::ofNode(listNode("Normal", "vector", mesh.normals, 3, toDecimals(4))));
    if (!mesh.colors.empty())
        set->set("color", Value::ofNode(listNode(mesh.colorsHaveAlpha ? Id("ColorRGBA") : Id("Color"), "color",
                                                 mesh.colors, mesh.colorsHaveAlpha ? 4 : 3, toDecimals(4))));
    Value::Nodes sets;
    std::ranges::transform(mesh.textureCoordinates, std::back_inserter(sets), coordinatesNodeOf);
    if (sets.size() > 1) {
        const NodePtr several = Node::make("MultiTextureCoordinate");
        several->set("texCoord", Value(std::exchange(sets, {several})));
    }
    set->set("texCoord", Value(std::move(sets)));
    return set;
}

} // namespace patina

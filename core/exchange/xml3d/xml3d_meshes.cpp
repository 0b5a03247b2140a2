#include "core/exchange/xml3d/xml3d_meshes.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/shared/imported_mesh.h"

#include <numeric>
#include <span>

namespace patina {
namespace {

template <typename Vector> std::vector<Vector> vectorsOf(const Value::Reals& numbers, int width = Vector::length())
{
    std::vector<Vector> vectors(numbers.size() / width, Vector(1));
    for (std::size_t i = 0; i < vectors.size(); ++i) {
        for (int part = 0; part < width; ++part)
            vectors[i][part] = static_cast<float>(numbers[i * width + part]);
    }
    return vectors;
}

void addRun(Value::Integers& corners, std::span<const double> run, const QString& type)
{
    const auto add = [&](std::initializer_list<std::size_t> places) {
        for (const std::size_t place : places)
            corners.push_back(static_cast<std::int32_t>(std::clamp(run[place], 0.0, 2e9)));
        corners.push_back(-1);
    };
    const bool isStrip = type.endsWith("strips");
    const std::size_t size = type.startsWith("line") ? 2 : 3;
    for (std::size_t end = size; end <= run.size(); end += isStrip ? 1 : size) {
        const std::size_t swap = isStrip ? (end + 1) % 2 : 0;
        if (size == 2)
            add({end - 2, end - 1});
        else
            add({end - 3 + swap, end - 2 - swap, end - 1});
    }
}

/// The value `vertexCount` divides the vertices, or the indices, into runs that are drawn one by one.
Value::Integers cornersOf(const Xml3dValues& values, std::size_t vertexCount, const QString& type)
{
    Value::Reals order = values.list("index");
    if (order.empty()) {
        order.resize(vertexCount);
        std::iota(order.begin(), order.end(), 0);
    }
    Value::Integers corners;
    std::span<const double> rest(order);
    const Value::Reals& counts = values.list("vertexCount");
    for (const double count : counts.empty() ? Value::Reals{static_cast<double>(order.size())} : counts) {
        const auto length = static_cast<std::size_t>(std::clamp(count, 0.0, static_cast<double>(rest.size())));
        addRun(corners, rest.first(length), type);
        rest = rest.subspan(length);
    }
    return corners;
}

/// Patina treats a cube map as a reflection anyway, but X_ITE must be told.
void addReflectionVector(Node& geometry)
{
    const NodePtr generator = Node::make("TextureCoordinateGenerator");
    generator->set("mode", Value::ofString("CAMERASPACEREFLECTIONVECTOR"));
    generator->set("mapping", Value::ofString(std::string(mirrorMapping)));
    Value::Nodes sets = geometry.children("texCoord");
    sets.push_back(generator);
    const NodePtr both = Node::make("MultiTextureCoordinate");
    both->set("texCoord", Value(sets));
    geometry.set("texCoord", Value::ofNode(sets.size() > 1 ? both : generator));
}

} // namespace

NodePtr xml3dShapeOf(const QString& type, const Xml3dValues& values, const Xml3dShading& shading, ImportLosses& losses)
{
    ImportedMesh mesh;
    mesh.positions = vectorsOf<glm::vec3>(values.list("position"));
    const bool isSurface = type.isEmpty() || type == "triangles" || type == "tristrips";
    if (mesh.positions.empty() || !(isSurface || type == "lines" || type == "linestrips" || type == "points")) {
        losses.insert(trMessage("a mesh is left out, because it has no positions or is of an unknown type"));
        return nullptr;
    }
    mesh.primitive = isSurface          ? Mesh::Primitive::Triangles
                     : type == "points" ? Mesh::Primitive::Points
                                        : Mesh::Primitive::Lines;
    if (type != "points")
        mesh.corners = cornersOf(values, mesh.positions.size(), type);
    mesh.normals = vectorsOf<glm::vec3>(values.list("normal"));
    if (const Value::Reals& points = values.list("texcoord"); !points.empty())
        mesh.textureSets = {vectorsOf<glm::vec2>(points)};
    // A mesh may give any of its shader's values for each vertex.
    const bool hasOwnDiffuse = values.list("diffuseColor").size() > 3;
    if (hasOwnDiffuse || shading.usesVertexColors) {
        const Value::Reals& colors = values.list(hasOwnDiffuse ? "diffuseColor" : "color");
        mesh.colors = vectorsOf<glm::vec4>(colors, colors.size() == 4 * mesh.positions.size() ? 4 : 3);
        for (glm::vec4& color : mesh.colors)
            color *= glm::vec4(hasOwnDiffuse ? glm::dvec3(1) : shading.tint, 1);
    }
    for (const auto& [name, numbers] : values.numbers) {
        const bool isKnown = QStringList{"position", "index", "vertexCount",  "normal",
                                         "texcoord", "color", "diffuseColor", "boundingBox"}
                                 .contains(name);
        if (!isKnown && (!isShaderParameter(name) || numbers.size() > 3))
            losses.insert(trMessage("a mesh's \"%1\" is not imported", name));
    }
    NodePtr shape = importedShape(std::move(mesh), shading.appearance, losses);
    if (shape)
        setUnlessDefault(*shape, "castShadow", Value::ofBool(shading.castsShadow));
    if (shape && shading.isMirror)
        addReflectionVector(*shape->child("geometry"));
    return shape;
}

} // namespace patina

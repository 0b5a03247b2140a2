#include "core/exchange/xml3d/xml3d_shapes.h"

#include "core/assets/image.h"
#include "core/assets/url_resolver.h"
#include "core/base/text.h"

#include <numeric>

namespace patina {
namespace {

Value sharesValue(Value::Reals shares)
{
    for (double& share : shares)
        share = std::clamp(share, 0.0, 1.0);
    return floatsValue(std::move(shares));
}

NodePtr xml3dTextureOf(const Xml3dPlace& place, const QString& folder)
{
    const MarkupElement* image = place.element->find({}, "img");
    if (!image)
        return nullptr;
    const QString file = Xml3dFiles::localFile(place, image->attribute("src"));
    NodePtr texture = Node::make("ImageTexture");
    texture->set("url",
                 Value::ofString(file.isEmpty() ? image->attribute("src").toStdString() : urlOfFile(file, folder)));
    // XML3D clamps unless it is told to repeat.
    const QStringList both = place.element->attribute("wrap").split(' ');
    setUnlessDefault(*texture, "repeatS",
                     Value::ofBool(place.element->attribute("wraps") == "repeat" || both.front() == "repeat"));
    setUnlessDefault(*texture, "repeatT",
                     Value::ofBool(place.element->attribute("wrapt") == "repeat" || both.back() == "repeat"));
    return texture;
}

/// The surroundings times the MultiTexture's colour, plus the diffuse colour or its texture.
NodePtr mirrorOver(NodePtr diffuse, const Node& material, const Value& reflection)
{
    if (!diffuse) {
        const glm::ivec3 color = glm::round(material.vec3("diffuseColor") * 255.F);
        diffuse = Node::make("PixelTexture");
        diffuse->set("image", Value(Value::Integers{1, 1, 3, color.r << 16 | color.g << 8 | color.b}));
    }
    const NodePtr lightingState = Node::make("GeneratedCubeMapTexture");
    lightingState->set("update", Value::ofString("ALWAYS"));
    NodePtr layers = Node::make("MultiTexture");
    layers->set("texture", Value(Value::Nodes{lightingState, diffuse}));
    layers->set("mode", Value(Value::Strings{"MODULATE", "ADD"}));
    layers->set("source", Value::ofString("FACTOR"));
    layers->set("color", reflection);
    return layers;
}

NodePtr listNode(Id type, Id field, Value::Reals numbers, std::size_t width)
{
    numbers.resize(numbers.size() / width * width);
    NodePtr node = Node::make(type);
    node->set(field, Value(std::move(numbers)));
    return node;
}

} // namespace

Xml3dShading xml3dShadingOf(const Xml3dPlace& shader, const Xml3dValues& values, const QString& folder,
                            ImportLosses& losses)
{
    const QString urn =
        shader.element ? shader.element->attribute("script") + shader.element->attribute("model") : "flat";
    const QString kind = urn.section(':', -1);
    const bool isFlat = kind == "flat" || kind == "matte";
    const bool isPhong = !isFlat && kind != "diffuse";
    if (isPhong && kind != "phong")
        losses.insert(concat("the shader \"", urn.toStdString(), "\" is not run; phong stands in for it"));

    Xml3dShading shading{Node::make("Appearance")};
    const NodePtr material = Node::make(isFlat ? Id("UnlitMaterial") : Id("Material"));
    material->setName(shader.element ? shader.element->attribute("id").toStdString() : "");
    shading.appearance->set("material", Value::ofNode(material));
    shading.usesVertexColors = values.get("useVertexColor", {0}).front() != 0;
    shading.castsShadow = values.get("castShadow", {1}).front() == 0;
    shading.tint = values.get("diffuseColor", {1, 1, 1});
    if (isFlat) {
        // From version 5 on it is the diffuse colour that is shown.
        shading.tint = values.get("emissiveColor", shading.tint);
        setUnlessDefault(*material, "emissiveColor", sharesValue(shading.tint));
        return shading;
    }
    setUnlessDefault(*material, "diffuseColor", sharesValue(shading.tint));
    setUnlessDefault(*material, "emissiveColor",
                     sharesValue(values.get("emissiveColor", values.get("emissionColor", {0, 0, 0}))));
    setUnlessDefault(
        *material, "ambientIntensity",
        sharesValue(values.get("ambientIntensity", {std::ranges::max(values.get("ambientColor", {0, 0, 0}))})));
    const auto given = values.textures.find("diffuseTexture");
    NodePtr texture =
        given == values.textures.end() || shading.usesVertexColors ? nullptr : xml3dTextureOf(given->second, folder);
    if (isPhong) {
        setUnlessDefault(*material, "specularColor", sharesValue(values.get("specularColor", {0, 0, 0})));
        setUnlessDefault(*material, "shininess", sharesValue(values.get("shininess", {0.2})));
        // A texture's alpha, where it has any, takes the place of the transparency.
        const MarkupElement* image = texture ? given->second.element->find({}, "img") : nullptr;
        if (!image || !QImage(Xml3dFiles::localFile(given->second, image->attribute("src"))).hasAlphaChannel())
            setUnlessDefault(
                *material, "transparency",
                sharesValue(values.get("transparency", {roundedTo(6, 1 - values.get("opacity", {1}).front())})));
        if (const Value::Reals reflection = values.get("reflectionColor", {0, 0, 0});
            std::ranges::max(reflection) > 0) {
            if (material->real("transparency") > 0 || shading.usesVertexColors ||
                (texture && std::ranges::min(shading.tint) < 1))
                losses.insert("a mirror has no transparency or vertex colours, and does not tint its texture");
            texture = mirrorOver(texture, *material, sharesValue(reflection));
        }
    } else if (texture) {
        shading.appearance->set("alphaMode", Value::ofString("OPAQUE"));
    }
    if (texture)
        shading.appearance->set("texture", Value::ofNode(texture));
    if (values.textures.size() > (given == values.textures.end() ? 0U : 1U))
        losses.insert("of a shader's textures only diffuseTexture is carried over");
    return shading;
}

NodePtr xml3dShapeOf(const QString& type, const Xml3dValues& values, const Xml3dShading& shading, ImportLosses& losses)
{
    const auto list = [&](const QString& name) {
        const auto found = values.numbers.find(name);
        return found == values.numbers.end() ? Value::Reals() : found->second;
    };
    const Value::Reals points = list("position");
    const bool isSurface = type.isEmpty() || type == "triangles" || type == "tristrips";
    if (points.size() < 3 || !(isSurface || type == "lines" || type == "linestrips" || type == "points")) {
        losses.insert("a mesh that has no positions, or is of an unknown type, is left out");
        return nullptr;
    }
    Value::Reals order = list("index");
    if (order.empty()) {
        order.resize(points.size() / 3);
        std::iota(order.begin(), order.end(), 0);
    }
    Value::Integers indices;
    for (std::size_t i = 0; i < order.size(); ++i) {
        indices.push_back(static_cast<std::int32_t>(std::clamp(order[i], 0.0, 2e9)));
        if (type == "lines" && i % 2 == 1)
            indices.push_back(-1);
    }
    const NodePtr geometry = Node::make(type == "tristrips" ? Id("IndexedTriangleStripSet")
                                        : isSurface         ? Id("IndexedTriangleSet")
                                        : type == "points"  ? Id("PointSet")
                                                            : Id("IndexedLineSet"));
    if (type != "points")
        geometry->set(isSurface ? Id("index") : Id("coordIndex"), Value(std::move(indices)));
    geometry->set("coord", Value::ofNode(listNode("Coordinate", "point", points, 3)));
    if (Value::Reals colors = list("color"); shading.usesVertexColors && !colors.empty()) {
        for (std::size_t i = 0; i < colors.size(); ++i)
            colors[i] = roundedTo(5, std::clamp(colors[i] * shading.tint[i % 3], 0.0, 1.0));
        geometry->set("color", Value::ofNode(listNode("Color", "color", std::move(colors), 3)));
    }
    if (isSurface) {
        geometry->set("solid", Value::ofBool(false));
        if (!list("normal").empty())
            geometry->set("normal", Value::ofNode(listNode("Normal", "vector", list("normal"), 3)));
        if (!list("texcoord").empty())
            geometry->set("texCoord", Value::ofNode(listNode("TextureCoordinate", "point", list("texcoord"), 2)));
    }
    NodePtr shape = Node::make("Shape");
    shape->set("appearance", Value::ofNode(shading.appearance));
    shape->set("geometry", Value::ofNode(geometry));
    setUnlessDefault(*shape, "castShadow", Value::ofBool(shading.castsShadow));
    return shape;
}

} // namespace patina

#include "core/publish/draft/made_nodes.h"

#include "core/assets/png.h"
#include "core/edit/material/texture_edits.h"
#include "core/exchange/shared/imported_values.h"
#include "core/exchange/shared/vertex_lists.h"
#include "core/geometry/mesh_nodes.h"
#include "core/scene/prototypes.h"
#include "core/x3d/shared/scene_builder.h"

#include <QBuffer>

namespace patina {

QByteArray lossyBytesOf(const QImage& pixels, const char* format, int quality)
{
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    return pixels.save(&buffer, format, quality) ? buffer.data() : QByteArray();
}

Value urlOfPixels(const QImage& pixels)
{
    // A viewer blends any image that has an alpha channel.
    const QImage plain = hasTranslucentPixel(pixels) ? pixels : pixels.convertToFormat(QImage::Format_RGB888);
    return Value::ofString(dataUrlOf(pngBytesOf(plain, PngCompression::Light)));
}

NodePtr textureOfPixels(const QImage& pixels)
{
    NodePtr texture = Node::make("ImageTexture");
    texture->set("url", urlOfPixels(pixels));
    texture->set("repeatS", Value::ofBool(false));
    texture->set("repeatT", Value::ofBool(false));
    return texture;
}

NodePtr textureLike(const Node& like, Value url)
{
    NodePtr texture = Node::make("ImageTexture");
    texture->set("url", std::move(url));
    for (const Id id : {Id("repeatS"), Id("repeatT")})
        texture->set(id, like.field(id) ? like.stored(*like.field(id)) : Value::ofBool(false));
    if (const Field* field = like.field("textureProperties"))
        texture->set("textureProperties", like.stored(*field));
    return texture;
}

NodePtr recoloredTexture(const Node& like, const Image& image, const std::function<glm::vec4(glm::vec4)>& change)
{
    QImage pixels = image.pixels();
    uchar* const end = pixels.bits() + pixels.sizeInBytes();
    for (uchar* texel = pixels.bits(); texel != end; texel += 4) {
        const glm::vec4 color = change(glm::vec4(texel[0], texel[1], texel[2], texel[3]) / 255.F);
        for (int channel = 0; channel < 4; ++channel)
            texel[channel] = static_cast<uchar>(std::lround(255 * std::clamp(color[channel], 0.F, 1.F)));
    }
    return textureLike(like, urlOfPixels(pixels));
}

Value mappedColors(const Value& colors, const ToneMapping& tone)
{
    Value::Reals mapped;
    for (std::size_t i = 0; i + 2 < colors.size(); i += 3) {
        const glm::vec3 color = tone.apply({colors.reals()[i], colors.reals()[i + 1], colors.reals()[i + 2]});
        mapped.insert(mapped.end(), {color.r, color.g, color.b});
    }
    return fractionsValue(std::move(mapped));
}

Mesh welded(const Mesh& mesh)
{
    VertexWelder welder(mesh.positions.size());
    welder.add(mesh.positions);
    welder.add(mesh.normals);
    welder.add(mesh.colors);
    for (const TextureCoordinates& set : mesh.textureCoordinates)
        welder.add(set.points);
    std::vector<std::int32_t> indices(mesh.indices.begin(), mesh.indices.end());
    welder.weld(indices);
    return mesh.withOnly({indices.begin(), indices.end()});
}

NodePtr compactFaceSetOf(const Mesh& mesh)
{
    return faceSetOfMesh(welded(mesh));
}

NodePtr ownNode(std::string_view type)
{
    return std::make_shared<Node>(unknownType(type));
}

void setOwn(Node& node, std::string_view field, std::string text)
{
    node.set(SceneBuilder::fieldOrUnknown(node, field, {}), Value::ofString(std::move(text)));
}

void setOwnChild(Node& node, std::string_view field, const NodePtr& child)
{
    node.set(SceneBuilder::fieldOrUnknown(node, field, {BaseType::Node}), Value::ofNode(child));
}

NodePtr unlitShapeOf(const NodePtr& geometry, const NodePtr& texture)
{
    NodePtr shape = Node::make("Shape");
    shape->set("geometry", Value::ofNode(geometry));
    if (texture) {
        const NodePtr appearance = Node::make("Appearance");
        appearance->set("texture", Value::ofNode(texture));
        shape->set("appearance", Value::ofNode(appearance));
    }
    return shape;
}

} // namespace patina

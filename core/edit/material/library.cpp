#include "core/edit/material/library.h"

#include "core/base/resource.h"
#include "core/document/name_scope.h"
#include "core/edit/embedded_images.h"
#include "core/edit/material/texture_edits.h"
#include "core/jobs/parallel.h"
#include "core/material/patterns.h"
#include "core/scene/graph.h"
#include "core/x3d/scene_file.h"

#include <QBuffer>
#include <QColor>

namespace patina {

namespace {

/// A pattern's points, row by row from the bottom.
class Samples {
public:
    Samples(Pattern pattern, int side) : m_side(side), m_points(static_cast<std::size_t>(side) * side)
    {
        constexpr std::size_t grain = 4096;
        inParallel(m_points.size(), grain, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i)
                m_points[i] = pattern((glm::vec2(i % side, i / side) + 0.5F) / static_cast<float>(side));
        });
    }

    const PatternPoint& at(int x, int y) const
    {
        return m_points[((y + m_side) % m_side) * m_side + (x + m_side) % m_side];
    }

    glm::vec3 normalAt(int x, int y) const
    {
        const glm::vec2 rise(at(x + 1, y).height - at(x - 1, y).height, at(x, y + 1).height - at(x, y - 1).height);
        return glm::normalize(glm::vec3(-rise, 2.F / static_cast<float>(m_side)));
    }

    Value textureOf(QImage::Format format, const std::function<glm::vec3(int, int)>& colorAt) const
    {
        // Above 90, Qt keeps a JPEG's channels at full resolution, which maps of data need.
        constexpr int quality = 91;
        QImage image(m_side, m_side, QImage::Format_RGB32);
        for (int y = 0; y < m_side; ++y) {
            for (int x = 0; x < m_side; ++x) {
                const glm::ivec3 color(glm::clamp(colorAt(x, y), 0.F, 1.F) * 255.F + 0.5F);
                image.setPixel(x, m_side - 1 - y, qRgb(color.r, color.g, color.b));
            }
        }
        QByteArray file;
        QBuffer buffer(&file);
        image.convertToFormat(format).save(&buffer, "JPEG", quality);
        const NodePtr texture = Node::make("ImageTexture");
        texture->set("url", Value::ofString(dataUrlOf(file)));
        // Without mipmaps, a fine pattern flickers in X_ITE.
        const NodePtr properties = Node::make("TextureProperties");
        properties->set("generateMipMaps", Value::ofBool(true));
        properties->set("magnificationFilter", Value::ofString("AVG_PIXEL"));
        properties->set("minificationFilter", Value::ofString("AVG_PIXEL_AVG_MIPMAP"));
        texture->set("textureProperties", Value::ofNode(properties));
        return Value::ofNode(texture);
    }

private:
    int m_side;
    std::vector<PatternPoint> m_points;
};

glm::vec3 along(const std::vector<glm::vec3>& colors, float share)
{
    const float place = std::clamp(share, 0.F, 0.9999F) * static_cast<float>(colors.size() - 1);
    const auto index = static_cast<std::size_t>(place);
    return glm::mix(colors[index], colors[index + 1], glm::fract(place));
}

} // namespace

std::shared_ptr<Document> readMaterialLibrary()
{
    return std::make_shared<Document>(
        parseScene(QByteArray::fromStdString(readResource("library/materials.x3dv")), "materials.x3dv"));
}

void generateMaps(Node& appearance, int side)
{
    Node* material = appearance.child("material");
    const Node* recipe = appearance.child("metadata");
    const Pattern pattern =
        material && material->is("PhysicalMaterial") && recipe && recipe->string("name") == "pattern"
            ? patternNamed(recipe->string("value"))
            : nullptr;
    if (!pattern)
        return;
    std::vector<glm::vec3> colors;
    for (const std::string& name : std::span(recipe->strings("value")).subspan(1)) {
        const QColor color(QString::fromStdString(name));
        colors.emplace_back(color.redF(), color.greenF(), color.blueF());
    }
    // A grey image is tinted by the material's colour in every version of X3D.
    const bool isGrey = colors.size() < 2;
    // A metal's pattern shows by its relief. Dark marks would only dull it, and turn gold brown.
    if (isGrey)
        colors = {glm::vec3(material->real("metallic") > 0.5F ? 0.9F : 0.6F), glm::vec3(1)};

    const Samples samples(pattern, side);
    material->set("baseTexture",
                  samples.textureOf(isGrey ? QImage::Format_Grayscale8 : QImage::Format_RGB32,
                                    [&](int x, int y) { return along(colors, samples.at(x, y).shade); }));
    material->set("normalTexture", samples.textureOf(QImage::Format_RGB32, [&](int x, int y) {
        return samples.normalAt(x, y) / 2.F + 0.5F;
    }));
    material->set("metallicRoughnessTexture", samples.textureOf(QImage::Format_RGB32, [&](int x, int y) {
        return glm::vec3(1, samples.at(x, y).roughness, 1);
    }));

    // In X_ITE a normal map's green points where the geometry's t falls. In the standard it points where the texture's
    // t grows. With the texture upside down, the two directions agree.
    const NodePtr transform = Node::make("TextureTransform");
    transform->set("scale", Value(Value::Reals{2, -2}));
    appearance.set("textureTransform", Value::ofNode(transform));
    appearance.set("metadata", {});
}

void reuseEmbeddedMaps(Node& appearance, Document& document, Node& scope)
{
    Node* material = appearance.child("material");
    const MaterialKind* kind = material ? materialKindOf(material->type()) : nullptr;
    if (!kind ||
        std::ranges::none_of(kind->textures, [&](const TextureSlot& slot) { return material->child(slot.field); }))
        return;
    // Earlier releases wrote other URL headers, so only the content is compared.
    const auto isSameImage = [](const Node& map, const Node& known) {
        const auto contentOf = [](std::string_view url) { return url.substr(embeddedHeaderOf(url).size()); };
        return contentOf(map.string("url")) == contentOf(known.string("url"));
    };
    const auto isAlike = [&](const Node* map, const Node& known) {
        return map && map->is(TextureKind::Image) && isSameImage(*map, known) && wrappingOf(*map) &&
               wrappingOf(*map) == wrappingOf(known) && filteringOf(*map) == filteringOf(known);
    };
    for (Node* known : NameScope(document, scope).nodesOfType("ImageTexture")) {
        if (!isEmbedded(*known))
            continue;
        for (const TextureSlot& slot : kind->textures) {
            if (isAlike(material->child(slot.field), *known))
                material->set(slot.field, Value::ofNode(known->shared_from_this()));
        }
    }
}

} // namespace patina

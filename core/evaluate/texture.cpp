#include "core/evaluate/texture.h"

#include "core/assets/panorama.h"
#include "core/base/text.h"

#include <algorithm>

namespace patina {
namespace {

Sampling::Wrap wrapNamed(const std::string& mode)
{
    switch (hashOf(mode)) {
    case hashOf("MIRRORED_REPEAT"): return Sampling::Wrap::Mirror;
    case hashOf("CLAMP"):
    case hashOf("CLAMP_TO_EDGE"): return Sampling::Wrap::Edge;
    case hashOf("CLAMP_TO_BOUNDARY"): return Sampling::Wrap::Border;
    default: return Sampling::Wrap::Repeat;
    }
}

/// 19775-1, 18.4.9.
Sampling samplingOf(const Node& properties)
{
    const auto isSmooth = [](const std::string& filter) {
        return filter != "FASTEST" && !filter.starts_with("NEAREST");
    };
    const std::string& reduction = properties.string("minificationFilter");
    Sampling sampling;
    sampling.wrap = {wrapNamed(properties.string("boundaryModeS")), wrapNamed(properties.string("boundaryModeT"))};
    sampling.smoothWhenEnlarged = isSmooth(properties.string("magnificationFilter"));
    sampling.smoothWhenReduced = isSmooth(reduction);
    if (!properties.flag("generateMipMaps") || reduction.ends_with("PIXEL") || reduction == "FASTEST")
        sampling.mipmap = Sampling::Mipmap::None;
    else if (reduction.ends_with("NEAREST_MIPMAP"))
        sampling.mipmap = Sampling::Mipmap::Nearest;
    sampling.anisotropy = std::max(properties.real("anisotropicDegree"), 1.F);
    const glm::vec4 border = properties.vec4("borderColor");
    sampling.border = {border.r, border.g, border.b, border.a};
    return sampling;
}

Sampling defaultSampling(const Node& node, const Texture& texture)
{
    // A picture this small is a pattern of squares, not a photograph. X_ITE draws the line at the same size.
    constexpr int smallestSmooth = 16;
    Sampling sampling;
    for (const int axis : {0, 1})
        sampling.wrap[axis] =
            node.flag(axis == 0 ? Id("repeatS") : Id("repeatT")) ? Sampling::Wrap::Repeat : Sampling::Wrap::Edge;
    if (!texture.isCube()) {
        const QSize size = texture.images.front()->size;
        sampling.smoothWhenEnlarged = std::max(size.width(), size.height()) >= smallestSmooth;
    }
    return sampling;
}

} // namespace

bool Texture::isTranslucent() const
{
    const bool showsBorder = std::ranges::count(sampling.wrap, Sampling::Wrap::Border) > 0 && sampling.border[3] < 1;
    return showsBorder || std::ranges::any_of(images, [](const ImagePtr& image) { return image->isTranslucent; });
}

ImagePtr TextureReader::imageOf(const Node* node, NodeReader& reader)
{
    if (!node)
        return nullptr;
    const bool isPixels = node->is(TextureKind::Pixels);
    const bool isDataUrl =
        node->is(TextureKind::Image) && node->strings("url").size() == 1 && node->string("url").starts_with("data:");
    if (!isPixels && !isDataUrl)
        return reader.pictureOf(*node);
    const Value& value = isPixels ? node->value("image") : node->value("url");
    const void* key = isPixels ? static_cast<const void*>(&value.integers()) : &value.strings();
    if (const auto known = m_embedded.find(key); known != m_embedded.end() && !known->second.image.expired())
        return known->second.image.lock();
    if (m_embedded.size() >= m_nextSweep) {
        std::erase_if(m_embedded, [](const auto& entry) { return entry.second.image.expired(); });
        m_nextSweep = 2 * m_embedded.size();
    }
    ImagePtr image = isPixels ? pixelImage(value) : reader.pictureOf(*node);
    m_embedded[key] = {value, image};
    return image;
}

std::vector<ImagePtr> TextureReader::facesOf(const ImagePtr& whole)
{
    const auto layout = whole ? panoramaLayoutOf(whole->size) : std::nullopt;
    if (!layout)
        return {};
    std::erase_if(m_cuts, [](const Cut& cut) { return cut.whole.expired(); });
    const auto known = std::ranges::find_if(m_cuts, [&](const Cut& cut) { return cut.whole.lock() == whole; });
    if (known != m_cuts.end())
        return known->faces;
    Cut cut{whole, {}};
    for (const Face face : allFaces)
        cut.faces.push_back(imageOfPixels(cutFace(whole->pixels(), *layout, face, FaceUse::CubeMap), whole->channels));
    return m_cuts.emplace_back(std::move(cut)).faces;
}

std::optional<Texture> TextureReader::read(const Node* node, NodeReader& reader)
{
    if (!node || !node->type().isDrawnAs(NodeRole::Texture))
        return std::nullopt;
    Texture texture;
    if (node->is(TextureKind::CubeGenerated)) {
        if (node->string("update") == "NONE")
            return std::nullopt;
        texture.generated = std::const_pointer_cast<Node>(node->shared_from_this());
    } else if (node->is(TextureKind::CubeFaces)) {
        for (const std::string_view side : cubeSides)
            texture.images.push_back(imageOf(reader.child(*node, Id::of(concat(side, "Texture"))), reader));
    } else if (node->is(TextureKind::CubeImage)) {
        texture.images = facesOf(reader.assets().image(*node, "url").content);
    } else {
        texture.images.push_back(imageOf(node, reader));
    }
    if (std::ranges::count(texture.images, nullptr) > 0 || (texture.images.empty() && !texture.generated))
        return std::nullopt;
    const Node* properties = reader.child(*node, "textureProperties");
    texture.sampling = properties ? samplingOf(*properties) : defaultSampling(*node, texture);
    return texture;
}

} // namespace patina

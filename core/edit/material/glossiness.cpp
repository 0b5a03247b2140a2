#include "core/edit/material/glossiness.h"

#include "core/base/color.h"
#include "core/edit/material/texture_edits.h"
#include "core/evaluate/texture.h"

#include <glm/geometric.hpp>

namespace patina {

namespace {

constexpr float dielectricReflectance = 0.04F;

/// Converts a glossiness map (in alpha) to a roughness map (in green). Null if the image has no useful alpha.
NodePtr roughnessMapOf(const Node& glossy, Expansion& expansion)
{
    NodeReader reader(expansion);
    const Node* given = reader.child(glossy, "specularGlossinessTexture");
    const std::optional<Texture> texture = TextureReader().read(given, reader);
    if (!texture || texture->isCube() || !texture->isTranslucent())
        return nullptr;
    QImage pixels = texture->images.front()->pixels();
    const float glossiness = glossy.real("glossiness");
    for (int y = 0; y < pixels.height(); ++y) {
        for (int x = 0; x < pixels.width(); ++x)
            pixels.setPixel(x, y,
                            qRgb(255, 255 - qRound(glossiness * static_cast<float>(qAlpha(pixels.pixel(x, y)))), 255));
    }
    NodePtr map = Node::make("ImageTexture");
    map->set("url", Value::ofString(dataUrlOf(pngOf(*imageOfPixels(pixels, 3)))));
    for (const Id field : {Id("repeatS"), Id("repeatT"), Id("textureProperties")}) {
        if (given->isSet(field))
            map->set(field, given->value(field));
    }
    return map;
}

} // namespace

void carryGlossiness(const Node& glossy, Node& physical, Expansion* expansion)
{
    const Value& mapping = glossy.value("specularGlossinessTextureMapping");
    if (const NodePtr map = expansion ? roughnessMapOf(glossy, *expansion) : nullptr) {
        physical.set("metallicRoughnessTexture", Value::ofNode(map));
        physical.set("metallicRoughnessTextureMapping", mapping);
    } else {
        physical.set("roughness", Value::ofReal(roundedTo(6, 1 - glossy.reals("glossiness").front())));
    }

    const bool isMapped = glossy.child("specularGlossinessTexture");
    if (!isMapped && glossy.vec3("diffuseColor") == glm::vec3(0) && !glossy.child("diffuseTexture")) {
        physical.set("baseColor", glossy.value("specularColor"));
        return;
    }
    physical.set("metallic", Value::ofReal(0));
    if (!isMapped && glm::distance(glossy.vec3("specularColor"), glm::vec3(dielectricReflectance)) < 0.002F)
        return;
    const NodePtr layer = Node::make("SpecularMaterialExtension");
    layer->set("specularStrength", Value::ofReal(roundedTo(3, 1 / dielectricReflectance)));
    layer->set("specularColor", glossy.value("specularColor"));
    if (isMapped)
        layer->set("specularColorTexture", glossy.value("specularGlossinessTexture"));
    if (!mapping.strings().front().empty())
        layer->set("specularColorTextureMapping", mapping);
    physical.set("extensions", Value::ofNode(layer));
}

} // namespace patina

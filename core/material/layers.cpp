#include "core/material/layers.h"

#include "core/base/color.h"

#include <algorithm>

namespace patina {

Node* layerIn(const Node& material, Id type)
{
    const Value::Nodes& layers = material.children("extensions");
    const auto found = std::ranges::find(layers, type, &Node::kind);
    return found == layers.end() ? nullptr : found->get();
}

Node* layerInAppearance(const Node* appearance, Id type)
{
    const Node* material = appearance ? appearance->child("material") : nullptr;
    return material ? layerIn(*material, type) : nullptr;
}

Node& partHolding(Node& material, const TextureSlot& slot)
{
    for (const MaterialLayer& layer : materialLayers()) {
        if (Node* node = layer.slotOf(slot.field) == &slot ? layerIn(material, layer.type) : nullptr)
            return *node;
    }
    return material;
}

void imitateGlass(const Node& layered, Node& plain)
{
    const Node* glass = layerIn(layered, "TransmissionMaterialExtension");
    if (!glass)
        return;
    const Node* volume = layerIn(layered, "VolumeMaterialExtension");
    const Id colorField = materialKindOf(plain.type())->color().field;
    Value::Reals color = plain.reals(colorField);
    double passed = 0;
    for (int i = 0; i < 3; ++i) {
        const double left = volume ? std::pow(volume->vec3("attenuationColor")[i],
                                              volume->real("thickness") / volume->real("attenuationDistance"))
                                   : 1;
        color.at(i) = roundedTo(3, color.at(i) * toSrgb(std::isfinite(left) ? left : 1));
        passed += color.at(i) / 3;
    }
    plain.set(colorField, Value(std::move(color)));

    // Blending fades the highlights too, so even clear glass keeps some body. Dark or frosted glass keeps more.
    const double clearness =
        glass->real("transmission") * (1 - layered.real("metallic")) * (1 - layered.real("roughness"));
    plain.set("transparency", Value::ofReal(roundedTo(2, std::max<double>(layered.real("transparency"),
                                                                          clearness * (0.25 + 0.5 * passed)))));
}

} // namespace patina

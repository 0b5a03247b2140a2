#include "core/edit/material/layer_edits.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "core/edit/material/material_kinds.h"
#include "core/material/layers.h"

#include <algorithm>

namespace patina {

namespace {

void makeRoomFor(Document& document, const NodePtr& material, const MaterialLayer& layer)
{
    for (const auto& [field, most] : layer.limits) {
        if (material->real(field) > most.front())
            document.setField(material, field, Value(most));
    }
    // A black emissive colour would not glow at any strength.
    if (layer.parameterOf("emissiveStrength") && material->vec3("emissiveColor") == glm::vec3(0)) {
        Value::Reals glow = material->reals("baseColor");
        std::ranges::transform(glow, glow.begin(),
                               [](double channel) { return roundedTo(3, std::max(channel, 0.1) / 5); });
        document.setField(material, "emissiveColor", Value(std::move(glow)));
    }
}

void addTo(Document& document, const NodePtr& material, const MaterialLayer& layer, BodySize size)
{
    if (layerIn(*material, layer.type))
        return;
    if (const MaterialLayer* needed = materialLayerOf(layer.needs))
        addTo(document, material, *needed, size);
    document.editWithoutKeys({}, [&] { makeRoomFor(document, material, layer); });
    Value::Nodes layers = material->children("extensions");
    Node& added = *layers.emplace_back(Node::make(layer.type));
    for (const auto& [field, value] : layer.start)
        added.set(field, Value(value));
    if (added.is("VolumeMaterialExtension"))
        fitVolume(added, size);
    document.setField(material, "extensions", Value(std::move(layers)));
}

bool dependsOn(const MaterialLayer* layer, const MaterialLayer& other)
{
    return layer && (layer == &other || dependsOn(materialLayerOf(layer->needs), other));
}

} // namespace

QStringList addMaterialLayer(Document& document, const std::vector<Path>& shapes, const MaterialLayer& layer,
                             BodySize size)
{
    QStringList lost;
    editAppearances(document, tr("Add the finish %1").arg(tr(layer.label)), [&] {
        lost = changeMaterialKind(document, shapes, "PhysicalMaterial");
        for (const EditTarget& material : materialsOf(shapes))
            addTo(document, material.make(document).node(), layer, size);
    });
    return lost;
}

void removeMaterialLayer(Document& document, const std::vector<Path>& shapes, const MaterialLayer& layer)
{
    editAppearances(document, tr("Remove the finish %1").arg(tr(layer.label)), [&] {
        for (const EditTarget& material : materialsOf(shapes)) {
            Value::Nodes kept = material.node().children("extensions");
            if (std::erase_if(kept,
                              [&](const NodePtr& node) { return dependsOn(materialLayerOf(node->kind()), layer); }) > 0)
                document.setField(material.path().node(), "extensions",
                                  kept.empty() ? Value() : Value(std::move(kept)));
        }
    });
}

void fitVolume(Node& volume, BodySize size)
{
    const double thickness = volume.real("thickness");
    if (thickness <= 0)
        return;
    if (volume.isSet("attenuationDistance"))
        volume.set("attenuationDistance",
                   Value::ofReal(roundedToDigits(3, volume.real("attenuationDistance") * size.world / thickness)));
    volume.set("thickness", Value::ofReal(roundedToDigits(3, size.own)));
}

} // namespace patina

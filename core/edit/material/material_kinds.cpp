#include "core/edit/material/material_kinds.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/material/glossiness.h"
#include "core/edit/material/two_sided_edits.h"
#include "core/material/layers.h"
#include "core/material/surface.h"
#include "core/scene/graph.h"
#include "core/schema/schema.h"

#include <glm/glm.hpp>

#include <algorithm>
#include <map>

namespace patina {
namespace {

/// The values that all kinds of material have in common. Colours are as shown, in sRGB.
struct CommonValues {
    glm::dvec3 color{1};
    glm::dvec3 emissive{0};
    double metallic = 0;
    double roughness = 1;
};

double brightest(glm::dvec3 color)
{
    return std::max({color.r, color.g, color.b});
}

Value colorValue(glm::dvec3 color)
{
    color = glm::clamp(color, 0.0, 1.0);
    return Value(Value::Reals{roundedTo(3, color.r), roundedTo(3, color.g), roundedTo(3, color.b)});
}

const std::string& colorFieldOf(const Node& material)
{
    return material.requiredField(materialKindOf(material.type())->color().field).name;
}

CommonValues commonValuesOf(const Node& material)
{
    const glm::dvec3 emissive = material.vec3("emissiveColor");
    if (material.is("UnlitMaterial"))
        return {emissive};
    if (material.is("PhysicalMaterial"))
        return {inSrgb(material.vec3("baseColor")), inSrgb(emissive), material.real("metallic"),
                material.real("roughness")};
    if (material.is("SpecularGlossinessMaterial")) {
        const bool isMetal =
            brightest(material.vec3("specularColor")) > std::max(brightest(material.vec3("diffuseColor")), 0.3);
        return {inSrgb(material.vec3(isMetal ? Id("specularColor") : Id("diffuseColor"))), inSrgb(emissive),
                isMetal ? 1.0 : 0.0, 1 - material.real("glossiness")};
    }

    const glm::dvec3 diffuse = material.vec3("diffuseColor");
    const glm::dvec3 specular = material.vec3("specularColor");
    const bool isMetal = looksLikeMetal(diffuse, specular);
    return {isMetal ? specular : diffuse, emissive, isMetal ? 1.0 : 0.0,
            brightest(specular) < 0.02 ? 1 : roughnessOf(material.real("shininess"))};
}

void setCommonValues(Node& material, const CommonValues& values)
{
    if (material.is("UnlitMaterial")) {
        material.set("emissiveColor", colorValue(values.color + values.emissive));
    } else if (material.is("PhysicalMaterial")) {
        material.set("baseColor", colorValue(inLinear(values.color)));
        material.set("emissiveColor", colorValue(inLinear(values.emissive)));
        material.set("metallic", Value::ofReal(values.metallic));
        material.set("roughness", Value::ofReal(roundedTo(3, values.roughness)));
    } else if (material.is("SpecularGlossinessMaterial")) {
        const glm::dvec3 color = inLinear(values.color);
        material.set("diffuseColor", colorValue(color * (1 - values.metallic)));
        material.set("specularColor", colorValue(glm::mix(glm::dvec3(0.04), color, values.metallic)));
        material.set("emissiveColor", colorValue(inLinear(values.emissive)));
        material.set("glossiness", Value::ofReal(roundedTo(3, 1 - values.roughness)));
    } else {
        material.set("diffuseColor", colorValue(values.color * (1 - 0.4 * values.metallic)));
        material.set("emissiveColor", colorValue(values.emissive));
        material.set("specularColor",
                     colorValue(glm::mix(glm::dvec3(1 - values.roughness), values.color, values.metallic)));
        if (values.roughness < 1)
            material.set("shininess", Value::ofReal(roundedTo(3, shininessOf(values.roughness))));
    }
}

/// Points the routes and IS of a converted material at its new colour field, and drops those whose field is gone.
void carryRoutes(Document& document, Node& scope, const Node& old, const Node& made)
{
    const auto carried = [&](const std::string& event) {
        const std::string name = replaced(event, colorFieldOf(old), colorFieldOf(made));
        return made.fieldNamed(replaced(replaced(name, "set_", ""), "_changed", "")) ? name : std::string();
    };
    for (Node* holder : old.name().empty() ? std::vector<Node*>() : nodesInScope(scope)) {
        Value::Nodes statements = holder->children("statements");
        const auto isLost = [&](const NodePtr& route) {
            bool lost = false;
            for (const auto& [node, field] :
                 {std::pair(Id("fromNode"), Id("fromField")), {Id("toNode"), Id("toField")}}) {
                if (!route->is("ROUTE") || route->string(node) != old.name())
                    continue;
                lost = lost || carried(route->string(field)).empty();
                document.setField(route, field, Value::ofString(carried(route->string(field))));
            }
            return lost;
        };
        if (std::erase_if(statements, isLost) > 0)
            document.setField(holder->shared_from_this(), "statements", Value(std::move(statements)));
    }
}

bool becomesPhysicalExactly(const Node& material, Id kind)
{
    return material.is("SpecularGlossinessMaterial") && kind == Id("PhysicalMaterial");
}

} // namespace

QStringList lostInKind(const Node& material, Id kind)
{
    const MaterialKind& to = *materialKindOf(*Schema::get().find(kind));
    QStringList lost;
    for (const NodePtr& node : material.children("extensions")) {
        const MaterialLayer* layer = materialLayerOf(node->kind());
        lost << (layer ? tr(layer->label) : toQt(node->type().name));
    }
    const MaterialKind& from = *materialKindOf(material.type());
    for (const TextureSlot& slot : from.textures) {
        if (material.child(slot.field) && !from.counterpartIn(to, slot.field) &&
            !becomesPhysicalExactly(material, to.type))
            lost << tr("%1 map").arg(tr(slot.label));
    }
    return lost;
}

NodePtr convertedMaterial(const Node& material, Id kind, Expansion* expansion)
{
    NodePtr made = Node::make(kind);
    made->setName(material.name());
    const MaterialKind& from = *materialKindOf(material.type());
    const MaterialKind& to = *materialKindOf(made->type());
    for (const auto& [field, value] : material.setFields()) {
        // Fields such as metadata are not in the material table.
        const bool isOfTable = from.parameterOf(field->id) || from.slotOf(field->id);
        const std::optional<Id> same = isOfTable ? from.counterpartIn(to, field->id) : field->id;
        if (same && !field->unknown && made->field(*same))
            made->set(*same, value);
    }
    if (becomesPhysicalExactly(material, kind))
        carryGlossiness(material, *made, expansion);
    else
        setCommonValues(*made, commonValuesOf(material));
    imitateGlass(material, *made);
    for (const auto& [field, value] : std::vector(made->setFields())) {
        if (value == field->defaultValue)
            made->set(*field, {});
    }
    return made;
}

QStringList changeMaterialKind(Document& document, const std::vector<Path>& shapes, Id kind)
{
    QStringList lost;
    editAppearances(document, tr("Change to %1").arg(toQt(Schema::get().find(kind)->name)), [&] {
        if (std::ranges::any_of(materialsOf(shapes),
                                [](const EditTarget& material) { return material.node().is("TwoSidedMaterial"); }))
            replaceTwoSidedMaterials(document);
        std::map<NodePtr, NodePtr> converted;
        for (const EditTarget& material : materialsOf(shapes)) {
            const Path path = material.make(document);
            if (path.node()->kind() == kind)
                continue;
            if (!path.node()->is("X3DOneSidedMaterialNode") || path.node()->isSet("IS"))
                throw EditError(trMessage("%1 gets its values from a prototype, so its kind cannot be changed here",
                                          path.node()->title()));
            converted[path.node()] = convertedMaterial(*path.node(), kind, &document.expansion());
            lost << lostInKind(*path.node(), kind);
            carryRoutes(document, path.scope(), *path.node(), *converted[path.node()]);
        }

        // A back material must be of the same kind as its front material.
        visitNodes(*document.content(), [&](Node& appearance) {
            const auto sideOf = [&](Id side) {
                return appearance.child(side) ? appearance.child(side)->shared_from_this() : nullptr;
            };
            if (!appearance.is(NodeRole::Appearance) || !converted.contains(sideOf("material")))
                return true;
            setChild(document, appearance.shared_from_this(), "material", converted[sideOf("material")]);
            if (const NodePtr back = sideOf("backMaterial");
                back && back->is("X3DOneSidedMaterialNode") && back->kind() != kind)
                setChild(
                    document, appearance.shared_from_this(), "backMaterial",
                    converted.try_emplace(back, convertedMaterial(*back, kind, &document.expansion())).first->second);
            return true;
        });
    });
    lost.removeDuplicates();
    return lost;
}

void replaceGlossyMaterials(Document& document)
{
    std::vector<Path> shapes = shapesIn({Path(document.content())});
    std::erase_if(shapes, [](const Path& shape) { return !materialOf(shape).node().is("SpecularGlossinessMaterial"); });
    changeMaterialKind(document, shapes, "PhysicalMaterial");
}

} // namespace patina

#include "edit/look/material_kinds.h"

#include "edit/two_sided_edits.h"
#include "scene/color.h"
#include "scene/graph.h"
#include "schema/schema.h"
#include "schema/text.h"

#include <glm/glm.hpp>

#include <algorithm>
#include <map>

namespace patina {
namespace {

/// What the three kinds have in common. Colours are as shown, in sRGB.
struct Finish {
    glm::dvec3 color{1};
    glm::dvec3 emissive{0};
    double metallic = 0;
    double roughness = 1;
};

double brightest(glm::dvec3 color)
{
    return std::max({color.r, color.g, color.b});
}

glm::dvec3 mapped(glm::dvec3 color, double (*curve)(double))
{
    return {curve(color.r), curve(color.g), curve(color.b)};
}

Value colorValue(glm::dvec3 color)
{
    color = glm::clamp(color, 0.0, 1.0);
    return Value(Value::Reals{roundedTo(3, color.r), roundedTo(3, color.g), roundedTo(3, color.b)});
}

const char* colorFieldOf(const Node& material)
{
    return material.is("PhysicalMaterial") ? "baseColor"
           : material.is("UnlitMaterial")  ? "emissiveColor"
                                           : "diffuseColor";
}

// Blinn's exponent n and GGX's alpha give highlights of one width where alpha^2 = 2 / (n + 2) (Walter et al., 2007).
double roughnessOf(double shininess)
{
    return std::pow(2 / (128 * shininess + 2), 0.25);
}

double shininessOf(double roughness)
{
    return std::clamp((2 / std::pow(std::max(roughness, 0.01), 4) - 2) / 128, 0.0, 1.0);
}

Finish finishOf(const Node& material)
{
    const glm::dvec3 emissive = material.vec3("emissiveColor");
    if (material.is("UnlitMaterial"))
        return {emissive};
    if (material.is("PhysicalMaterial"))
        return {mapped(material.vec3("baseColor"), toSrgb), mapped(emissive, toSrgb), material.real("metallic"),
                material.real("roughness")};

    // Only a metal has a highlight that is both coloured and brighter than its body.
    const glm::dvec3 diffuse = material.vec3("diffuseColor");
    const glm::dvec3 specular = material.vec3("specularColor");
    const bool isMetal = brightest(specular) > brightest(diffuse) && brightest(specular) + brightest(-specular) > 0.1;
    return {isMetal ? specular : diffuse, emissive, isMetal ? 1.0 : 0.0,
            brightest(specular) < 0.02 ? 1 : roughnessOf(material.real("shininess"))};
}

void giveFinish(Node& material, const Finish& finish)
{
    if (material.is("UnlitMaterial")) {
        material.set("emissiveColor", colorValue(finish.color + finish.emissive));
    } else if (material.is("PhysicalMaterial")) {
        material.set("baseColor", colorValue(mapped(finish.color, toLinear)));
        material.set("emissiveColor", colorValue(mapped(finish.emissive, toLinear)));
        material.set("metallic", Value::ofReal(finish.metallic));
        material.set("roughness", Value::ofReal(roundedTo(3, finish.roughness)));
    } else {
        material.set("diffuseColor", colorValue(finish.color * (1 - 0.4 * finish.metallic)));
        material.set("emissiveColor", colorValue(finish.emissive));
        material.set("specularColor",
                     colorValue(glm::mix(glm::dvec3(1 - finish.roughness), finish.color, finish.metallic)));
        if (finish.roughness < 1)
            material.set("shininess", Value::ofReal(roundedTo(3, shininessOf(finish.roughness))));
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

} // namespace

NodePtr convertedMaterial(const Node& material, Id kind)
{
    NodePtr made = Node::make(kind);
    made->setName(material.name());
    const Field* oldMain = mainTextureField(material);
    const Field& main = *mainTextureField(*made);
    for (const auto& [field, value] : material.setFields()) {
        const bool isMain = oldMain && field->name.starts_with(oldMain->name);
        const Field* same =
            made->type().fieldNamed(isMain ? main.name + field->name.substr(oldMain->name.size()) : field->name);
        if (same && (isMain || !same->name.starts_with(main.name)))
            made->set(*same, value);
    }
    giveFinish(*made, finishOf(material));
    for (const auto& [field, value] : std::vector(made->setFields())) {
        if (value == field->defaultValue)
            made->set(*field, {});
    }
    return made;
}

void changeMaterialKind(Document& document, const std::vector<Path>& shapes, Id kind)
{
    editLooks(document, QString::fromStdString("Change to " + Schema::get().find(kind)->name), [&] {
        if (std::ranges::any_of(materialsOf(shapes),
                                [](const Subject& material) { return material.node().is("TwoSidedMaterial"); }))
            replaceTwoSidedMaterials(document);
        std::map<NodePtr, NodePtr> converted;
        for (const Subject& material : materialsOf(shapes)) {
            const Path path = material.make(document);
            if (!path.node()->is("X3DOneSidedMaterialNode") || path.node()->isSet("IS"))
                throw EditError(concat(path.node()->title(),
                                       " gets its values from a prototype, so its kind cannot be changed here"));
            if (path.node()->kind() == kind)
                continue;
            converted[path.node()] = convertedMaterial(*path.node(), kind);
            carryRoutes(document, path.scope(), *path.node(), *converted[path.node()]);
        }

        // A back side has to be of its front's kind.
        visitNodes(*document.content(), [&](Node& appearance) {
            const auto sideOf = [&](Id side) {
                return appearance.child(side) ? appearance.child(side)->shared_from_this() : nullptr;
            };
            if (!appearance.is("Appearance") || !converted.contains(sideOf("material")))
                return true;
            setChild(document, appearance.shared_from_this(), "material", converted[sideOf("material")]);
            if (const NodePtr back = sideOf("backMaterial");
                back && back->is("X3DOneSidedMaterialNode") && back->kind() != kind)
                setChild(document, appearance.shared_from_this(), "backMaterial",
                         converted.try_emplace(back, convertedMaterial(*back, kind)).first->second);
            return true;
        });
    });
}

} // namespace patina

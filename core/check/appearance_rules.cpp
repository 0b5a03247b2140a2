#include "core/base/translation.h"
#include "core/check/rules.h"

#include "core/base/text.h"
#include "core/edit/material/two_sided_edits.h"
#include "core/material/material_table.h"

#include <algorithm>
#include <set>

namespace patina {
namespace {

/// Shape component, 12.2.3.
void checkBackMaterial(Findings& findings, const Node& appearance)
{
    const Node* front = findings.child(appearance, "material");
    const Node* back = findings.child(appearance, "backMaterial");
    if (!back)
        return;
    if (!front) {
        findings.error(ProblemCode::BadBackMaterial, appearance, "backMaterial",
                       trMessage("an Appearance with a backMaterial must also have a material"));
    } else if (front->is("TwoSidedMaterial") || back->is("TwoSidedMaterial")) {
        findings.error(ProblemCode::BadBackMaterial, appearance, "backMaterial",
                       trMessage("TwoSidedMaterial and backMaterial cannot be used together"));
    } else if (front->kind() != back->kind()) {
        findings.error(ProblemCode::BadBackMaterial, appearance, "backMaterial",
                       trMessage("backMaterial is a %1, but must be a %2 to match material", back->type().name,
                                 front->type().name));
    } else {
        for (const FieldPtr& field : front->type().fields) {
            if (textureSlotOf(front->type(), field->id) && front->value(*field) != back->value(*field))
                findings.error(ProblemCode::BadBackMaterial, *back, field->id,
                               trMessage("backMaterial must have the same %1 as material", field->name));
        }
    }
}

/// Returns the `mapping` of the node in a field, or of each node in a MultiTextureCoordinate or MultiTextureTransform.
std::vector<std::string> mappingsIn(const Findings& findings, const Node* owner, Id field)
{
    std::vector<std::string> names;
    Node* node = owner ? findings.child(*owner, field) : nullptr;
    if (!node)
        return names;
    for (const NodePtr& item : node->field(field) ? node->children(field) : Value::Nodes{node->shared_from_this()}) {
        if (const Node* shown = findings.document().expansion().shown(item.get()))
            names.push_back(shown->string("mapping"));
    }
    return names;
}

/// Shape component, 12.2.4.
void checkMappings(Findings& findings, const Node* material, const Node* appearance, const Node* geometry)
{
    for (const NodePtr& layer : material->children("extensions"))
        checkMappings(findings, layer.get(), appearance, geometry);
    for (const auto& [field, value] : material->setFields()) {
        const std::string& name = material->string(field->id);
        const TextureSlot* slot = textureSlotOf(material->type(), field->id);
        if (!slot || slot->mapping != field->id || name.empty())
            continue;
        const auto coordinates = mappingsIn(findings, geometry, "texCoord");
        const auto transforms = mappingsIn(findings, appearance, "textureTransform");
        if (std::ranges::count(coordinates, name) == 0)
            findings.error(ProblemCode::UnknownMapping, *material, field->id,
                           trMessage("no texture coordinates have the mapping \"%1\"", name) +
                               didYouMean(name, coordinates));
        else if (!transforms.empty() && std::ranges::count(transforms, name) == 0)
            findings.warn(ProblemCode::UnmappedTransform, *material, field->id,
                          trMessage("no texture transform has the mapping \"%1\", so none is applied", name));
    }
}

void checkMappings(Findings& findings, const Node& shape)
{
    const Node* appearance = findings.child(shape, "appearance");
    const Node* geometry = findings.child(shape, "geometry");
    const Node* material = appearance ? findings.child(*appearance, "material") : nullptr;
    if (material && geometry)
        checkMappings(findings, material, appearance, geometry);
}

void checkDistinctMappings(Findings& findings, const Node& node, Id field)
{
    std::set<std::string> seen;
    for (const NodePtr& item : node.children(field)) {
        if (!item->string("mapping").empty() && !seen.insert(item->string("mapping")).second)
            findings.error(
                ProblemCode::RepeatedMapping, *item, "mapping",
                trMessage("the mapping \"%1\" is given twice in one %2", item->string("mapping"), node.type().name));
    }
}

void checkPointProperties(Findings& findings, const Node& node)
{
    if (node.real("pointSizeMinValue") > node.real("pointSizeMaxValue"))
        findings.error(ProblemCode::BadPointSize, node, "pointSizeMinValue",
                       trMessage("pointSizeMinValue is above pointSizeMaxValue"));
    if (std::ranges::any_of(node.reals("attenuation"), [](double term) { return term < 0; }))
        findings.error(ProblemCode::InvalidValue, node, "attenuation",
                       trMessage("PointProperties.attenuation cannot be negative"));
    if (node.isSet("colorMode"))
        findings.add(ProblemCode::DroppedField, node, node.field("colorMode"), Severity::Note,
                     trMessage("X3D 4.0 dropped PointProperties.colorMode, so other programs may ignore it"));
}

} // namespace

void checkAppearance(Findings& findings, Node& node)
{
    switch (node.kind()) {
    case Id("Appearance"): checkBackMaterial(findings, node); break;
    case Id("Shape"): checkMappings(findings, node); break;
    case Id("MultiTextureCoordinate"): checkDistinctMappings(findings, node, "texCoord"); break;
    case Id("MultiTextureTransform"): checkDistinctMappings(findings, node, "textureTransform"); break;
    case Id("PointProperties"): checkPointProperties(findings, node); break;
    case Id("TwoSidedMaterial"):
        if (findings.document().scene().version() >= x3d40) {
            findings
                .add(ProblemCode::DeprecatedNode, node, nullptr, Severity::Warning,
                     trMessage("TwoSidedMaterial is deprecated in X3D 4"))
                .fix = {trMessage("Use backMaterial"), replaceTwoSidedMaterials};
        }
        break;
    default: break;
    }
}

} // namespace patina

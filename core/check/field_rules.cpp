#include "core/check/rules.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/components.h"
#include "core/edit/structure/structure_edits.h"
#include "core/edit/version/version_edits.h"
#include "core/evaluate/flatten.h"
#include "core/geometry/mesh_builder.h"
#include "core/scene/graph.h"
#include "core/scene/x3dom.h"
#include "core/schema/schema.h"
#include "core/viewers/page_viewer.h"

#include <algorithm>

namespace patina {
namespace {

constexpr std::string_view x3domsOtherNodes =
    "blendmode block bufferaccessor buffergeometry bufferview colormaskmode commonsurfaceshader "
    "depthmode dish dynamiclod environment imagetextureatlas matrixtexturetransform mesh nozzle param particleset "
    "physicalenvironmentlight popgeometry popgeometrylevel pyramid rectangulartorus refinementtexture "
    "remoteselectiongroup renderedtexture slopedcylinder snout solidofrevolution spheresegment surfaceshadertexture "
    "uniform viewfrustum";

void checkType(Findings& findings, const Node& node)
{
    const NodeType& type = node.type();
    if (type.isPrototype() && !type.declaration)
        findings.add(ProblemCode::UndeclaredPrototype, node, nullptr, Severity::Error,
                     trMessage("no prototype named %1 is declared before this instance", type.name));
    if (type.origin == NodeType::Origin::Standard && type.isLeftOut())
        findings.add(ProblemCode::NotDrawn, node, nullptr, Severity::Note,
                     trMessage("Patina does not draw %1; it is kept and saved", type.name));
    if (type.origin != NodeType::Origin::Unknown)
        return;
    if (findings.document().scene().isX3domPage() && isAmong(lowerCase(type.name), x3domsOtherNodes)) {
        if (!equalIgnoringCase(type.name, "Environment"))
            findings.add(ProblemCode::NotDrawn, node, nullptr, Severity::Note,
                         trMessage("Patina does not draw X3DOM's <%1>; it is kept and saved", type.name));
        return;
    }
    std::vector<std::string> names;
    std::ranges::transform(Schema::get().nodes(), std::back_inserter(names), &NodeType::name);
    const std::string hint = didYouMean(type.name, names);
    findings.add(ProblemCode::UnknownNode, node, nullptr, Severity::Warning,
                 hint.empty() ? trMessage("X3D 4.0 has no node %1; it is kept but not drawn", type.name)
                              : trMessage("X3D 4.0 has no node %1", type.name) + hint);
}

void checkVersion(Findings& findings, const Node& node, const Field* field, Version needed)
{
    const Scene& scene = findings.document().scene();
    const Version version = scene.version();
    if (needed <= version)
        return;
    const std::string what = field ? concat(node.type().name, '.', field->name) : node.type().name;
    if (const auto viewer = viewerFixingVersion(scene)) {
        if (field && sinceIn(scene, *field) > version)
            findings.add(ProblemCode::NotInX3dom, node, field, Severity::Warning,
                         trMessage("%1 ignores %2", nameOf(*viewer), what));
        return;
    }
    findings
        .add(ProblemCode::NeedsVersion, node, field, Severity::Warning,
             trMessage("%1 needs %2, but the file is %3", what, needed.title(), version.title()))
        .fix = {trMessage("Raise to %1", needed.title()),
                [needed](Document& document) { changeVersion(document, needed); }};
}

void putGeometryInShapes(Document& document)
{
    document.edit(tr("Put geometry in Shapes"), [&] {
        visitNodes(*document.content(), [&](Node& group) {
            for (const Field* field : group.type().childFields) {
                Value::Nodes children = group.value(*field).nodes();
                for (NodePtr& child : children)
                    child = child->is(NodeRole::Geometry) && !field->accepts(child->type()) ? plainShape(child) : child;
                if (children != group.value(*field).nodes())
                    document.setField(group.shared_from_this(), *field, Value(std::move(children)));
            }
            return true;
        });
    });
}

void checkChildren(Findings& findings, const Node& node, const Field& field, const Value::Nodes& children)
{
    const auto where = [&] { return concat(node.type().name, '.', field.name); };
    for (const NodePtr& child : children) {
        if (field.has(FieldTrait::Children) && !field.accepts(child->type()) &&
            child->type().isDrawnAs(NodeRole::Geometry))
            findings
                .add(ProblemCode::WrongChild, *child, nullptr, Severity::Warning,
                     trMessage("%1 is not in a Shape; Patina draws it grey, but most browsers do not draw it",
                               child->type().name))
                .fix = {trMessage("Put it in a Shape"), putGeometryInShapes};
        else if (!field.accepts(child->type()))
            findings.add(ProblemCode::WrongChild, *child, nullptr, Severity::Error,
                         field.takes.empty() ? trMessage("%1 cannot hold %2", where(), child->type().name)
                                             : trMessage("%1 cannot hold %2; it takes %3", where(), child->type().name,
                                                         joined(field.takes, trMessage(" or "))));
    }
    if (!field.type.multi && children.size() > 1)
        findings.add(
            ProblemCode::TooManyChildren, *children[1], nullptr, Severity::Error,
            trMessage("%1 can hold only one node, but has %2; the last one is used", where(), children.size()));
}

void checkUnknownField(Findings& findings, const Node& node, const Field& field, const Value& value)
{
    if (node.type().origin == NodeType::Origin::Unknown || (node.type().isPrototype() && !node.type().declaration))
        return;
    const Scene& scene = findings.document().scene();
    const bool isOfPage = scene.encoding == Encoding::Page && !field.type.holdsNodes();
    if ((isOfPage && (field.name.starts_with("on") || field.name.starts_with("data-"))) ||
        (scene.dialect.isX3dom && (field.name == litAttribute || equalIgnoringCase(field.name, alphaClipAttribute) ||
                                   equalIgnoringCase(field.name, sortKeyAttribute))))
        return;
    std::vector<std::string> names;
    std::ranges::transform(node.type().fields, std::back_inserter(names), &Field::name);
    const std::string hint = didYouMean(field.name, names);
    const Node* child = value.nodes().empty() ? nullptr : value.nodes().front().get();
    // The file named no field: `children` is only where an unknown node goes by default, and that node is reported.
    const auto isUnknown = [](const NodePtr& each) { return each->type().origin == NodeType::Origin::Unknown; };
    if (child && field.is("children") && (scene.encoding == Encoding::Xml || scene.encoding == Encoding::Page) &&
        std::ranges::all_of(value.nodes(), isUnknown))
        return;
    if (child && child->type().origin == NodeType::Origin::Standard && hint.empty())
        findings.add(ProblemCode::WrongChild, *child, nullptr, Severity::Error,
                     trMessage("%1 has no field %2 to hold %3", node.type().name, field.name, child->type().name));
    else if (isOfPage && hint.empty())
        findings.add(ProblemCode::UnknownField, node, &field, Severity::Note,
                     trMessage("%1.%2 is not part of X3D; it is kept, but has no effect in Patina", node.type().name,
                               field.name));
    else
        findings.add(ProblemCode::UnknownField, node, &field, Severity::Warning,
                     trMessage("%1 has no field %2", node.type().name, field.name) + hint);
}

} // namespace

void checkFields(Findings& findings, Node& node)
{
    checkType(findings, node);
    checkVersion(findings, node, nullptr, node.type().since);
    for (const auto& [field, value] : node.setFields()) {
        if (field->unknown) {
            checkUnknownField(findings, node, *field, value);
            continue;
        }
        if (versionNeeded(node, *field) > node.type().since)
            checkVersion(findings, node, field, field->since);
        if (!field->holdsValue())
            findings.add(
                ProblemCode::ValueForEvent, node, field, Severity::Warning,
                trMessage("%1.%2 is an event, so it cannot have a value in a file", node.type().name, field->name));
        else if (field->type.holdsNodes())
            checkChildren(findings, node, *field, value.nodes());
        else if (const std::string objection = field->objectionTo(value); !objection.empty())
            findings.add(ProblemCode::InvalidValue, node, field, Severity::Error,
                         concat(node.type().name, '.', field->name, ": ", objection));
    }
}

void checkHead(Findings& findings, const std::set<const NodeType*>& typesUsed)
{
    const Scene& scene = findings.document().scene();
    const auto declare = [](Document& document) { declareComponents(document, {document.content()}); };
    if (!scene.declaresComponents())
        return;
    const std::string& profile = scene.root->string("profile");
    if (!Schema::get().hasProfile(profile)) {
        findings
            .warn(ProblemCode::UnknownProfile, *scene.root, "profile",
                  profile.empty() ? trMessage("the file names no profile")
                                  : trMessage("X3D has no profile %1", profile))
            .fix = {trMessage("Set the profile"), declare};
        return;
    }
    std::vector<std::string> missing;
    for (const auto& [name, level] : missingComponentsOf(scene, typesUsed))
        missing.push_back(concat(name, ' ', level));
    if (!missing.empty())
        findings
            .warn(ProblemCode::MissingComponent, *scene.root, "profile",
                  trMessage("the scene uses components that it does not declare: %1", joined(missing, ", ")))
            .fix = {trMessage("Declare them"), declare};
}

} // namespace patina

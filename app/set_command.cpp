#include "app/command_line.h"
#include "app/commands.h"
#include "core/base/translation.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/check/rules.h"
#include "core/edit/field_edits.h"
#include "core/edit/rules/edit_rules.h"
#include "core/edit/version/version_edits.h"
#include "core/exchange/saving/saving.h"
#include "core/material/material_table.h"
#include "core/scene/graph.h"
#include "core/scene/prototypes.h"
#include "core/schema/value_parser.h"
#include "core/viewers/page_viewer.h"

#include <QCoreApplication>

#include <algorithm>
#include <set>

namespace patina {
namespace {

/// Finds the node with this DEF name in the scene, or else in its prototypes. In a page, an id works too.
NodePtr nodeNamed(Document& document, const std::string& name)
{
    for (const bool inPrototypes : {false, true}) {
        Value::Nodes found;
        visitNodes(*document.content(), [&](Node& node) {
            const bool hasId = document.scene().encoding == Encoding::Page && node.string("id") == name;
            if ((node.name() == name || hasId) && !node.isReference())
                found.push_back(node.shared_from_this());
            return inPrototypes || !node.is("ProtoDeclare");
        });
        if (found.size() > 1)
            throw EditError(trMessage("%1 nodes are named %2", found.size(), name));
        if (!found.empty())
            return found.front();
    }
    std::vector<std::string> names;
    visitNodes(*document.content(), [&](const Node& node) {
        if (!node.name().empty() && !node.isReference())
            names.push_back(node.name());
        return true;
    });
    throw EditError(trMessage("no node is named %1", name) + didYouMean(name, names));
}

/// A colour may also be a hex code, as in the inspector.
ParsedValue parseTyped(const std::string& text, const Node& node, const Field& field)
{
    if (field.type != FieldType{BaseType::Color} || !text.starts_with('#'))
        return parseValue(text, field.type);
    const QColor color = QColor::fromString(QString::fromStdString(text));
    if (!color.isValid())
        return {{}, trMessage("\"%1\" is not a colour like #3a8f7c", text)};
    const auto stored = [&](double shown) {
        return hasLinearColors(node.type()) ? roundedTo(5, toLinear(shown)) : roundedTo(3, shown);
    };
    return {Value(Value::Reals{stored(color.redF()), stored(color.greenF()), stored(color.blueF())}), {}};
}

NodePtr applyAssignment(Document& document, const std::string& assignment)
{
    const auto equals = assignment.find('=');
    const auto dot = assignment.rfind('.', equals);
    if (equals == std::string::npos || dot == std::string::npos || dot == 0)
        throw UsageError(tr("\"%1\" is not of the form NAME.field=VALUE").arg(toQt(assignment)));
    NodePtr node = nodeNamed(document, assignment.substr(0, dot));
    const std::string fieldName = assignment.substr(dot + 1, equals - dot - 1);
    const Field* field = node->fieldNamed(fieldName);
    if (!field && document.scene().encoding == Encoding::Page) {
        const auto isMeant = [&](const FieldPtr& each) {
            return equalIgnoringCase(each->name, fieldName) || (each->is("visible") && fieldName == "render");
        };
        if (const auto found = std::ranges::find_if(node->type().fields, isMeant); found != node->type().fields.end())
            field = found->get();
    }
    if (Node* declaration = declaredField(*node, fieldName)) {
        node = declaration->shared_from_this();
        field = node->field("value");
    }
    if (!field) {
        std::vector<std::string> names;
        std::ranges::transform(node->type().fields, std::back_inserter(names), &Field::name);
        throw EditError(trMessage("%1 has no field %2", node->type().name, fieldName) + didYouMean(fieldName, names));
    }
    if (!field->isEditable() || field->type.holdsNodes())
        throw EditError(field->type.holdsNodes()
                            ? trMessage("%1 holds nodes, so it cannot be set here", fieldName)
                            : trMessage("%1 is not stored in a file, so it cannot be set here", fieldName));

    const ParsedValue parsed = parseTyped(assignment.substr(equals + 1), *node, *field);
    if (!parsed.fault.empty())
        throw EditError(parsed.fault);
    assignField(document, node, *field, document.scene().units.toBase(*field, parsed.value));
    return node;
}

/// Returns the nodes that were edited. Throws FileError.
std::set<NodePtr> applyAssignments(Document& document, const QStringList& assignments, const QString& path)
{
    std::set<NodePtr> edited;
    for (const QString& assignment : assignments) {
        try {
            edited.insert(applyAssignment(document, assignment.toStdString()));
        } catch (const EditError& error) {
            throw FileError(path, {}, concat(assignment.section('=', 0, 0).toStdString(), ": ", error.what()));
        }
    }
    return edited;
}

/// Throws FileError if the scene cannot be raised, or the user has asked for a lower version.
void requireRaisable(const Scene& scene, Version needed, std::optional<Version> asked, const QString& path)
{
    if (const auto viewer = viewerFixingVersion(scene))
        throw FileError(path, {},
                        trMessage("this change needs %1, which %2 does not draw", needed.title(), nameOf(*viewer)));
    if (asked)
        throw FileError(
            path, {}, trMessage("this change needs %1, but --x3d-version asks for %2", needed.title(), asked->title()));
}

} // namespace

int runSet(Arguments arguments)
{
    const QCoreApplication application(arguments.count, arguments.values);
    const CommandLine line(
        "set FILE NAME.field=VALUE... [-o OUT] [--x3d-version V]",
        tr("Sets fields of nodes and changes nothing else. NAME is a DEF name, or an id in a web page.\nA VALUE is "
           "written as in an XML attribute. If a field needs a newer X3D, the file's version is raised."),
        {{{"o", "output"}, tr("Write to this file, and leave FILE unchanged."), "OUT"},
         {"x3d-version", tr("Write this version of X3D."), "V"}});
    if (line.showedHelp())
        return 0;
    QStringList assignments = line.positional();
    if (assignments.size() < 2)
        throw UsageError(tr("set needs a file and at least one NAME.field=VALUE"));
    const QString path = assignments.takeFirst();
    const std::optional<Version> version = line.version();
    auto document = line.open(path);
    if (version && *version > document->scene().version())
        report(changeVersion(*document, *version));
    Problems notes;
    installEditRules(*document, {.tellOfBackSide = [&](const std::string& message) {
        notes.push_back({Severity::Note, ProblemCode::BackMaterialEdited, message, {path}});
    }});
    const QString output = line.has("output") ? line.value("output") : document->path();
    const int stepsBefore = document->history().index();
    std::set<NodePtr> edited = applyAssignments(*document, assignments, path);

    const Version old = document->scene().version();
    if (const Version needed = versionNeededByEdits(document->scene()); needed > old) {
        requireRaisable(document->scene(), needed, version, path);
        if (old == vrml97 && formatFor(document->scene(), output).encoding == Encoding::Vrml97) {
            // A program that reads a .wrl file may refuse all of it because of one field that VRML97 lacks.
            std::ranges::move(fitEditsToVersion(*document), std::back_inserter(notes));
            notes.push_back(
                {Severity::Note,
                 ProblemCode::NeedsVersion,
                 trMessage(
                     "this change needs %1, but the file stays VRML97; to keep the change, add -o with an X3D file",
                     needed.title()),
                 {path}});
        } else {
            // Raising adjusts some values to keep the look. It comes first, so that the user's own values stay.
            document->history().setIndex(stepsBefore);
            document->editWithoutRules({}, [&] { notes = changeVersion(*document, needed); });
            notes.push_back(
                {Severity::Note,
                 ProblemCode::NeedsVersion,
                 trMessage("this change needs %1, so the version is raised from %2", needed.title(), old.title()),
                 {path}});
            edited = applyAssignments(*document, assignments, path);
        }
    }
    report(notes);

    // Values that are each allowed may still not go together.
    Findings findings(*document);
    for (const NodePtr& node : edited)
        checkNode(findings, *node);
    report(findings.take());
    writeDocument(*document, output, version);
    leaveToExit(std::move(document));
    return 0;
}

} // namespace patina

#include "core/x3d/shared/scene_writer.h"

#include "core/base/assign.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/scene/cortona.h"
#include "core/scene/graph.h"
#include "core/scene/names.h"
#include "core/schema/value_parser.h"

#include <algorithm>
#include <ranges>
#include <span>
#include <utility>

namespace patina {
namespace {

bool isDeclaration(const Node& node)
{
    return node.has(TypeTrait::Declaration);
}

/// The declaration of an instance, or null. In a copy of a scene, only its name identifies one that has no source.
NodePtr declarationFor(const Node& instance, const Scene& scene)
{
    const NodePtr& given = instance.type().declaration;
    if (!given || given->source())
        return given;
    const Value::Nodes& statements = scene.content().children("statements");
    const auto found = std::ranges::find_if(statements, [&](const NodePtr& other) {
        return isDeclaration(*other) && !other->source() && other->string("name") == given->string("name");
    });
    return found == statements.end() ? given : *found;
}

/// Guesses the value and type of an unknown attribute from its text.
std::pair<Value, FieldType> guessed(const Value& text)
{
    const std::string& string = text.strings().front();
    for (const FieldType type : {FieldType{BaseType::Bool},
                                 {BaseType::Double},
                                 {BaseType::Vec2d},
                                 {BaseType::Vec3d},
                                 {BaseType::Vec4d},
                                 {BaseType::Double, true},
                                 {BaseType::String, true}}) {
        const ParsedValue parsed = parseValue(string, type);
        const bool plausible =
            type.holdsStrings() ? string.starts_with('"') : string.find_first_of("#[") == std::string::npos;
        if (parsed.fault.empty() && parsed.value.size() > 0 && plausible)
            return {parsed.value, type};
    }
    return {text, FieldType{}};
}

} // namespace

SceneWriter::SceneWriter(const WriteJob& job)
    : m_job(job), m_version(job.scene.version()),
      m_out(job.encoding == job.scene.encoding ? job.scene.source : nullptr), m_scopes(1)
{
}

WrittenText SceneWriter::write()
{
    writeFile();
    m_result.text = m_out.take();
    m_result.lacksDefinition =
        !std::ranges::all_of(m_usedEarly, [&](const Node* node) { return m_written.has(*node); });
    return std::move(m_result);
}

const NodeSource* SceneWriter::sourceOf(const Node& node) const
{
    return node.source() && node.source()->text.get() == m_out.source() ? node.source() : nullptr;
}

const std::string& SceneWriter::nameOf(const Node& node) const
{
    const auto renamed = m_job.renames.find(&node);
    return renamed == m_job.renames.end() ? node.name() : renamed->second;
}

bool SceneWriter::isUnchanged(const WriteItem& value, const Node& owner) const
{
    if (!itemOf(value, owner))
        return false;
    // In place of a value that could not be read, an old version's default was filled in.
    const Value& stored = owner.stored(*value.field);
    const bool isFilledIn =
        !value.item->value && !value.field->formerDefaults.empty() && stored == value.field->defaultIn(m_version);
    return isFilledIn || value.item->value == stored;
}

WriteItems SceneWriter::contentOf(const Node& node)
{
    WriteItems children = childItems(node);
    if (node.source()) {
        node.source()->forEachItem([&](const SourceItem& item) {
            const bool isUnread = item.kind == SourceItem::Kind::Value && !item.value && !node.stored(*item.field);
            const bool isIgnored = item.kind == SourceItem::Kind::Kept && (item.node || !item.nested.items.empty());
            if (!sourceOf(node) && (isUnread || isIgnored)) {
                lose(node, item.field, trMessage("a part of %1 could not be read, and is left out", node.type().name));
            } else if (isIgnored) {
                noteKept(item);
            }
        });
    }
    if (sourceOf(node))
        return children;
    sortForSchema(children);
    return withComments(node, std::move(children));
}

/// Nodes in text that is copied unread can still be used by name.
void SceneWriter::noteKept(const Node& node)
{
    if (!m_written.mark(node))
        return;
    if (!node.name().empty())
        m_scopes.back().names[node.name()].push_back(&node);
    if (node.source())
        node.source()->forEachItem([&](const SourceItem& item) { noteKept(item); });
}

void SceneWriter::noteKept(const SourceItem& item)
{
    if (item.node && item.kind != SourceItem::Kind::Use)
        noteKept(*item.node);
    for (const SourceItem& inner : item.nested.items)
        noteKept(inner);
}

/// The fast path for the bulk of a large XML file: a subtree in which nothing has changed is copied in one piece.
bool SceneWriter::canCopyWhole(const WriteItem& child, const Node& parent)
{
    const SourceItem* item = itemOf(child, parent);
    if (!item || item->kind != SourceItem::Kind::Definition || item->node != child.node ||
        m_job.encoding != Encoding::Xml || m_version != m_job.scene.versionRead || !m_job.renames.empty() ||
        m_out.isShifting() || !m_job.scene.impliedEnds.empty())
        return false;
    if (item == m_lastCopiable && !m_written.has(*child.node))
        return true;
    m_lastCopiable = isAsRead(*child.node) ? item : nullptr;
    return m_lastCopiable != nullptr;
}

bool SceneWriter::isAsRead(const Node& node) const
{
    const NodeSource* source = sourceOf(node);
    if (!source || node.type().origin != NodeType::Origin::Standard || source->name != node.name() ||
        m_written.has(node))
        return false;
    std::size_t values = 0;
    std::size_t children = 0;
    for (const auto& [field, value] : node.setFields()) {
        children += value.nodes().size();
        const bool isImplied =
            !field->formerDefaults.empty() && !source->itemFor(*field) && value == field->defaultIn(m_version);
        values += field->type.holdsNodes() || isImplied ? 0 : 1;
    }
    // A default that has changed since this version was filled in on reading, and must still be there.
    const auto isFilledIn = [&](const FieldPtr& field) {
        return field->formerDefaults.empty() || node.stored(*field) ||
               field->defaultValue == field->defaultIn(m_version);
    };
    if (m_version < x3d40 && !std::ranges::all_of(node.type().fields, isFilledIn))
        return false;
    for (const SourceItem& item : source->attributes.items) {
        if (item.kind == SourceItem::Kind::Value &&
            (values-- == 0 || !item.value || item.value != node.stored(*item.field)))
            return false;
    }
    const Field* run = nullptr;
    std::size_t inRun = 0;
    for (const SourceItem& item : source->body.items) {
        inRun = !setIfChanged(run, item.field) ? inRun + 1 : 0;
        if (item.kind != SourceItem::Kind::Definition || inRun >= node.stored(*run).nodes().size() ||
            node.stored(*run).nodes()[inRun] != item.node || !isAsRead(*item.node))
            return false;
    }
    return values == 0 && children == source->body.items.size();
}

void SceneWriter::writeList(const Node& owner, const SourceList* list, const WriteItems& items, ListStyle style)
{
    ListSplicer splicer(m_out, list, style);
    const auto write = [&](const WriteItem& entry, std::span<const WriteItem> following) {
        if (entry.kind == WriteItem::Kind::Child && isDeclaration(*entry.node) &&
            !m_declared.insert(identityOf(*entry.node)).second)
            return;
        splicer.beforeItem(entry, following);
        if (entry.kind == WriteItem::Kind::Child)
            writeChild(entry, owner);
        else if (entry.kind == WriteItem::Kind::Text)
            m_out << entry.text;
        else
            writeItem(entry, owner);
    };

    // A prototype must come before its instances, and a ROUTE after its nodes, wherever edits have moved them.
    bool isScope = false;
    for (std::span rest(items); !rest.empty(); rest = rest.subspan(1)) {
        const WriteItem& entry = rest.front();
        if (entry.kind == WriteItem::Kind::Child && (owner.is("Scene") || owner.is("ProtoBody"))) {
            isScope = true;
            WriteItems undeclared;
            std::set<const void*> within;
            if (!canCopyWhole(entry, owner))
                collectUndeclared(*entry.node, undeclared, within);
            for (WriteItem& declaration : undeclared) {
                declaration.field = owner.field("statements");
                write(declaration, rest);
            }
        }
        if (entry.kind == WriteItem::Kind::Child && mustWait(*entry.node))
            m_scopes.back().deferred.push_back({WriteItem::Kind::Child, entry.field, nullptr, entry.node});
        else
            write(entry, rest.subspan(1));
    }
    for (const WriteItem& route : isScope ? std::exchange(m_scopes.back().deferred, {}) : WriteItems())
        write(route, {});
    splicer.finish();
}

bool SceneWriter::mustWait(const Node& statement) const
{
    if (!statement.type().isStatement() || statement.isReference() ||
        (sourceOf(statement) && m_job.scene.earlyRoutes.contains(statement.source())))
        return false;
    return std::ranges::any_of(nameFields(statement), [&](const Field* field) {
        return !m_scopes.back().names.contains(statement.string(field->id));
    });
}

void SceneWriter::collectUndeclared(const Node& node, WriteItems& found, std::set<const void*>& within)
{
    if (m_written.has(node))
        return;
    if (isDeclaration(node))
        within.insert(identityOf(node));
    // A file that never declared Cortona's prototype does not get the declaration now.
    const bool isImplied = isAdvancedAppearance(node) && sourceOf(node) && !sourceOf(*node.type().declaration);
    if (const NodePtr declaration = declarationFor(node, m_job.scene); declaration && !isImplied) {
        const void* identity = identityOf(*declaration);
        if (!m_declared.contains(identity) && !within.contains(identity)) {
            // The scene may be a copy, whose own declaration is the one with the edits.
            NodePtr own = declaration;
            visitNodes(m_job.scene.content(), [&](Node& other) {
                own = identityOf(other) == identity ? other.shared_from_this() : own;
                return true;
            });
            collectUndeclared(*own, found, within);
            found.push_back({WriteItem::Kind::Child, nullptr, nullptr, own});
        }
    }
    const auto collect = [&](const Field&, const NodePtr& child) { collectUndeclared(*child, found, within); };
    if (!node.isSet("statements")) {
        node.forEachChild(collect);
        return;
    }
    for (const WriteItem& child : childItems(node))
        collect(*child.field, child.node);
}

bool SceneWriter::useFindsNode(const Node& node) const
{
    const auto named = m_scopes.back().names.find(nameOf(node));
    if (nameOf(node).empty() || named == m_scopes.back().names.end())
        return false;
    // Patina lets the element's type choose among equal names, but other programs take the latest.
    for (const Node* candidate : named->second | std::views::reverse) {
        if (!m_out.source() || m_job.encoding == Encoding::Classic || m_job.encoding == Encoding::Vrml97 ||
            candidate->type().name == node.type().name)
            return candidate == &node;
    }
    return false;
}

void SceneWriter::writeChild(const WriteItem& child, const Node& parent)
{
    const Node& node = *child.node;
    if (canCopyWhole(child, parent)) {
        noteKept(node);
        m_out.copy(child.item->range);
        return;
    }
    if (m_job.keepsEarlyUses && itemOf(child, parent) && child.item->isEarly && !m_written.has(node)) {
        m_usedEarly.push_back(&node);
        writeUse(child, parent);
        return;
    }
    if (node.isReference() || !m_written.mark(node)) {
        if (!node.isReference() && !useFindsNode(node))
            m_result.misnamed.push_back(&node);
        writeUse(child, parent);
        return;
    }
    if (!nameOf(node).empty())
        m_scopes.back().names[nameOf(node)].push_back(&node);
    if (node.is("IMPORT"))
        m_scopes.back().names[importedName(node)];

    const NodeSource* source = sourceOf(node);
    const bool isInPlace = source && itemOf(child, parent) && child.item->range.begin == source->whole.begin;
    std::optional<Output::Shift> outer;
    if (source && !isInPlace)
        outer = m_out.exchangeShift(
            {std::string(source->text->indentAt(source->whole.begin)), m_out.indentAt(m_out.size())});
    if (node.is("ProtoDeclare"))
        m_scopes.emplace_back();
    writeDefinition(child, parent);
    if (node.is("ProtoDeclare"))
        m_scopes.pop_back();
    if (outer)
        m_out.exchangeShift(std::move(*outer));
}

std::pair<Value, FieldType> SceneWriter::written(const Node& owner, const Field& field) const
{
    const bool isFromXml = owner.source() && trimmed(owner.source()->text->slice({0, 256})).starts_with('<');
    if (field.unknown && field.type == FieldType{} && isFromXml && m_job.encoding != Encoding::Xml &&
        m_job.encoding != Encoding::Page)
        return guessed(owner.value(field));
    return {m_job.scene.units.toWritten(field, owner.value(field)), field.type};
}

bool SceneWriter::spliceNumbers(const WriteItem& value, const Node& owner, const NumberStyle& style)
{
    const Field& field = *value.field;
    const Units& units = m_job.scene.units;
    return itemOf(value, owner) && !field.type.holdsStrings() &&
           m_out.spliceNumbers(value.item->valueRange, units.toWritten(field, value.item->value),
                               units.toWritten(field, owner.value(field)), field.type, style);
}

bool SceneWriter::leavesOpen(std::size_t start, std::size_t end)
{
    const auto implied = m_job.scene.impliedEnds.find(static_cast<std::uint32_t>(start));
    if (implied == m_job.scene.impliedEnds.end())
        return false;
    m_out.leaveOpen(implied->second, end);
    return true;
}

void SceneWriter::lose(const Node& node, const Field* field, const std::string& what)
{
    m_result.losses.emplace_back(Severity::Warning, ProblemCode::LostInEncoding, what, ProblemPlace::of(node, field));
}

} // namespace patina

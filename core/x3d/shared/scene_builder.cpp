#include "core/x3d/shared/scene_builder.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/scene/graph.h"
#include "core/scene/names.h"
#include "core/scene/prototypes.h"
#include "core/schema/schema.h"

#include <algorithm>
#include <ranges>

namespace patina {
namespace {

using ItemKind = SourceItem::Kind;

/// If a field has two items, the later item counts, and the earlier one is only kept as text.
std::vector<const SourceItem*> supersedeRepeats(SourceList& list)
{
    std::vector<const SourceItem*> repeats;
    std::vector<const Field*> seen;
    bool hasName = false;
    bool hasPlacement = false;
    for (SourceItem& item : list.items | std::views::reverse) {
        if ((item.kind == ItemKind::Name && hasName) || (item.kind == ItemKind::Placement && hasPlacement))
            item.kind = ItemKind::Kept;
        hasName = hasName || item.kind == ItemKind::Name;
        hasPlacement = hasPlacement || item.kind == ItemKind::Placement;
        if (item.kind == ItemKind::Group)
            std::ranges::copy(supersedeRepeats(item.nested), std::back_inserter(repeats));
        if (item.kind != ItemKind::Value && item.kind != ItemKind::Container)
            continue;
        if (list.items.size() == 1)
            break;
        if (std::ranges::find(seen, item.field) == seen.end()) {
            seen.push_back(item.field);
        } else {
            item.kind = ItemKind::Kept;
            repeats.push_back(&item);
        }
    }
    return repeats;
}

void adoptChildren(Node& node, const NodeSource& source)
{
    std::vector<std::pair<const Field*, Value::Nodes>> lists;
    source.forEachItem([&](const SourceItem& item) {
        if (!item.isChild() && item.kind != ItemKind::Container)
            return;
        auto list = std::ranges::find(lists, item.field, [](const auto& entry) { return entry.first; });
        if (list == lists.end())
            list = lists.insert(list, {item.field, {}});
        if (item.isChild())
            list->second.push_back(item.node);
    });
    for (auto& [field, children] : lists) {
        // Classic has no IS statement of its own: each `field IS name` stands among the fields.
        if (field->is("connect") && field->access == Access::Syntax && !node.is("IS")) {
            const NodePtr connections = Node::make("IS");
            connections->set(*field, Value(std::move(children)));
            node.set("IS", Value::ofNode(connections));
        } else {
            node.set(*field, Value(std::move(children)));
        }
    }
}

} // namespace

SceneBuilder::SceneBuilder(std::shared_ptr<const SourceText> text, Encoding encoding, std::shared_ptr<const QUrl> base,
                           Progress proceeds, bool isStrict)
    : m_base(std::move(base)), m_proceeds(std::move(proceeds)), m_isStrict(isStrict)
{
    m_scene.source = std::move(text);
    m_scene.encoding = encoding;
}

void SceneBuilder::readVersion(std::string_view text, std::size_t at)
{
    if (const auto version = Version::parse(trimmed(text)))
        m_scene.versionRead = *version;
    else
        report(ProblemCode::UnknownVersion, Severity::Warning, at,
               trMessage("\"%1\" is not a version of X3D, so the file is read as 4.0", text));
}

void SceneBuilder::fail(std::size_t at, const std::string& cause) const
{
    throw FileError(m_scene.source->path(), m_scene.source->locate(at), cause);
}

void SceneBuilder::reportSyntax(std::size_t at, const std::string& cause, std::string_view outcome, Severity severity)
{
    if (m_isStrict)
        fail(at, cause);
    report(ProblemCode::SyntaxError, severity, at, concat(cause, "; ", outcome));
}

void SceneBuilder::report(ProblemCode code, Severity severity, std::size_t at, std::string text, const NodePtr& node,
                          const Field* field)
{
    m_scene.readProblems.push_back(
        {severity, code, std::move(text), {m_scene.source->path(), m_scene.source->locate(at), node, field}});
}

TypePtr SceneBuilder::standardType(std::string_view name)
{
    TypePtr type = Schema::get().find(Id::of(name));
    if (type && type->origin != NodeType::Origin::Abstract)
        return type;
    TypePtr& standIn = m_standIns[std::string(name)];
    if (const auto builtIn = m_builtIns.find(std::string(name)); !standIn && builtIn != m_builtIns.end())
        standIn = builtIn->second();
    if (!standIn)
        standIn = unknownType(name);
    return standIn;
}

TypePtr SceneBuilder::declaredType(std::string_view name) const
{
    for (const Scope& scope : m_scopes | std::views::reverse) {
        if (const auto found = scope.prototypes.find(name); found != scope.prototypes.end())
            return found->second;
    }
    return nullptr;
}

TypePtr SceneBuilder::instanceType(std::string_view name)
{
    TypePtr type = declaredType(name);
    return type ? type : prototypeType(name, nullptr);
}

TypePtr SceneBuilder::declarationType(std::string_view fieldType, std::size_t at) const
{
    const auto type = FieldType::parse(fieldType);
    if (!type)
        fail(at, trMessage("\"%1\" is not a field type", fieldType));
    return Schema::get().declarationOf(*type);
}

PendingNode SceneBuilder::begin(TypePtr type, std::size_t at)
{
    if (m_open.size() > limits::depth)
        fail(at, trMessage("nodes are nested deeper than the limit of %1", limits::depth));
    if (m_proceeds && at >= m_nextReport) {
        m_nextReport = at + text().size() / 100;
        if (!m_proceeds(static_cast<float>(at) / static_cast<float>(text().size())))
            fail(at, trMessage("reading was cancelled"));
    }
    m_open.emplace_back();

    PendingNode pending{std::make_shared<Node>(std::move(type)), std::make_shared<NodeSource>()};
    pending.source->text = m_scene.source;
    pending.source->whole = {at, at};
    pending.node->setSource(pending.source);
    pending.node->setBase(m_base);
    if (pending.node->is("ProtoDeclare"))
        m_scopes.emplace_back();
    return pending;
}

void SceneBuilder::name(PendingNode& pending, std::string name, Range range)
{
    // If a node has two DEFs, the later one counts.
    auto& names = m_scopes.back().names;
    if (const auto earlier = pending.node->name().empty() ? names.end() : names.find(pending.node->name());
        earlier != names.end()) {
        std::erase_if(earlier->second, [&](const Definition& definition) { return definition.node == pending.node; });
        if (earlier->second.empty())
            names.erase(earlier);
    }
    pending.source->name = name;
    pending.source->nameRange = range;
    pending.node->setName(name);
    if (!name.empty())
        m_scopes.back().names[std::move(name)].push_back({pending.node, std::nullopt});
}

const Field& SceneBuilder::fieldOrUnknown(Node& node, std::string_view name, FieldType guess, bool declared)
{
    if (const Field* known = node.fieldNamed(name))
        return *known;
    auto field = std::make_shared<Field>(name, guess, Access::InputOutput);
    field->unknown = true;
    field->declared = declared;
    return node.addUnknownField(std::move(field));
}

SourceItem SceneBuilder::setValue(PendingNode& pending, const Field& field, const ParsedValue& parsed, Range range,
                                  Range valueRange)
{
    SourceItem item;
    item.kind = field.type.holdsNodes() ? ItemKind::Kept : ItemKind::Value;
    item.range = range;
    item.valueRange = valueRange;
    item.field = &field;
    item.value = m_scene.units.toBase(field, parsed.value);
    if (item.kind == ItemKind::Value)
        pending.node->set(field, item.value);
    if (!parsed.fault.empty()) {
        report(ProblemCode::UnreadableValue, parsed.isRecovered ? Severity::Warning : Severity::Error,
               std::min<std::size_t>(valueRange.begin + parsed.faultOffset, valueRange.end),
               concat(pending.node->type().name, '.', field.name, ": ", parsed.fault), pending.node, &field);
    }
    return item;
}

NodePtr SceneBuilder::finish(PendingNode& pending, std::size_t end)
{
    Node& node = *pending.node;
    pending.source->whole.end = static_cast<std::uint32_t>(end);
    for (SourceList* list : {&pending.source->attributes, &pending.source->body}) {
        for (const SourceItem* repeat : supersedeRepeats(*list)) {
            report(ProblemCode::RepeatedField, Severity::Warning, repeat->range.begin,
                   trMessage("%1.%2 is given twice; the later value is used", node.type().name, repeat->field->name),
                   pending.node);
        }
    }
    adoptChildren(node, *pending.source);
    bool hasReference = false;
    node.forEachChild([&](const Field&, const NodePtr& child) { hasReference = hasReference || child->isReference(); });
    if (hasReference)
        m_scopes.back().withReferences.push_back(pending);

    if (version() < x3d40) {
        for (const FieldPtr& field : node.type().fields) {
            if (!field->formerDefaults.empty() && !node.stored(*field) &&
                field->defaultIn(version()) != field->defaultValue)
                node.set(*field, field->defaultIn(version()));
        }
    }

    const Extent extent = m_open.back();
    m_open.pop_back();
    account(extent, pending.source->whole.begin);
    if (node.type().isStatement()) {
        noteStatement(pending);
    } else if (!node.name().empty()) {
        for (Definition& definition : m_scopes.back().names[node.name()] | std::views::reverse) {
            if (definition.node == pending.node) {
                definition.extent = extent;
                break;
            }
        }
    }
    return pending.node;
}

void SceneBuilder::noteStatement(const PendingNode& pending)
{
    const Node& node = *pending.node;
    switch (node.kind()) {
    case Id("ProtoDeclare"): closeScope(); [[fallthrough]];
    case Id("ExternProtoDeclare"):
        m_scopes.back().prototypes[node.string("name")] = prototypeType(node.string("name"), pending.node);
        break;
    case Id("unit"): {
        const double factor = node.reals("conversionFactor").front();
        if (factor <= 0)
            report(ProblemCode::BadUnit, Severity::Error, pending.source->whole.begin,
                   trMessage("a unit's conversion factor must be above 0"));
        else if (node.string("category") == "angle")
            m_scene.units.angle = factor;
        else if (node.string("category") == "length")
            m_scene.units.length = factor;
        break;
    }
    default:
        for (const Field* field : nameFields(node)) {
            const std::string& name = node.string(field->id);
            // A statement that lacks its end tag contains what follows it.
            const auto named = m_scopes.back().names.find(name);
            const bool isNamedBefore = named != m_scopes.back().names.end() &&
                                       named->second.front().node->source()->whole.begin < pending.source->whole.begin;
            if (!isNamedBefore && !m_scopes.back().imports.contains(name))
                m_scene.earlyRoutes.insert(pending.source.get());
        }
        Scope& scope = m_scopes.back();
        if (const auto through = scope.names.find(node.string("inlineDEF"));
            node.is("IMPORT") && through != scope.names.end())
            scope.imports[importedName(node)] = std::make_shared<const Node::Import>(
                Node::Import{through->second.back().node, node.string("importedDEF")});
    }
}

/// A USE may come before its DEF. This is common in JSON files, whose members have no order.
void SceneBuilder::closeScope()
{
    // A node that holds such a USE is not itself used early, which rules out cycles.
    std::unordered_set<const Node*> unfinished;
    for (const PendingNode& pending : m_scopes.back().withReferences)
        unfinished.insert(pending.node.get());
    for (const PendingNode& pending : m_scopes.back().withReferences) {
        resolveEarlyUses(pending.source->body, unfinished);
        adoptChildren(*pending.node, *pending.source);
    }
    m_scopes.pop_back();
}

void SceneBuilder::resolveEarlyUses(SourceList& list, const std::unordered_set<const Node*>& unfinished)
{
    for (SourceItem& item : list.items) {
        resolveEarlyUses(item.nested, unfinished);
        const auto& names = m_scopes.back().names;
        const auto named =
            item.kind == ItemKind::Use && item.node->isReference() ? names.find(item.node->name()) : names.end();
        // If a DEF of the name comes before it, the USE is not early: it names a node that contains it.
        if (named == names.end() || named->second.front().node->source()->whole.begin < item.range.begin)
            continue;
        bool isComplete = true;
        visitNodes(*named->second.front().node,
                   [&](const Node& node) { return isComplete = isComplete && !unfinished.contains(&node); });
        if (!isComplete)
            continue;
        item.node = named->second.front().node;
        item.isEarly = true;
        if (m_scene.encoding != Encoding::Json)
            report(ProblemCode::EarlyUse, Severity::Warning, item.range.begin,
                   trMessage("USE of %1 comes before its DEF, which other programs may refuse", item.node->name()),
                   item.node);
    }
}

void SceneBuilder::account(Extent child, std::size_t at)
{
    Extent& parent = m_open.back();
    parent.instances += child.instances;
    parent.depth = std::max(parent.depth, child.depth + 1);
    if (parent.instances > limits::instances)
        fail(at, trMessage("counting each USE as a copy, the scene has more than the limit of %1 nodes",
                           limits::instances));
    if (child.depth > limits::depth)
        fail(at, trMessage("counting each USE as a copy, nodes are nested deeper than the limit of %1", limits::depth));
}

NodePtr SceneBuilder::use(const std::string& name, const TypePtr& expected, std::size_t at)
{
    TypePtr type = expected;
    if (const auto found = m_scopes.back().names.find(name); found != m_scopes.back().names.end()) {
        const auto latestFirst = found->second | std::views::reverse;
        const auto fitting = std::ranges::find_if(
            latestFirst, [&](const Definition& d) { return expected && d.node->type().name == expected->name; });
        const Definition& definition = fitting == latestFirst.end() ? found->second.back() : *fitting;
        if (expected && fitting == latestFirst.end() && !expected->isPrototype()) {
            report(ProblemCode::UseOfOtherType, Severity::Warning, at,
                   trMessage("USE \"%1\" is written as %2 but names a %3", name, expected->name,
                             definition.node->type().name),
                   definition.node);
        }
        if (definition.extent) {
            account(*definition.extent, at);
            return definition.node;
        }
        type = definition.node->sharedType();
    }

    auto reference = std::make_shared<Node>(type ? type : standardType("Node"));
    auto source = std::make_shared<NodeSource>();
    source->text = m_scene.source;
    source->whole = {at, at};
    reference->setSource(std::move(source));
    reference->setName(name);
    reference->markAsReference();
    if (const auto import = m_scopes.back().imports.find(name); import != m_scopes.back().imports.end())
        reference->setImport(import->second);
    return reference;
}

void SceneBuilder::abandonTo(Depth depth)
{
    m_open.resize(depth.nodes);
    m_scopes.resize(depth.scopes);
}

void SceneBuilder::implyEnd(std::size_t start, std::string marks)
{
    m_scene.impliedEnds[static_cast<std::uint32_t>(start)] = std::move(marks);
}

Scene SceneBuilder::take(NodePtr root)
{
    if (!root->child("Scene"))
        fail(root->source()->whole.begin, trMessage("the file has no Scene"));
    closeScope();
    m_scene.root = std::move(root);
    return std::move(m_scene);
}

const Field* onlyFieldFor(const Node& parent, const NodeType& child)
{
    const NodeType& primary = child.primaryType ? *child.primaryType : child;
    if (primary.origin != NodeType::Origin::Standard)
        return nullptr;
    const Field* only = nullptr;
    for (const FieldPtr& field : parent.type().fields) {
        if (!field->isEditable() || field->declared || !field->accepts(primary))
            continue;
        if (only)
            return nullptr;
        only = field.get();
    }
    return only;
}

SourceItem keptItem(Range range)
{
    SourceItem item;
    item.range = range;
    return item;
}

SourceItem childItem(const Field& field, NodePtr node, bool isUse, Range range, Range nameRange)
{
    SourceItem item;
    item.kind = isUse ? ItemKind::Use : ItemKind::Definition;
    item.range = range;
    item.valueRange = nameRange;
    item.field = &field;
    if (isUse)
        item.value = Value::ofString(node->name());
    item.node = std::move(node);
    return item;
}

} // namespace patina

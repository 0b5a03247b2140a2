#include "core/x3d/shared/scene_writer.h"

#include "core/base/text.h"
#include "core/x3d/json/json_parser.h"
#include "core/x3d/shared/containers.h"

#include <algorithm>

namespace patina {
namespace {

class JsonWriter final : public SceneWriter {
public:
    using SceneWriter::SceneWriter;

private:
    using Kind = WriteItem::Kind;
    static constexpr auto commasApart = ListStyle::Separator::Commas;

    void writeFile() override
    {
        const NodePtr& root = job().scene.root;
        const NodeSource* source = sourceOf(*root);
        if (source)
            out().copy({0, source->whole.begin});
        writeDefinition({Kind::Child, nullptr, nullptr, root}, *root);
        if (source)
            out().copy({source->whole.end, source->text->text().size()});
        else
            out() << "\n";
    }

    static WriteItem member(std::string_view key, std::string_view text, const SourceItem* item = nullptr)
    {
        return {Kind::Name, nullptr, item, nullptr, concat('"', key, "\": ", jsonString(text))};
    }

    static std::string wrapperOf(const Node& node)
    {
        return concat("{ ", jsonString(node.type().isPrototype() ? "ProtoInstance" : node.type().name), ": {");
    }

    void writeUse(const WriteItem& child, const Node& parent) override
    {
        const Node& node = *child.node;
        const SourceItem* item = itemOf(child, parent);
        if (!item || item->kind != SourceItem::Kind::Use) {
            out() << wrapperOf(node) << " " << member("@USE", nameOf(node)).text;
            out() << (node.type().isPrototype() ? ", " + member("@name", node.type().name).text : "") << " } }";
        } else if (item->value.strings().front() == nameOf(node)) {
            out().layout(item->range);
        } else {
            out().layout({item->range.begin, item->valueRange.begin});
            out() << jsonString(nameOf(node));
            out().layout({item->valueRange.end, item->range.end});
        }
    }

    static const SourceItem* groupIn(const NodeSource* source, std::string_view key)
    {
        for (std::size_t i = 0; source && i < source->body.items.size(); ++i) {
            const SourceItem& item = source->body.items[i];
            if (item.kind == SourceItem::Kind::Group && source->text->slice(item.range).substr(1).starts_with(key))
                return &item;
        }
        return nullptr;
    }

    /// Lists the node's fields. An instance's own fields go in one "fieldValue", and items with no field in
    /// "-children".
    WriteItems fieldsOf(const Node& node)
    {
        const NodeSource* source = sourceOf(node);
        WriteItems all = valueItems(node, version());
        if (!source)
            std::erase_if(all, [&](const WriteItem& value) { return value.item && !node.stored(*value.field); });
        const Field* children = node.is("field") ? node.field("value") : node.fieldNamed("children");
        if (children && (children->declared || !children->type.holdsNodes() ||
                         children->nameIn(version()) != (node.is("field") ? "value" : "children")))
            children = nullptr;
        std::ranges::move(gatherByField(node, source, contentOf(node), children), std::back_inserter(all));

        WriteItems fields;
        WriteItem values{Kind::Group, nullptr, groupIn(source, "fieldValue"), nullptr, "fieldValue"};
        WriteItem loose{Kind::Group, nullptr, groupIn(source, "-children"), nullptr, "-children"};
        for (WriteItem& entry : all) {
            if (entry.kind == Kind::Container && !entry.field && entry.item && entry.item != loose.item)
                fields.push_back(std::move(entry));
            else if (entry.kind == Kind::Container && !entry.field)
                std::ranges::move(entry.nested, std::back_inserter(loose.nested));
            else if (entry.kind == Kind::Child || entry.kind == Kind::Comment)
                loose.nested.push_back(std::move(entry));
            else
                (entry.field->declared ? values.nested : fields).push_back(std::move(entry));
        }
        // Any other list of items with no field is kept, whatever its key, even if it is empty.
        for (std::size_t i = 0; source && i < source->body.items.size(); ++i) {
            const SourceItem* item = &source->body.items[i];
            if (item->kind == SourceItem::Kind::Group && item != values.item && item != loose.item &&
                std::ranges::count(fields, item, &WriteItem::item) == 0)
                fields.push_back({Kind::Group, nullptr, item, nullptr, "-children"});
        }
        for (WriteItem* group : {&values, &loose}) {
            if (group->item)
                orderMembers(group->nested, group->item->nested);
            if (group->item || !group->nested.empty())
                fields.push_back(std::move(*group));
        }
        return fields;
    }

    /// A new value goes before the last old value, so that no other line gains a comma.
    static void orderMembers(WriteItems& members, const SourceList& list)
    {
        sortBySource(members, list);
        const auto isOld = [&](const WriteItem& entry) { return holds(list, entry.item); };
        const auto isSimple = [](const WriteItem& entry) {
            return entry.kind == Kind::Value || entry.kind == Kind::Name;
        };
        const auto firstNew = std::ranges::find_if_not(members, isOld);
        if (firstNew == members.begin())
            return;
        const auto at = std::find_if_not(members.begin(), firstNew - 1, isSimple);
        std::stable_partition(at, members.end(),
                              [&](const WriteItem& entry) { return !isOld(entry) && isSimple(entry); });
    }

    void writeDefinition(const WriteItem& child, const Node& /*parent*/) override
    {
        const Node& node = *child.node;
        const NodeSource* source = sourceOf(node);
        WriteItems members;
        if (!source && node.is("X3D"))
            members.push_back(member("encoding", "UTF-8"));
        if (!source && node.type().isPrototype())
            members.push_back(member("@name", node.type().name));
        const SourceItem* name = nullptr;
        for (std::size_t i = 0; source && i < source->body.items.size(); ++i)
            name = source->body.items[i].kind == SourceItem::Kind::Name ? &source->body.items[i] : name;
        if (name && source->name == nameOf(node))
            members.push_back({Kind::Name, nullptr, name, nullptr, std::string(source->text->slice(name->range))});
        else if (!nameOf(node).empty())
            members.push_back(member("@DEF", nameOf(node), name));
        std::ranges::move(fieldsOf(node), std::back_inserter(members));

        const std::size_t opening = out().size();
        const bool isBare = node.type().isStatement() && !node.is("Statement") && !node.is("X3D");
        if (source) {
            orderMembers(members, source->body);
            out().layout({source->whole.begin, source->body.inner.begin});
        } else {
            out() << (isBare ? "{" : wrapperOf(node));
        }
        writeList(node, source ? &source->body : nullptr, members, {commasApart, opening});
        if (source)
            out().layout({source->body.inner.end, source->whole.end});
        else
            out() << (isBare ? "}" : "} }");
    }

    void writeItem(const WriteItem& entry, const Node& owner) override
    {
        if (entry.kind == Kind::Name)
            out() << entry.text;
        else if (entry.kind == Kind::Comment)
            out() << "{ \"#comment\": " << jsonString(trimmed(entry.text)) << " }";
        else if (entry.kind != Kind::Value)
            writeContainer(entry, owner);
        else if (isUnchanged(entry, owner))
            out().copy(entry.item->range);
        else
            writeValue(entry, owner);
    }

    std::string keyOf(const WriteItem& entry, const Node& owner) const
    {
        if (!entry.field)
            return jsonString(entry.text) + ": ";
        const Field& field = *entry.field;
        const bool holdsNodes = field.type.holdsNodes();
        if (field.declared)
            return concat("{ ", member("@name", field.name).text, holdsNodes ? ", \"-children\": " : ", \"@value\": ");
        const char* mark = holdsNodes               ? (field.access == Access::Syntax ? "" : "-")
                           : field.is("sourceCode") ? "#"
                                                    : "@";
        return jsonString(concat(mark, holdsNodes && owner.is("field") ? "children" : field.nameIn(version()))) + ": ";
    }

    void writeContainer(const WriteItem& entry, const Node& owner)
    {
        const std::size_t opening = out().size();
        const SourceItem* item = itemOf(entry, owner);
        const Field* field = entry.field;
        const bool keepsKey = item && !(field && isRenamed(*field));
        if (keepsKey)
            out().layout({item->range.begin, item->nested.inner.begin});
        else
            out() << keyOf(entry, owner) << (item && item->bracketed ? "[" : "");

        const bool isOne = entry.nested.size() == 1 && entry.nested.front().kind == Kind::Child;
        const bool wantsList = !field || field->type.multi || field->declared || owner.is("field");
        if (item && (item->bracketed || (entry.nested.size() == 1 && holds(item->nested, entry.nested.front().item)) ||
                     (entry.nested.empty() && item->nested.items.front().kind == SourceItem::Kind::Kept))) {
            writeList(owner, &item->nested, entry.nested, {commasApart, opening});
        } else if (isOne && !wantsList) {
            writeChild(entry.nested.front(), owner);
        } else {
            out() << "[";
            writeList(owner, nullptr, entry.nested, {commasApart, opening});
            out() << "]";
        }
        if (item)
            out().layout({item->nested.inner.end, item->range.end});
        else if (field && field->declared)
            out() << " }";
    }

    void writeValue(const WriteItem& entry, const Node& owner)
    {
        const Field& field = *entry.field;
        const SourceItem* item = itemOf(entry, owner);
        if (item)
            out().copy({item->range.begin, item->valueRange.begin});
        else
            out() << keyOf(entry, owner);

        const auto [value, type] = written(owner, field);
        const bool isCode = field.is("sourceCode") && !field.declared;
        const bool isList = type.multi || value.size() != 1 || isCode;
        const std::string lineBreak = isList ? out().deeperLine(out().size()) : "";
        const NumberStyle style{
            .withinElement = ", ", .betweenScalars = ", ", .hexPixels = false, .lineBreak = lineBreak};
        const bool isSameShape = item && item->bracketed == isList &&
                                 out().source()->slice(item->valueRange).find('"') == std::string_view::npos;
        if (!isSameShape || !spliceNumbers(entry, owner, style)) {
            std::vector<std::string> strings;
            if (isCode)
                std::ranges::transform(lines(owner.string("sourceCode")), std::back_inserter(strings), jsonString);
            else
                std::ranges::transform(value.strings(), std::back_inserter(strings), jsonString);
            const std::string text = type.holdsStrings() ? joined(strings, isCode ? "," + lineBreak : ", ")
                                                         : printNumbers(value, type, style);
            out() << (isList ? concat('[', text, ']') : text);
        }
        if (item)
            out().copy({item->valueRange.end, item->range.end});
        else if (field.declared)
            out() << " }";
    }
};

} // namespace

WrittenText writeJson(const WriteJob& job)
{
    return JsonWriter(job).write();
}

} // namespace patina

#include "core/base/translation.h"
#include "core/x3d/shared/scene_writer.h"

#include "core/base/text.h"
#include "core/scene/names.h"
#include "core/scene/prototypes.h"
#include "core/x3d/shared/containers.h"

#include <algorithm>

namespace patina {
namespace {

class ClassicWriter final : public SceneWriter {
public:
    using SceneWriter::SceneWriter;

private:
    using Kind = WriteItem::Kind;
    static constexpr auto wordsApart = ListStyle::Separator::Words;

    void writeFile() override
    {
        const Node& root = *job().scene.root;
        const NodeSource* source = sourceOf(root);
        const bool isVrml = job().encoding == Encoding::Vrml97;
        if (source) {
            if (root.isSet("version") && !source->itemFor(*root.field("version")))
                out() << "#X3D V" << version().text() << " utf8" << out().lineEnd();
            std::size_t cursor = 0;
            for (const SourceItem& part : source->attributes.items) {
                out().copy({cursor, part.range.begin});
                out() << root.string(part.field->id);
                cursor = part.range.end;
            }
            out().copy({cursor, source->attributes.inner.end});
        } else {
            out() << (isVrml ? "#VRML V2.0 utf8" : concat("#X3D V", version().text(), " utf8"));
        }
        if (!isVrml && root.isSet("profile") && !(source && source->itemFor(*root.field("profile"))))
            out() << out().lineEnd() << "PROFILE " << root.string("profile")
                  << (source && source->attributes.inner.empty() ? out().lineEnd() : "");

        for (const WriteItem& part : contentOf(root)) {
            if (part.kind == Kind::Comment) {
                out() << out().lineEnd();
                writeItem(part, root);
            } else if (const NodeSource* own = sourceOf(*part.node); own || part.node->is("Scene") || !isVrml) {
                // The line break that followed the header ends a new head.
                const bool isGapNext = !own && part.node->is("head") && source && !source->attributes.inner.empty();
                writeList(*part.node, own ? &own->body : nullptr, contentOf(*part.node),
                          {wordsApart, std::nullopt, isGapNext});
            } else {
                writeHeadAsComments(*part.node);
            }
        }
    }

    void writeHeadAsComments(const Node& head)
    {
        for (const WriteItem& entry : contentOf(head)) {
            out() << out().lineEnd();
            if (entry.kind == Kind::Comment) {
                writeItem(entry, head);
            } else {
                writeComment(statementText(*entry.node));
                lose(*entry.node, nullptr,
                     trMessage("VRML97 has no %1 statement; it becomes a comment", entry.node->type().name));
            }
        }
    }

    std::string legal(const std::string& name, const Node& node)
    {
        if (out().source() || classicName(name) == name)
            return name;
        lose(node, nullptr,
             trMessage("the name \"%1\" is not allowed in this encoding, and becomes %2", name, classicName(name)));
        return classicName(name);
    }

    void writeUse(const WriteItem& child, const Node& parent) override
    {
        const SourceItem* item = itemOf(child, parent);
        if (item && item->kind == SourceItem::Kind::Use)
            out().layout({item->range.begin, item->valueRange.begin});
        else
            out() << "USE ";
        out() << legal(nameOf(*child.node), *child.node);
    }

    void writeDefinition(const WriteItem& child, const Node& parent) override
    {
        const Node& node = *child.node;
        if (!node.type().isStatement()) {
            writeNode(node);
            return;
        }
        reportUnwritable(node);
        if (node.has(TypeTrait::Declaration))
            writePrototype(node);
        else if (node.is("field"))
            writeDeclaration(node, parent);
        else if (const NodeSource* source = sourceOf(node); source && areValuesUnchanged(node))
            out().copy(source->whole);
        else
            out() << statementText(node);
    }

    bool areValuesUnchanged(const Node& node) const
    {
        const WriteItems values = valueItems(node, version());
        return values.size() == node.source()->attributes.items.size() &&
               std::ranges::all_of(values, [&](const WriteItem& value) { return isUnchanged(value, node); });
    }

    /// Classic cannot store XML's own attributes.
    bool isUnwritable(const Node& node, const Field& field) const
    {
        if (field.declared)
            return false;
        if (node.is("meta"))
            return !field.is("name") && !field.is("content");
        if (node.type().isStatement())
            return field.unknown || field.is("appinfo") || field.is("documentation") || field.is("description");
        return field.access == Access::Syntax && !field.type.holdsNodes() && !field.is("sourceCode");
    }

    void reportUnwritable(const Node& node)
    {
        if (node.type().isStatement() && !node.name().empty())
            lose(node, nullptr, trMessage("this encoding cannot store the name of a %1", node.type().name));
        for (const auto& [field, value] : node.setFields()) {
            if (isUnwritable(node, *field) && value != field->defaultValue)
                lose(node, field, trMessage("this encoding cannot store the attribute %1", field->name));
        }
    }

    std::string statementText(const Node& node)
    {
        // A name that is empty or contains a space would be misread together with the words after it.
        const auto name = [&](Id id) {
            const std::string& given = node.string(id);
            return !out().source() || isClassicWord(given) ? legal(given, node) : classicName(given);
        };
        const std::string alias = node.string("AS").empty() ? "" : concat(" AS ", name("AS"));
        switch (node.kind()) {
        case Id("ROUTE"):
            return concat("ROUTE ", name("fromNode"), '.', name("fromField"), " TO ", name("toNode"), '.',
                          name("toField"));
        case Id("IMPORT"): return concat("IMPORT ", name("inlineDEF"), '.', name("importedDEF"), alias);
        case Id("EXPORT"): return concat("EXPORT ", name("localDEF"), alias);
        case Id("connect"): return concat(name("nodeField"), " IS ", name("protoField"));
        case Id("component"): return concat("COMPONENT ", name("name"), ':', node.integer("level"));
        case Id("unit"):
            return concat("UNIT ", name("category"), ' ', name("name"), ' ', node.reals("conversionFactor").front());
        case Id("meta"):
            return concat("META ", stringText(node.string("name")), ' ', stringText(node.string("content")));
        default: lose(node, nullptr, trMessage("a misplaced %1 statement is left out", node.type().name)); return {};
        }
    }

    void writeBracketed(const Node& part, std::string_view open, std::string_view close, std::size_t opening)
    {
        out() << open;
        writeList(part, nullptr, contentOf(part), {wordsApart, opening});
        out() << close;
    }

    void writePrototype(const Node& node)
    {
        const std::size_t opening = out().size();
        const NodeSource* source = sourceOf(node);
        if (node.is("ExternProtoDeclare")) {
            const Field& url = *node.field("url");
            const WriteItem value{Kind::Value, &url, source ? source->itemFor(url) : nullptr};
            if (source) {
                out().layout({source->whole.begin, source->body.inner.begin});
                writeList(node, &source->body, contentOf(node), {wordsApart, opening});
                out().layout({source->body.inner.end, value.item->range.begin});
            } else {
                out() << "EXTERNPROTO " << legal(node.string("name"), node);
                writeBracketed(node, " [", "] ", opening);
            }
            writeValue(value, node);
        } else if (source) {
            std::size_t cursor = source->whole.begin;
            for (const WriteItem& part : contentOf(node)) {
                const SourceList& list = part.node->source()->body;
                out().layout({cursor, list.inner.begin});
                writeList(*part.node, &list, contentOf(*part.node), {wordsApart, opening});
                leavesOpen(list.inner.begin, list.inner.end);
                cursor = list.inner.end;
            }
            out().layout({cursor, source->whole.end});
        } else {
            for (const WriteItem& comment : contentOf(node)) {
                if (comment.kind == Kind::Comment) {
                    writeComment(comment.text);
                    out() << out().lineEnd() << out().indentAt(opening);
                }
            }
            out() << "PROTO " << legal(node.string("name"), node);
            const NodePtr none = Node::make("ProtoBody");
            writeBracketed(node.child("ProtoInterface") ? *node.child("ProtoInterface") : *none, " [", "]", opening);
            writeBracketed(node.child("ProtoBody") ? *node.child("ProtoBody") : *none, " {", "}", opening);
        }
    }

    static const Node* connectionOf(const Node& owner, const Node& declaration)
    {
        const auto& all = connections(owner);
        const auto found =
            std::ranges::find(all, declaration.string("name"), [](const NodePtr& c) { return c->string("nodeField"); });
        return found == all.end() ? nullptr : found->get();
    }

    bool isConnectedInDeclaration(const Node& declaration) const
    {
        const NodeSource* source = sourceOf(declaration);
        return !source || std::ranges::count(words(source->text->slice(source->whole)), "IS") > 0;
    }

    void writeDeclaration(const Node& node, const Node& owner)
    {
        const NodeSource* source = sourceOf(node);
        const Field& field = *node.field("value");
        const SourceItem* item = source ? source->itemFor(field) : nullptr;
        const Access access = parseAccess(node.string("accessType")).value_or(Access::InputOutput);
        const Node* connection = connectionOf(owner, node);
        const bool hasValue = source ? item != nullptr
                                     : !connection && !owner.is("ExternProtoDeclare") &&
                                           (access == Access::InputOutput || access == Access::InitializeOnly);
        WriteItems content = contentOf(node);
        for (const WriteItem& comment : content) {
            if (comment.kind == Kind::Comment) {
                const std::string indent = out().indentAt(out().size());
                writeComment(comment.text);
                out() << out().lineEnd() << indent;
            }
        }
        std::erase_if(content, [](const WriteItem& entry) { return entry.kind == Kind::Comment; });

        if (source) {
            out().layout({source->whole.begin, item ? item->range.begin : source->whole.end});
        } else {
            if (version() == vrml97 && access == Access::InputOutput && owner.is(NodeRole::Script))
                lose(node, nullptr,
                     trMessage("a VRML97 Script cannot have an exposedField; some browsers will refuse it"));
            out() << accessName(access, version()) << " " << field.type.name() << " "
                  << legal(node.string("name"), node);
            out() << (connection ? concat(" IS ", legal(connection->string("protoField"), node)) : hasValue ? " " : "");
        }
        if (hasValue && field.type.holdsNodes())
            writeNodes({Kind::Container, &field, item, nullptr, {}, std::move(content)}, node,
                       item ? item->range.begin : 0);
        else if (hasValue)
            writeValue({Kind::Value, &field, item}, node);
        else if (!content.empty() || node.value(field) != field.defaultValue)
            lose(node, &field, trMessage("this encoding cannot store the value of an event or a connected field"));
    }

    /// Lists a node's fields, connections, declarations and statements.
    WriteItems membersOf(const Node& node)
    {
        const NodeSource* source = sourceOf(node);
        WriteItems members;
        for (WriteItem& value : valueItems(node, version())) {
            const bool isLost = !source && value.item && !node.stored(*value.field);
            if (!isUnwritable(node, *value.field) && !isLost &&
                !(node.isSet("sourceCode") && (value.field->is("sourceCode") || value.field->is("url"))))
                members.push_back(std::move(value));
        }
        if (node.isSet("sourceCode"))
            members.push_back({Kind::Value, node.field("url")});

        for (WriteItem& entry : gatherByField(node, source, contentOf(node), nullptr)) {
            if (entry.kind != Kind::Container || entry.field->access != Access::Syntax) {
                if (entry.kind != Kind::Container || !entry.field->is("field") || entry.field->declared)
                    members.push_back(std::move(entry));
                else
                    std::ranges::move(entry.nested, std::back_inserter(members));
            } else if (!entry.field->is("IS")) {
                std::ranges::move(entry.nested, std::back_inserter(members));
            }
        }
        if (const Node* is = node.child("IS")) {
            for (WriteItem& entry : contentOf(*is)) {
                const Node* declaration = entry.node ? declaredField(node, entry.node->string("nodeField")) : nullptr;
                if (declaration && connectionOf(node, *declaration) == entry.node.get() &&
                    isConnectedInDeclaration(*declaration))
                    continue;
                entry.item = nullptr;
                for (std::size_t i = 0; source && entry.node && i < source->body.items.size(); ++i) {
                    const SourceItem& item = source->body.items[i];
                    entry.item = item.node && identityOf(*item.node) == identityOf(*entry.node) ? &item : entry.item;
                }
                members.push_back(std::move(entry));
            }
        }

        if (source) {
            sortBySource(members, source->body);
            // A new value goes among the others, ahead of the children.
            const auto firstNew = std::ranges::find(members, nullptr, &WriteItem::item);
            const auto afterValues =
                std::find_if(std::make_reverse_iterator(firstNew), members.rend(), [](const WriteItem& e) {
                    return e.kind == Kind::Value;
                }).base();
            std::stable_partition(afterValues, members.end(), [](const WriteItem& e) { return e.kind == Kind::Value; });
        } else {
            std::ranges::stable_sort(members, {}, [](const WriteItem& e) {
                const bool isStatement = e.node && e.node->is("Statement");
                return !isStatement ? 0 : nameFields(*e.node).empty() ? -1 : 1;
            });
        }
        return members;
    }

    void writeNode(const Node& node)
    {
        const NodeSource* source = sourceOf(node);
        const std::size_t opening = out().size();
        reportUnwritable(node);
        if (source && source->name == nameOf(node))
            out().layout({source->whole.begin, source->attributes.inner.begin});
        else if (!nameOf(node).empty())
            out() << "DEF " << legal(nameOf(node), node) << " ";

        if (source)
            out().layout({source->attributes.inner.begin, source->body.inner.begin});
        else
            out() << legal(node.type().name, node) << " {";
        writeList(node, source ? &source->body : nullptr, membersOf(node), {wordsApart, opening});
        close(source ? &source->body.inner : nullptr, "}");
    }

    /// `inner` is the source text between the brackets, if there was any.
    void close(const Range* inner, std::string_view mark)
    {
        if (!inner || !leavesOpen(inner->begin, inner->end))
            out() << mark;
    }

    void writeItem(const WriteItem& entry, const Node& owner) override
    {
        if (entry.kind == Kind::Comment) {
            writeComment(entry.text);
            return;
        }
        const SourceItem* item = itemOf(entry, owner);
        std::size_t afterName = 0;
        if (item) {
            const std::string_view text = out().source()->slice(item->range);
            afterName = item->range.begin +
                        static_cast<std::size_t>(std::ranges::find_if_not(text, isClassicNameCharacter) - text.begin());
        }
        if (item && !isRenamed(*entry.field))
            out().copy({item->range.begin, afterName});
        else
            out() << legal(entry.field->nameIn(version()), owner) << (item ? "" : " ");

        if (entry.kind == Kind::Container)
            writeNodes(entry, owner, afterName);
        else
            writeValue(entry, owner, afterName);
    }

    void writeComment(std::string_view text)
    {
        const std::string nextLine = out().lineEnd() + out().indentAt(out().size());
        std::vector<std::string> marked;
        for (const std::string_view line : lines(trimmed(text)))
            marked.push_back(concat(trimmed(line).empty() ? "#" : "# ", trimmed(line)));
        out() << joined(marked, nextLine);
    }

    void writeNodes(const WriteItem& entry, const Node& owner, std::size_t from)
    {
        const std::size_t opening = out().size();
        const SourceItem* item = itemOf(entry, owner);
        const WriteItems& nodes = entry.nested;
        if (item)
            out().layout({from, item->nested.inner.begin});
        if (item && item->bracketed) {
            writeList(owner, &item->nested, nodes, {wordsApart, opening});
            close(&item->nested.inner, "]");
            return;
        }
        const bool isSingle = item || !entry.field->type.multi || entry.field->unknown;
        if (nodes.empty()) {
            const bool wasNull = item && !item->nested.items.front().isChild();
            out() << (entry.field->type.multi && !wasNull ? "[]" : "NULL");
        } else if (isSingle && nodes.size() == 1 && nodes.front().kind == Kind::Child) {
            writeChild(nodes.front(), owner);
        } else {
            out() << "[";
            writeList(owner, nullptr, nodes, {wordsApart, opening});
            out() << "]";
        }
    }

    std::string stringText(std::string_view text) { return replaced(quotedString(text), "\n", out().lineEnd()); }

    void writeValue(const WriteItem& entry, const Node& owner, std::size_t from = 0)
    {
        const SourceItem* item = itemOf(entry, owner);
        if (item && from == 0)
            from = item->range.begin;
        if (isUnchanged(entry, owner)) {
            out().copy({from, item->range.end});
            if (item->bracketed)
                leavesOpen(item->valueRange.begin, item->range.end);
            return;
        }
        auto [value, type] = written(owner, *entry.field);
        if (entry.field->is("url") && owner.isSet("sourceCode")) {
            Value::Strings urls = value.strings();
            const std::string_view code = trimmed(owner.string("sourceCode"));
            urls.push_back(owner.is(NodeRole::Script)
                               ? std::string(code)
                               : concat(code.starts_with("data:") ? "" : "data:text/plain,", code));
            value = Value(std::move(urls));
        }

        const bool fitsBare = value.size() == type.width() || !type.multi;
        const bool addsBrackets = item ? !item->bracketed && !fitsBare : type.multi;
        const std::string lineBreak = type.multi || type.base == BaseType::Image ? out().deeperLine(out().size()) : "";
        const NumberStyle style{.upperCaseBooleans = true, .lineBreak = lineBreak};
        const bool padded = addsBrackets || (item && item->bracketed);
        if (item)
            out().copy({from, item->valueRange.begin});
        out() << (addsBrackets ? "[" : "");
        if (addsBrackets || !spliceNumbers(entry, owner, style)) {
            std::vector<std::string> strings;
            std::ranges::transform(value.strings(), std::back_inserter(strings),
                                   [&](const std::string& s) { return stringText(s); });
            const std::string text = type.holdsStrings() ? joined(strings, " ") : printNumbers(value, type, style);
            out() << (padded && !text.empty() ? concat(' ', text, ' ') : text);
        }
        if (padded)
            close(item && item->bracketed ? &item->valueRange : nullptr, "]");
    }
};

} // namespace

WrittenText writeClassic(const WriteJob& job)
{
    return ClassicWriter(job).write();
}

} // namespace patina

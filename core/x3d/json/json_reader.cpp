#include "core/x3d/json/json_reader.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/x3d/json/json_parser.h"

#include <algorithm>
#include <span>

namespace patina {
namespace {

using JsonKind = SourceItem::Kind;

class JsonReader {
public:
    explicit JsonReader(SceneBuilder& builder) : m_builder(builder) {}

    NodePtr read()
    {
        const Json document = parseJson(m_builder);
        const Json* root = document.member("X3D");
        if (!root || root->kind != Json::Kind::Object)
            m_builder.fail(document.range.begin, trMessage("this is JSON but not X3D: it has no \"X3D\" object"));
        const Json* version = root->member("@version");
        m_builder.readVersion(version ? textOf(*version) : "", root->range.begin);
        return readNode(m_builder.standardType("X3D"), *root, root->range);
    }

private:
    std::string_view slice(Range range) const { return m_builder.text().substr(range.begin, range.end - range.begin); }
    std::string_view textOf(const Json& json) const
    {
        return json.kind == Json::Kind::String ? json.string : slice(json.range);
    }
    bool isList(const Json& json) const { return m_builder.text()[json.range.begin] == '['; }

    /// Returns the elements of an array, or else the value itself.
    static std::span<const Json> elementsOf(const Json& json)
    {
        return json.kind == Json::Kind::Array ? std::span(json.items) : std::span(&json, 1);
    }

    static SourceItem kept(Range range)
    {
        SourceItem item;
        item.range = range;
        return item;
    }

    NodePtr readNode(TypePtr type, const Json& members, Range whole)
    {
        PendingNode pending = m_builder.begin(std::move(type), whole.begin);
        if (const Json* name = members.member("@DEF"))
            m_builder.name(pending, name->string, name->range);
        SourceList& body = pending.source->body;
        body.inner = members.inner();
        // Members may come in any order, but the head's units are needed first.
        const Json* head = members.member("head");
        const SourceItem headItem = head ? readMember(pending, *head) : SourceItem();
        for (const Json& member : members.items)
            body.items.push_back(&member == head ? headItem : readMember(pending, member));
        return m_builder.finish(pending, whole.end);
    }

    SourceItem readMember(PendingNode& pending, const Json& member)
    {
        Node& node = *pending.node;
        const std::string_view key = member.key;
        if (key == "@DEF") {
            SourceItem item = kept(member.withKey());
            item.kind = JsonKind::Name;
            return item;
        }
        if (key == "#comment") {
            addComment(pending, member);
        } else if (key == "#sourceCode" || key == "#sourceText") {
            if (const Field* field = node.field("sourceCode"))
                return m_builder.setValue(pending, *field, {Value::ofString(linesOf(member)), {}}, member.withKey(),
                                          member.range);
        } else if (key == "fieldValue" && node.type().isPrototype()) {
            return readFieldValues(pending, member);
        } else if (key.starts_with('@')) {
            const bool isPlumbing = key == "@containerField" || key == "@USE" || key.starts_with("@xmlns") ||
                                    key.ends_with("chemaLocation");
            if (!isPlumbing && !(node.type().isPrototype() && key == "@name"))
                return readValue(pending, SceneBuilder::fieldOrUnknown(node, key.substr(1), guessType(member)), member,
                                 member.withKey());
        } else if (key.starts_with('-')) {
            return readChildren(pending, fieldForChildren(node, member), member, member.withKey());
        } else if (const Field* field = node.fieldNamed(key);
                   field && field->access == Access::Syntax && field->type.holdsNodes()) {
            return readChildren(pending, field, member, member.withKey());
        }
        return kept(member.withKey());
    }

    /// Returns null for a "-children" that holds only comments and statements, which any node may have.
    const Field* fieldForChildren(Node& node, const Json& member)
    {
        const std::string_view name = node.is("field") ? "value" : std::string_view(member.key).substr(1);
        if (const Field* field = node.fieldNamed(name))
            return field->type.holdsNodes() && !field->declared ? field : nullptr;
        const auto isNode = [&](const Json& element) {
            return !element.items.empty() && element.items[0].key != "#comment" &&
                   !m_builder.standardType(element.items[0].key)->isStatement();
        };
        if (std::ranges::none_of(elementsOf(member), isNode))
            return nullptr;
        return &SceneBuilder::fieldOrUnknown(node, name, {BaseType::Node, isList(member)});
    }

    static std::string linesOf(const Json& json)
    {
        std::vector<std::string_view> texts;
        std::ranges::transform(elementsOf(json), std::back_inserter(texts), &Json::string);
        return joined(texts, "\n");
    }

    static void addComment(PendingNode& pending, const Json& comment)
    {
        pending.source->comments.push_back({comment.range.begin, linesOf(comment)});
    }

    FieldType guessType(const Json& json) const
    {
        if (json.kind != Json::Kind::Numbers)
            return {BaseType::String, isList(json)};
        std::string_view text = slice(json.range);
        return {parseReal(takeToken(text)) ? BaseType::Double : BaseType::Bool, isList(json)};
    }

    ParsedValue parse(const Json& json, FieldType type) const
    {
        if (json.kind == Json::Kind::Object)
            return {{}, trMessage("expected a value, not an object")};
        if (slice(json.range) == "null")
            return {};
        if (!type.holdsStrings()) {
            const bool areStrings = json.kind != Json::Kind::Numbers;
            return areStrings ? parseValue(linesOf(json), type) : parseValue(slice(json.range), type);
        }
        Value::Strings strings;
        for (const Json& element : elementsOf(json))
            strings.emplace_back(textOf(element));
        return {type.multi ? Value(std::move(strings)) : Value::ofString(joined(strings, " ")), {}};
    }

    SourceItem readValue(PendingNode& pending, const Field& field, const Json& json, Range whole)
    {
        SourceItem item = m_builder.setValue(pending, field, parse(json, field.type), whole, json.range);
        item.bracketed = isList(json);
        return item;
    }

    SourceItem readFieldValues(PendingNode& pending, const Json& member)
    {
        SourceItem group = kept(member.withKey());
        group.kind = JsonKind::Group;
        group.bracketed = isList(member);
        group.nested.inner = group.bracketed ? member.inner() : member.range;
        for (const Json& element : elementsOf(member)) {
            const Json* value = element.member("@value");
            const Json* children = element.member("-children");
            const Field& field =
                SceneBuilder::fieldOrUnknown(*pending.node, element.stringAt("@name"),
                                             value ? guessType(*value) : FieldType{BaseType::Node, true}, true);
            if (children && field.type.holdsNodes()) {
                group.nested.items.push_back(readChildren(pending, &field, *children, element.range));
                continue;
            }
            if (children)
                readChildren(pending, nullptr, *children, element.range); // This reads only the comments.
            group.nested.items.push_back(value ? readValue(pending, field, *value, element.range)
                                               : kept(element.range));
        }
        return group;
    }

    SourceItem readChildren(PendingNode& pending, const Field* field, const Json& json, Range whole)
    {
        SourceItem item = kept(whole);
        item.kind = field ? JsonKind::Container : JsonKind::Group;
        item.field = field;
        item.bracketed = isList(json);
        item.nested.inner = item.bracketed ? json.inner() : json.range;
        for (const Json& element : elementsOf(json))
            item.nested.items.push_back(readChild(pending, field, element));
        return item;
    }

    SourceItem readChild(PendingNode& parent, const Field* field, const Json& element)
    {
        if (element.kind != Json::Kind::Object) {
            if (slice(element.range) != "null")
                m_builder.fail(element.range.begin, trMessage("expected a node"));
            return kept(element.range);
        }
        if (const Json* comment = element.items.size() == 1 ? element.member("#comment") : nullptr) {
            addComment(parent, *comment);
            return kept(element.range);
        }
        // The parts of statements are named by their field; anything else is wrapped in its type's name.
        const bool bare = field && field->access == Access::Syntax && !field->is("statements");
        if (!bare && (element.items.size() != 1 || element.items[0].kind != Json::Kind::Object))
            m_builder.fail(element.range.begin, trMessage("expected a node, in the form { \"Type\": { … } }"));
        const Json& members = bare ? element : element.items[0];
        const std::string_view typeName = bare ? field->name : members.key;

        const TypePtr type = typeName == "ProtoInstance" ? m_builder.instanceType(members.stringAt("@name"))
                             : typeName == "field"
                                 ? m_builder.declarationType(members.stringAt("@type"), members.range.begin)
                                 : m_builder.standardType(typeName);
        if (type->is("Statement"))
            field = parent.node->field("statements");
        if (!field) {
            m_builder.report(ProblemCode::MisplacedNode, Severity::Error, element.range.begin,
                             trMessage("%1 is not allowed here, and is ignored", typeName));
            SourceItem item = kept(element.range);
            item.node = readNode(type, members, element.range);
            return item;
        }
        if (const Json* use = members.member("@USE"))
            return childItem(*field, m_builder.use(use->string, type, element.range.begin), true, element.range,
                             use->range);
        return childItem(*field, readNode(type, members, element.range), false, element.range);
    }

    SceneBuilder& m_builder;
};

} // namespace

NodePtr readJson(SceneBuilder& builder)
{
    return JsonReader(builder).read();
}

} // namespace patina

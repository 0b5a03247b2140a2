#include "core/x3d/xml/xml_reader.h"

#include "core/base/text.h"
#include "core/x3d/xml/xml_text.h"

#include <pugixml.hpp>

#include <algorithm>
#include <cstring>
#include <utility>

namespace patina {
namespace {

using XmlKind = SourceItem::Kind;

constexpr FieldType unknownAttributeType{BaseType::String, false};
constexpr FieldType unknownChildrenType{BaseType::Node, true};

class XmlReader {
public:
    explicit XmlReader(SceneBuilder& builder) : m_builder(builder), m_text(builder.text()), m_buffer(m_text) {}

    NodePtr read()
    {
        // In place and with nothing decoded, so that every pointer is an offset into the text.
        const auto result = m_document.load_buffer_inplace(m_buffer.data(), m_buffer.size(),
                                                           pugi::parse_comments | pugi::parse_cdata | pugi::parse_pi,
                                                           pugi::encoding_utf8);
        if (!result)
            m_builder.fail(static_cast<std::size_t>(result.offset), causeOf(result));

        const pugi::xml_node element = m_document.document_element();
        if (std::string_view(element.name()) != "X3D")
            m_builder.fail(startOf(element),
                           concat("this is XML but not X3D: its root element is <", element.name(), '>'));
        m_builder.readVersion(element.attribute("version").value(), startOf(element));

        PendingNode root = readElement(element, m_builder.standardType("X3D"));
        for (const pugi::xml_node outside : m_document.children()) {
            if (outside.type() == pugi::node_comment)
                addComment(root, outside);
        }
        std::ranges::stable_sort(root.source->comments, {}, &Comment::offset);
        return root.node;
    }

private:
    /// The parts of an element's start tag.
    struct StartTag {
        Range attributes;
        std::size_t end;
        bool selfClosing;
    };

    std::string causeOf(const pugi::xml_parse_result& result) const
    {
        if (result.status == pugi::status_no_document_element)
            return "the file holds no XML element";
        if (static_cast<std::size_t>(result.offset) + 1 >= trimmedRight(m_text).size())
            return "the file ends before its XML is complete";
        switch (result.status) {
        case pugi::status_end_element_mismatch: return "this closing tag does not match the element that is open";
        case pugi::status_bad_attribute: return "an attribute needs the form name=\"value\"";
        case pugi::status_bad_start_element: return "this tag is malformed; a quote or a > may be missing";
        default: return concat("malformed XML: ", result.description());
        }
    }

    std::size_t offsetOf(const char* inBuffer) const { return static_cast<std::size_t>(inBuffer - m_buffer.data()); }
    std::size_t startOf(pugi::xml_node element) const { return offsetOf(element.name()) - 1; }
    std::size_t after(std::string_view mark, std::size_t from) const
    {
        return std::min(m_text.find(mark, from), m_text.size() - mark.size()) + mark.size();
    }

    Range valueRangeOf(pugi::xml_attribute attribute) const
    {
        const std::size_t quote = offsetOf(attribute.value()) - 1;
        return {quote + 1, m_text.find(m_text[quote], quote + 1)};
    }

    StartTag startTagOf(pugi::xml_node element) const
    {
        const std::size_t nameEnd = offsetOf(element.name()) + std::strlen(element.name());
        const std::size_t attributesEnd =
            element.last_attribute() ? valueRangeOf(element.last_attribute()).end + 1 : nameEnd;
        const std::size_t end = after(">", attributesEnd);
        return {{nameEnd, attributesEnd}, end, m_text[end - 2] == '/'};
    }

    /// Where any XML node ends. It follows the last children down, without recursion.
    std::size_t endOf(pugi::xml_node node) const
    {
        int closings = 0;
        for (; node.last_child(); node = node.last_child())
            ++closings;
        std::size_t end = 0;
        switch (node.type()) {
        case pugi::node_comment: end = after("-->", static_cast<std::size_t>(node.offset_debug())); break;
        case pugi::node_cdata: end = after("]]>", static_cast<std::size_t>(node.offset_debug())); break;
        case pugi::node_pi: end = after("?>", static_cast<std::size_t>(node.offset_debug())); break;
        case pugi::node_element: {
            const StartTag tag = startTagOf(node);
            end = tag.end;
            closings += tag.selfClosing ? 0 : 1;
            break;
        }
        default: end = after("<", static_cast<std::size_t>(node.offset_debug())) - 1;
        }
        for (; closings > 0; --closings)
            end = after(">", after("</", end));
        return end;
    }

    Range rangeOf(pugi::xml_node element) const { return {startOf(element), endOf(element)}; }

    Range contentOf(pugi::xml_node element) const
    {
        const StartTag tag = startTagOf(element);
        return {tag.end, tag.selfClosing ? tag.end : m_text.rfind("</", endOf(element) - 1)};
    }

    static std::string textOf(pugi::xml_attribute attribute) { return unescapeXml(attribute.value(), true); }

    static void addComment(PendingNode& pending, pugi::xml_node comment)
    {
        pending.source->comments.push_back({static_cast<std::uint32_t>(comment.offset_debug()), comment.value()});
    }

    ParsedValue parseAttribute(pugi::xml_attribute attribute, FieldType type) const
    {
        const Range range = valueRangeOf(attribute);
        const std::string_view raw = m_text.substr(range.begin, range.end - range.begin);
        if (type.holdsStrings() || raw.find('&') != std::string_view::npos)
            return parseValue(unescapeXml(raw, true), type);
        return parseValue(raw, type);
    }

    TypePtr typeOf(pugi::xml_node element)
    {
        const std::string_view tag = element.name();
        if (tag == "ProtoInstance")
            return m_builder.instanceType(textOf(element.attribute("name")));
        if (tag == "field")
            return m_builder.declarationType(element.attribute("type").value(), startOf(element));
        return m_builder.standardType(tag);
    }

    PendingNode readElement(pugi::xml_node element, TypePtr type)
    {
        PendingNode pending = m_builder.begin(std::move(type), startOf(element));
        const StartTag tag = startTagOf(element);
        pending.source->selfClosing = tag.selfClosing;
        pending.source->attributes.inner = tag.attributes;
        pending.source->attributes.items.reserve(
            static_cast<std::size_t>(std::distance(element.attributes_begin(), element.attributes_end())));
        for (const pugi::xml_attribute attribute : element.attributes())
            pending.source->attributes.items.push_back(readAttribute(pending, attribute));
        pending.source->body =
            tag.selfClosing ? SourceList{{tag.end, tag.end}, {}} : readContent(pending, element, nullptr);
        m_builder.finish(pending, tag.selfClosing ? tag.end : after(">", pending.source->body.inner.end));
        return pending;
    }

    SourceItem readAttribute(PendingNode& pending, pugi::xml_attribute attribute)
    {
        const std::string_view name = attribute.name();
        SourceItem item;
        item.valueRange = valueRangeOf(attribute);
        item.range = {offsetOf(attribute.name()), item.valueRange.end + std::size_t{1}};
        const NodeType& type = pending.node->type();
        if (name == "DEF") {
            item.kind = XmlKind::Name;
            m_builder.name(pending, textOf(attribute), item.valueRange);
        } else if (name == "containerField") {
            item.kind = XmlKind::Placement;
        } else if (name != "USE" && !name.starts_with("xmlns") && !name.ends_with("chemaLocation") &&
                   !(type.isPrototype() && name == "name")) {
            const Field& field = SceneBuilder::fieldOrUnknown(*pending.node, name, unknownAttributeType);
            if (!field.declared)
                return m_builder.setValue(pending, field, parseAttribute(attribute, field.type), item.range,
                                          item.valueRange);
        }
        return item;
    }

    /// Reads what an element holds. `into` is the field that takes all its nodes, where there is one.
    SourceList readContent(PendingNode& pending, pugi::xml_node element, const Field* into)
    {
        SourceList list{contentOf(element), {}};
        list.items.reserve(static_cast<std::size_t>(std::distance(element.begin(), element.end())));
        for (const pugi::xml_node child : element.children()) {
            if (child.type() == pugi::node_comment)
                addComment(pending, child);
            else if (child.type() == pugi::node_cdata)
                readSourceCode(pending, child, list);
            else if (child.type() != pugi::node_element)
                continue;
            else if (!into && pending.node->type().isPrototype() && std::string_view(child.name()) == "fieldValue")
                list.items.push_back(readFieldValue(pending, child));
            else
                list.items.push_back(readChild(pending, child, into));
        }
        return list;
    }

    void readSourceCode(PendingNode& pending, pugi::xml_node cdata, SourceList& list)
    {
        const auto begin = static_cast<std::size_t>(cdata.offset_debug());
        SourceItem item;
        item.range = {begin - std::strlen("<![CDATA["), endOf(cdata)};
        const Field* field = pending.node->field("sourceCode");
        if (!field) {
            list.items.push_back(item);
            return;
        }
        const std::string code = pending.node->string("sourceCode") + joined(lines(cdata.value()), "\n");
        // The code may go on in a further section, which is how it can hold "]]>".
        if (!list.items.empty() && list.items.back().field == field) {
            item.range.begin = list.items.back().range.begin;
            list.items.pop_back();
        }
        list.items.push_back(m_builder.setValue(pending, *field, {Value::ofString(code), {}}, item.range, item.range));
    }

    SourceItem readFieldValue(PendingNode& pending, pugi::xml_node element)
    {
        const pugi::xml_attribute value = element.attribute("value");
        const Field& field = SceneBuilder::fieldOrUnknown(*pending.node, textOf(element.attribute("name")),
                                                          value ? unknownAttributeType : unknownChildrenType, true);
        if (field.type.holdsNodes()) {
            SourceItem item;
            item.kind = XmlKind::Container;
            item.field = &field;
            item.range = rangeOf(element);
            item.bracketed = !startTagOf(element).selfClosing;
            item.nested = readContent(pending, element, &field);
            return item;
        }
        for (const pugi::xml_node child : element.children()) {
            if (child.type() == pugi::node_comment)
                addComment(pending, child);
        }
        if (!value)
            return m_builder.setValue(pending, field, {Value::initial(field.type), {}}, rangeOf(element), {});
        return m_builder.setValue(pending, field, parseAttribute(value, field.type), rangeOf(element),
                                  valueRangeOf(value));
    }

    SourceItem readChild(PendingNode& parent, pugi::xml_node element, const Field* into)
    {
        const TypePtr type = typeOf(element);
        const pugi::xml_attribute use = element.attribute("USE");
        const bool isUse = *use.value() != 0;
        const PendingNode child =
            isUse ? PendingNode{m_builder.use(textOf(use), type, startOf(element)), {}} : readElement(element, type);

        const Field* field = into ? into : placeOf(parent, child.node->type(), element);
        if (!field) {
            SourceItem kept;
            kept.range = rangeOf(element);
            kept.node = child.node;
            return kept;
        }
        if (child.source)
            child.source->placedIn = field;
        return childItem(*field, child.node, isUse, isUse ? rangeOf(element) : child.source->whole,
                         isUse ? valueRangeOf(use) : Range());
    }

    const Field* placeOf(PendingNode& parent, const NodeType& child, pugi::xml_node element)
    {
        Node& node = *parent.node;
        const std::string stated = textOf(element.attribute("containerField"));
        std::string name = stated.empty() ? child.containerIn(m_builder.version()) : stated;
        if (!child.isStatement() && (node.is("Scene") || node.is("ProtoBody")))
            name = "children";
        else if (!child.isStatement() && node.is("field"))
            name = "value";

        const Field* field = node.fieldNamed(name);
        if ((!field || !field->type.holdsNodes() || !field->accepts(child)) && stated.empty()) {
            if (const Field* only = onlyFieldFor(node, child))
                return only;
        }
        if (!field)
            return &SceneBuilder::fieldOrUnknown(node, name, unknownChildrenType);
        if (field->type.holdsNodes() && !field->declared)
            return field;
        m_builder.report(ProblemCode::MisplacedNode, Severity::Error, startOf(element),
                         concat(child.name, " cannot stand in ", node.type().name, '.', name, ", and is ignored"),
                         parent.node);
        return nullptr;
    }

    /// Where a child that lacks its containerField can only have been meant to go.
    static const Field* onlyFieldFor(const Node& parent, const NodeType& child)
    {
        const NodeType& role = child.role ? *child.role : child;
        if (role.origin != NodeType::Origin::Standard)
            return nullptr;
        const Field* only = nullptr;
        for (const FieldPtr& field : parent.type().fields) {
            if (!field->isEditable() || field->declared || !field->accepts(role))
                continue;
            if (only)
                return nullptr;
            only = field.get();
        }
        return only;
    }

    SceneBuilder& m_builder;
    std::string_view m_text;
    std::string m_buffer;
    pugi::xml_document m_document;
};

} // namespace

NodePtr readXml(SceneBuilder& builder)
{
    return XmlReader(builder).read();
}

} // namespace patina

#include "core/x3d/xml/element_reader.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/scene/x3dom.h"
#include "core/schema/schema.h"
#include "core/x3d/html/html_text.h"
#include "core/x3d/xml/xml_text.h"

#include <algorithm>
#include <unordered_set>

namespace patina {
namespace {

using XmlKind = SourceItem::Kind;

constexpr FieldType unknownAttributeType{BaseType::String, false};
constexpr FieldType unknownChildrenType{BaseType::Node, true};

/// X3DOM accepts a field's keywords in any case, with any quotes or none. Returns no value unless all are among the
/// field's choices.
Value choicesIn(std::string_view text, const Field& field)
{
    if (field.choices.empty())
        return {};
    std::string bare(text);
    std::ranges::replace_if(bare, [](char c) { return c == '"' || c == '\'' || c == ','; }, ' ');
    Value::Strings chosen;
    for (const std::string_view word : words(bare)) {
        const auto choice =
            std::ranges::find_if(field.choices, [&](const std::string& each) { return equalIgnoringCase(each, word); });
        if (choice == field.choices.end())
            return {};
        chosen.push_back(*choice);
    }
    // A MultiTexture's "MODULATE, REPLACE" is one string.
    const bool isWhole =
        text.find('"') == std::string_view::npos || std::ranges::count(text, '"') == 2 * std::ssize(chosen);
    return isWhole && (field.type.multi ? !chosen.empty() : chosen.size() == 1) ? Value(std::move(chosen)) : Value();
}

class ElementReader {
public:
    ElementReader(SceneBuilder& builder, const TagTree& tree, const Tag& root)
        : m_builder(builder), m_tree(tree), m_dialect(builder.dialect()),
          m_isPage(builder.encoding() == Encoding::Page), m_takesAnyCase(m_isPage || m_dialect.isX3dom)
    {
        const std::string_view name = tree.slice(root.name);
        m_dialect.prefix = name.substr(0, name.find(':') + 1);
        if (!m_takesAnyCase)
            m_takesAnyCase = reportMixedCase();
    }

    NodePtr readX3d(const Tag& x3d)
    {
        const TagAttribute* version = attributeOf(x3d, "version");
        if (isX3domPage())
            m_builder.setVersion(x3d33);
        else if (version || !m_takesAnyCase)
            m_builder.readVersion(textOf(version), x3d.whole.begin);
        PendingNode root = readElement(x3d, m_builder.standardType("X3D"));
        for (const Tag* tag = m_tree.tags.data(); !m_isPage && tag != endOfTags(); tag = tag->next()) {
            if (tag->kind == Tag::Kind::Comment)
                addComment(root, *tag);
        }
        std::ranges::stable_sort(root.source->comments, {}, &Comment::offset);
        noteStyle();
        return root.node;
    }

    NodePtr readBare()
    {
        const std::vector<const Tag*> roots = m_tree.roots();
        const Range whole(roots.front()->whole.begin, roots.back()->whole.end);
        m_builder.report(ProblemCode::MissingHeader, Severity::Warning, whole.begin,
                         trMessage("the file has no outer X3D element, so it is read as X3D 4.0"));
        const auto beginImplied = [&](std::string_view type) {
            PendingNode pending = m_builder.begin(m_builder.standardType(type), whole.begin);
            pending.source->attributes.inner = {whole.begin, whole.begin};
            return pending;
        };
        PendingNode root = beginImplied("X3D");
        if (isNamed(nameOf(*roots.front()), "Scene")) {
            root.source->body = readTags(root, whole, roots.front(), roots.back()->next(), nullptr);
        } else {
            PendingNode scene = beginImplied("Scene");
            scene.source->body = readTags(scene, whole, roots.front(), roots.back()->next(), nullptr);
            root.source->body = {
                whole, {childItem(*root.node->field("Scene"), m_builder.finish(scene, whole.end), false, whole)}};
        }
        noteStyle();
        return m_builder.finish(root, whole.end);
    }

private:
    /// Counts how often the file writes X3D's mixed-case names in lower case.
    struct LetterCaseCount {
        int forLowerCase = 0;

        void count(std::string_view written, std::string_view proper)
        {
            if (const std::string lower = lowerCase(proper); lower != proper)
                forLowerCase += written == lower ? 1 : -1;
        }
    };

    /// Warns of the first tag whose letter case differs from X3D's, and returns whether there is one.
    bool reportMixedCase()
    {
        std::unordered_set<std::string_view> seen;
        for (const Tag& tag : m_tree.tags) {
            const std::string_view name = nameOf(tag);
            if (tag.kind != Tag::Kind::Element || !seen.insert(name).second)
                continue;
            const TypePtr type = Schema::get().findIgnoringCase(name);
            if (!type || type->name == name)
                continue;
            m_builder.report(ProblemCode::SyntaxError, Severity::Warning, tag.whole.begin,
                             trMessage("X3D spells <%1> as <%2>; Patina and X3DOM read tags in any letter case, but "
                                       "other programs may not",
                                       name, type->name));
            return true;
        }
        return false;
    }

    void noteStyle()
    {
        m_dialect.hasLowerCaseTags = m_tagCase.forLowerCase > 0;
        m_dialect.hasLowerCaseAttributes = m_attributeCase.forLowerCase > 0;
    }

    bool isX3domPage() const { return m_isPage && m_dialect.isX3dom; }
    const Tag* endOfTags() const { return m_tree.tags.data() + m_tree.tags.size(); }

    bool isNamed(std::string_view written, std::string_view proper) const
    {
        return m_takesAnyCase ? equalIgnoringCase(written, proper) : written == proper;
    }

    std::string_view nameOf(const Tag& element) const
    {
        const std::string_view name = m_tree.slice(element.name);
        return name.substr(name.starts_with(m_dialect.prefix) && name != m_dialect.prefix ? m_dialect.prefix.size()
                                                                                          : 0);
    }

    const TagAttribute* attributeOf(const Tag& element, std::string_view name) const
    {
        const std::span all = m_tree.attributesOf(element);
        const auto found =
            std::ranges::find_if(all, [&](const TagAttribute& each) { return isNamed(m_tree.slice(each.name), name); });
        return found == all.end() ? nullptr : &*found;
    }

    std::string textOf(const TagAttribute* attribute) const
    {
        const std::string_view raw = attribute ? m_tree.slice(attribute->value) : "";
        return m_dialect.isHtml ? unescapeHtml(raw) : unescapeXml(raw, true);
    }

    void addComment(PendingNode& pending, const Tag& comment) const
    {
        pending.source->comments.push_back({comment.content.begin, std::string(m_tree.slice(comment.content))});
    }

    ParsedValue parseAttribute(const TagAttribute& attribute, const Field& field) const
    {
        const FieldType type = field.type;
        const std::string_view raw = m_tree.slice(attribute.value);
        if (Value words = m_dialect.isX3dom ? choicesIn(raw, field) : Value())
            return {std::move(words), {}};
        if (type.holdsStrings() || raw.find('&') != std::string_view::npos)
            return parseValue(textOf(&attribute), type);
        ParsedValue parsed = parseValue(raw, type);
        if (m_takesAnyCase && type.isColor() && !type.multi && !parsed.value) {
            if (Value color = cssColor(raw, type))
                return {std::move(color), {}};
        }
        return parsed;
    }

    /// Returns null for the declaration of a field whose type is unknown.
    TypePtr typeOf(const Tag& element)
    {
        std::string_view name = nameOf(element);
        const TypePtr known = m_takesAnyCase ? Schema::get().findIgnoringCase(name) : nullptr;
        if (known) {
            m_tagCase.count(name, known->name);
            name = known->name;
        }
        if (name == "ProtoInstance")
            return m_builder.instanceType(textOf(attributeOf(element, "name")));
        if (name != "field")
            return m_builder.standardType(name);
        const std::string fieldType = textOf(attributeOf(element, "type"));
        if (FieldType::parse(fieldType))
            return m_builder.declarationType(fieldType, element.whole.begin);
        m_builder.reportSyntax(element.whole.begin, trMessage("\"%1\" is not a field type", fieldType),
                               trMessage("the field is ignored"));
        return nullptr;
    }

    /// `isWhole` says that the element is copied in one piece, including any unclosed elements inside it.
    void noteOpenEnd(const Tag& element, bool isWhole)
    {
        const auto isElement = [](const Tag& inner) { return inner.kind == Tag::Kind::Element; };
        if (element.hasIgnoredSlash && std::any_of(&element + 1, element.next(), isElement))
            m_builder.report(ProblemCode::OpenTag, Severity::Warning, element.whole.begin,
                             trMessage("HTML ignores the slash in <%1/>, so the element stays open and contains what "
                                       "follows; give it a closing tag",
                                       nameOf(element)));
        if (!element.isLeftOpen)
            return;
        std::string ends;
        for (const Tag* tag = &element; tag != (isWhole ? element.next() : &element + 1); ++tag) {
            if (tag->isLeftOpen && tag->whole.end == element.whole.end)
                ends.insert(0, concat("</", m_tree.slice(tag->name), '>'));
        }
        m_builder.implyEnd(element.whole.begin, std::move(ends));
    }

    PendingNode readElement(const Tag& element, TypePtr type)
    {
        PendingNode pending = m_builder.begin(std::move(type), element.whole.begin);
        const std::span attributes = m_tree.attributesOf(element);
        NodeSource& source = *pending.source;
        source.selfClosing = element.selfClosing;
        source.attributes.inner = {element.name.end,
                                   attributes.empty() ? element.name.end : attributes.back().whole.end};
        source.attributes.items.reserve(attributes.size());
        for (const TagAttribute& attribute : attributes)
            source.attributes.items.push_back(readAttribute(pending, element, attribute));
        if (const TagAttribute* id = m_dialect.isX3dom ? attributeOf(element, "id") : nullptr;
            id && pending.node->name().empty() && !pending.node->type().isStatement())
            m_builder.name(pending, textOf(id), id->value);
        source.body = readContent(pending, element, nullptr);
        noteOpenEnd(element, false);
        m_builder.finish(pending, element.whole.end);
        return pending;
    }

    const Field& fieldFor(Node& node, std::string_view name)
    {
        if (!m_takesAnyCase)
            return SceneBuilder::fieldOrUnknown(node, name, unknownAttributeType);
        for (const FieldPtr& field : node.type().fields) {
            if (equalIgnoringCase(name, field->name)) {
                m_attributeCase.count(name, field->name);
                return *field;
            }
            if (m_dialect.isX3dom && field->is("visible") && isNamed(name, "render"))
                return *field;
        }
        if (m_dialect.isX3dom && node.is(NodeRole::Geometry) && isNamed(name, litAttribute))
            return SceneBuilder::fieldOrUnknown(node, litAttribute, {BaseType::Bool});
        return SceneBuilder::fieldOrUnknown(node, name, unknownAttributeType);
    }

    /// Whether an attribute is only for XML or for the page, and says nothing about the scene.
    bool isMarkupOnly(const Node& node, std::string_view name) const
    {
        if (name.starts_with("xmlns") || name.ends_with("chemaLocation") || name.ends_with("chemalocation"))
            return true;
        if (m_takesAnyCase && node.type().isStatement() && (node.is("X3D") || node.is("Scene")))
            return isX3domPage() || node.is("Scene") || !isAmong(lowerCase(name), "profile version");
        return isNamed(name, "USE") || (node.type().isPrototype() && isNamed(name, "name"));
    }

    SourceItem readAttribute(PendingNode& pending, const Tag& element, const TagAttribute& attribute)
    {
        const std::string_view name = m_tree.slice(attribute.name);
        SourceItem item = keptItem(attribute.whole);
        item.valueRange = attribute.value;
        // If two attributes have the same name, HTML uses the first.
        const bool isRepeat = m_dialect.isHtml && attributeOf(element, name) != &attribute;
        if (isNamed(name, "DEF") && !isRepeat) {
            item.kind = XmlKind::Name;
            m_builder.name(pending, textOf(&attribute), item.valueRange);
        } else if (isNamed(name, "containerField")) {
            item.kind = isRepeat ? XmlKind::Kept : XmlKind::Placement;
        } else if (!isNamed(name, "DEF") && !isMarkupOnly(*pending.node, name)) {
            const Field& field = fieldFor(*pending.node, name);
            if (isRepeat)
                item.field = &field;
            else if (!field.declared)
                return m_builder.setValue(pending, field, parseAttribute(attribute, field), item.range,
                                          item.valueRange);
        }
        return item;
    }

    /// Reads what an element holds. `into` is the field that takes all its nodes, where there is one.
    SourceList readContent(PendingNode& pending, const Tag& element, const Field* into)
    {
        return readTags(pending, element.content, &element + 1, element.next(), into);
    }

    SourceList readTags(PendingNode& pending, Range inner, const Tag* first, const Tag* end, const Field* into)
    {
        SourceList list{inner, {}};
        std::size_t count = 0;
        for (const Tag* tag = first; tag != end; tag = tag->next())
            ++count;
        list.items.reserve(count);
        const Node& node = *pending.node;
        const Field* entries =
            node.is("MetadataSet") && holdsSeveralAsMetadata(first, end) ? node.field("value") : nullptr;
        for (const Tag* tag = first; tag != end; tag = tag->next()) {
            if (tag->kind == Tag::Kind::Comment)
                addComment(pending, *tag);
            else if (tag->kind == Tag::Kind::Cdata)
                readSourceCode(pending, *tag, list);
            else if (!into && node.type().isPrototype() && isNamed(nameOf(*tag), "fieldValue"))
                list.items.push_back(readFieldValue(pending, *tag));
            else if (m_isPage && node.is("Texture") && isAmong(lowerCase(nameOf(*tag)), "img canvas video"))
                list.items.push_back(readPageImage(pending, *tag));
            else if (m_isPage && node.is("X3D") && !isAmong(lowerCase(nameOf(*tag)), "head scene"))
                list.items.push_back(keptItem(tag->whole));
            else
                list.items.push_back(readChild(pending, *tag, entries && isUnplacedMetadata(*tag) ? entries : into));
        }
        return list;
    }

    bool isUnplacedMetadata(const Tag& tag) const
    {
        return lowerCase(nameOf(tag)).starts_with("metadata") && !attributeOf(tag, "containerField");
    }

    /// Before X3D 4, metadata with no containerField goes into the field `metadata`, which holds one node. So several
    /// in a MetadataSet can only be meant as its value.
    bool holdsSeveralAsMetadata(const Tag* first, const Tag* end) const
    {
        int count = 0;
        for (const Tag* tag = first; tag != end; tag = tag->next())
            count += isUnplacedMetadata(*tag) || textOf(attributeOf(*tag, "containerField")) == "metadata" ? 1 : 0;
        return count > 1;
    }

    /// X3DOM's Texture may show an element of the page.
    SourceItem readPageImage(PendingNode& pending, const Tag& image)
    {
        const TagAttribute* url = attributeOf(image, "src");
        if (url && image.selfClosing && !pending.node->isSet("url"))
            return m_builder.setValue(pending, *pending.node->field("url"), {Value::ofString(textOf(url)), {}},
                                      image.whole, url->value);
        m_builder.report(ProblemCode::NotDrawn, Severity::Note, image.whole.begin,
                         trMessage("Patina does not show the <%1> in a Texture", nameOf(image)));
        return keptItem(image.whole);
    }

    void readSourceCode(PendingNode& pending, const Tag& cdata, SourceList& list)
    {
        Range range = cdata.whole;
        const Field* field = pending.node->field("sourceCode");
        if (!field) {
            list.items.push_back(keptItem(range));
            return;
        }
        const std::string code = pending.node->string("sourceCode") + joined(lines(m_tree.slice(cdata.content)), "\n");
        // The code may go on in a further section, which is how it can hold "]]>".
        if (!list.items.empty() && list.items.back().field == field) {
            range.begin = list.items.back().range.begin;
            list.items.pop_back();
        }
        list.items.push_back(m_builder.setValue(pending, *field, {Value::ofString(code), {}}, range, range));
    }

    SourceItem readFieldValue(PendingNode& pending, const Tag& element)
    {
        const TagAttribute* value = attributeOf(element, "value");
        const Field& field = SceneBuilder::fieldOrUnknown(*pending.node, textOf(attributeOf(element, "name")),
                                                          value ? unknownAttributeType : unknownChildrenType, true);
        noteOpenEnd(element, !field.type.holdsNodes());
        if (field.type.holdsNodes()) {
            SourceItem item;
            item.kind = XmlKind::Container;
            item.field = &field;
            item.range = element.whole;
            item.bracketed = !element.selfClosing;
            item.nested = readContent(pending, element, &field);
            return item;
        }
        for (const Tag* tag = &element + 1; tag != element.next(); tag = tag->next()) {
            if (tag->kind == Tag::Kind::Comment)
                addComment(pending, *tag);
        }
        if (!value)
            return m_builder.setValue(pending, field, {Value::initial(field.type), {}}, element.whole, {});
        return m_builder.setValue(pending, field, parseAttribute(*value, field), element.whole, value->value);
    }

    SourceItem readChild(PendingNode& parent, const Tag& element, const Field* into)
    {
        const TypePtr type = typeOf(element);
        if (!type)
            return keptItem(element.whole);
        const TagAttribute* use = attributeOf(element, "USE");
        const bool isUse = use && !use->value.empty();
        if (isUse)
            noteOpenEnd(element, true);
        const PendingNode child =
            isUse ? PendingNode{m_builder.use(textOf(use), type, element.whole.begin), {}} : readElement(element, type);

        const Field* field = into ? into : placeOf(parent, child.node->type(), element);
        if (!field) {
            SourceItem kept = keptItem(element.whole);
            kept.node = isUse ? nullptr : child.node;
            return kept;
        }
        if (child.source)
            child.source->placedIn = field;
        return childItem(*field, child.node, isUse, element.whole, isUse ? use->value : Range());
    }

    const Field* placeOf(PendingNode& parent, const NodeType& child, const Tag& element)
    {
        Node& node = *parent.node;
        const std::string stated = textOf(attributeOf(element, "containerField"));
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
        m_builder.report(ProblemCode::MisplacedNode, Severity::Error, element.whole.begin,
                         trMessage("%1 is not allowed in %2.%3, and is ignored", child.name, node.type().name, name),
                         parent.node);
        return nullptr;
    }

    SceneBuilder& m_builder;
    const TagTree& m_tree;
    Dialect& m_dialect;
    bool m_isPage;
    bool m_takesAnyCase;
    LetterCaseCount m_tagCase;
    LetterCaseCount m_attributeCase;
};

} // namespace

NodePtr readX3dElement(SceneBuilder& builder, const TagTree& tree, const Tag& x3d)
{
    return ElementReader(builder, tree, x3d).readX3d(x3d);
}

NodePtr readBareElements(SceneBuilder& builder, const TagTree& tree)
{
    return ElementReader(builder, tree, *tree.roots().front()).readBare();
}

} // namespace patina

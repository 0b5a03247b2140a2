#include "core/base/translation.h"
#include "core/x3d/shared/scene_writer.h"

#include "core/base/text.h"
#include "core/x3d/xml/xml_text.h"

#include <algorithm>

namespace patina {
namespace {

class XmlWriter final : public SceneWriter {
public:
    using SceneWriter::SceneWriter;

private:
    using Kind = WriteItem::Kind;

    void writeFile() override
    {
        const NodePtr& root = job().scene.root;
        const NodeSource* source = sourceOf(*root);
        if (source)
            out().copy({0, source->whole.begin});
        else
            out() << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
        writeDefinition({Kind::Child, nullptr, nullptr, root}, *root);
        if (source)
            out().copy({source->whole.end, source->text->text().size()});
        else
            out() << "\n";
    }

    /// Other encodings allow more in the names of unknown nodes and fields.
    std::string legal(const std::string& name, const Node& node)
    {
        std::string written = xmlName(name);
        if (written != name)
            lose(node, nullptr, trMessage("the name \"%1\" is not allowed in XML, and becomes %2", name, written));
        return written;
    }

    /// Returns the dialect of the text being spliced. A new text is plain XML.
    const Dialect& dialect() const
    {
        static const Dialect plain;
        return job().encoding == job().scene.encoding ? job().scene.dialect : plain;
    }

    std::string tagNamed(const std::string& name) const
    {
        return dialect().prefix + (dialect().hasLowerCaseTags ? lowerCase(name) : name);
    }

    /// Whether this is an X3D or Scene statement that the file omits.
    static bool isImplied(const NodeSource* source)
    {
        return source && source->attributes.inner.end == source->whole.begin;
    }

    std::string tagOf(const Node& node)
    {
        if (const NodeSource* source = sourceOf(node); source && !isImplied(source) && !node.isReference())
            return std::string(source->text->slice({source->whole.begin + 1, source->attributes.inner.begin}));
        return tagNamed(node.type().isPrototype() ? "ProtoInstance" : legal(node.type().name, node));
    }

    /// HTML has no elements that close themselves.
    std::string emptyEnd(std::string_view tag) const
    {
        return job().encoding == Encoding::Page || dialect().isX3dom ? concat("></", tag, '>') : "/>";
    }

    std::string attributeNamed(std::string_view name) const
    {
        // X3DOM has supported `visible` only since 1.8.2.
        if (name == "visible" && dialect().isX3dom)
            return "render";
        return dialect().hasLowerCaseAttributes ? lowerCase(name) : std::string(name);
    }

    /// Returns the quote that opens a value in the source, or 0 if the value has no quotes.
    char quoteOf(const SourceItem& item) const
    {
        const char before = job().scene.source->text()[item.valueRange.begin - 1];
        const bool isBare = item.valueRange.empty() && item.valueRange.end == item.range.end;
        return (before == '"' || before == '\'') && !isBare ? before : '\0';
    }

    /// Returns the quote that the node's attributes use, or else the file's usual quote.
    char quoteIn(const Node& node) const
    {
        if (const NodeSource* source = sourceOf(node); source && !source->attributes.items.empty()) {
            if (const char own = quoteOf(source->attributes.items.front()))
                return own;
        }
        const NodeSource* root = sourceOf(*job().scene.root);
        if (root && !m_usualQuote) {
            const std::string_view text = root->text->slice(root->whole).substr(0, 4096);
            m_usualQuote = text.find("=\"") < text.find("='") ? '"' : '\'';
        }
        return m_usualQuote.value_or('\'');
    }

    std::string quoted(std::string_view text, char quote) const
    {
        // A string list reads best with its double quotes inside single ones.
        if (quote == '"' && text.find('"') != std::string_view::npos)
            quote = '\'';
        return concat(
            quote, escapeXml(text, quote, job().encoding == job().scene.encoding ? job().scene.source.get() : nullptr),
            quote);
    }

    std::string attribute(std::string_view name, std::string_view text, const Node& owner) const
    {
        return concat(attributeNamed(name), '=', quoted(text, quoteIn(owner)));
    }

    /// Returns the containerField that the child must state, or an empty string if it needs none.
    std::string placementOf(const WriteItem& child, const Node& parent) const
    {
        const NodeType& type = child.node->type();
        if (type.isStatement() || parent.type().isStatement() || child.field->declared)
            return {};
        const std::string& name = child.field->nameIn(version());
        return name != type.containerIn(version()) || type.formerContainer ? name : std::string();
    }

    bool hasVersionedPlacement(const WriteItem& child) const
    {
        const NodeType& type = child.node->type();
        return child.field &&
               (isRenamed(*child.field) || type.containerIn(version()) != type.containerIn(job().scene.versionRead));
    }

    void writeUse(const WriteItem& child, const Node& parent) override
    {
        const Node& node = *child.node;
        const SourceItem* item = itemOf(child, parent);
        if (item && item->kind == SourceItem::Kind::Use && !hasVersionedPlacement(child)) {
            if (item->value.strings().front() == nameOf(node))
                out().copy(item->range);
            else
                replaceQuoted(*item, nameOf(node), parent);
            leavesOpen(item->range.begin, item->range.end);
            return;
        }
        out() << "<" << tagOf(node) << " " << attribute("USE", nameOf(node), parent);
        if (node.type().isPrototype())
            out() << " " << attribute("name", node.type().name, parent);
        if (const std::string placement = placementOf(child, parent); !placement.empty())
            out() << " " << attribute("containerField", placement, parent);
        out() << emptyEnd(tagOf(node));
    }

    /// Copies an item up to its value, without the opening quote.
    void copyBeforeValue(const SourceItem& item)
    {
        const Range before(item.range.begin, item.valueRange.begin - (quoteOf(item) ? 1 : 0));
        out().copy(before);
        out() << (trimmed(out().source()->slice(before)).ends_with('=') ? "" : "=");
    }

    void copyAfterValue(const SourceItem& item)
    {
        const bool isClosed = quoteOf(item) && item.valueRange.end < item.range.end &&
                              out().source()->text()[item.valueRange.end] == quoteOf(item);
        out().copy({item.valueRange.end + (isClosed ? 1 : 0), item.range.end});
    }

    void replaceQuoted(const SourceItem& item, std::string_view text, const Node& owner)
    {
        copyBeforeValue(item);
        out() << quoted(text, quoteOf(item) ? quoteOf(item) : quoteIn(owner));
        copyAfterValue(item);
    }

    /// Adds the DEF and containerField attributes.
    void addNameAndContainerField(WriteItems& attributes, const WriteItem& child, const Node& parent) const
    {
        const Node& node = *child.node;
        const NodeSource* source = sourceOf(node);
        const auto add = [&](SourceItem::Kind kind, std::string_view name, const std::string& text, bool unchanged) {
            const SourceItem* item = nullptr;
            for (std::size_t i = 0; source && i < source->attributes.items.size(); ++i)
                item = source->attributes.items[i].kind == kind ? &source->attributes.items[i] : item;
            const auto at = kind == SourceItem::Kind::Name ? attributes.begin() : attributes.end();
            if (item && unchanged)
                attributes.insert(at,
                                  {Kind::Text, nullptr, item, nullptr, std::string(source->text->slice(item->range))});
            else if (!text.empty() && !unchanged)
                attributes.insert(at, {Kind::Text, nullptr, item, nullptr, attribute(name, text, node)});
        };
        if (!source && node.type().isPrototype())
            attributes.insert(attributes.begin(),
                              {Kind::Text, nullptr, nullptr, nullptr, attribute("name", node.type().name, node)});
        add(SourceItem::Kind::Name, "DEF", nameOf(node), source && source->name == nameOf(node));
        add(SourceItem::Kind::Placement, "containerField", placementOf(child, parent),
            source && source->placedIn == child.field && !hasVersionedPlacement(child));
    }

    /// Gathers an instance's children under their fieldValue elements.
    WriteItems groupedByFieldValue(const Node& node, WriteItems content) const
    {
        WriteItems grouped;
        const auto containerFor = [&](const Field& field) -> WriteItem& {
            const auto found = std::ranges::find_if(
                grouped, [&](const WriteItem& e) { return e.kind == Kind::Container && e.field == &field; });
            const NodeSource* source = sourceOf(node);
            return found != grouped.end() ? *found
                                          : grouped.emplace_back(WriteItem{Kind::Container, &field,
                                                                           source ? source->itemFor(field) : nullptr});
        };
        for (WriteItem& entry : content)
            (entry.field && entry.field->declared ? containerFor(*entry.field).nested : grouped)
                .push_back(std::move(entry));
        for (const auto& [field, value] : node.setFields()) {
            if (field->declared && field->type.holdsNodes())
                containerFor(*field);
        }
        return grouped;
    }

    void writeDefinition(const WriteItem& child, const Node& parent) override
    {
        const Node& node = *child.node;
        const NodeSource* source = sourceOf(node);
        if (dialect().isHtml && (node.is(NodeRole::Script) || node.isSet("sourceCode")) && !source) {
            lose(node, nullptr,
                 trMessage("HTML cannot store the code of a %1, so the code is left out", node.type().name));
            return;
        }
        WriteItems attributes;
        WriteItems content = node.type().isPrototype() ? groupedByFieldValue(node, contentOf(node)) : contentOf(node);
        for (WriteItem& value : valueItems(node, version())) {
            // The schema does not allow an empty name, and omitting the attribute means the same.
            const bool isEmptyWord = value.field->isWord && node.string(value.field->id).empty();
            const bool isInContent = isElement(*value.field) || (source && holds(source->body, value.item));
            if (source || ((node.stored(*value.field) || !value.item) && !isEmptyWord))
                (isInContent ? content : attributes).push_back(std::move(value));
        }
        if (!source)
            std::ranges::stable_partition(content,
                                          [](const WriteItem& entry) { return entry.field && entry.field->declared; });
        addNameAndContainerField(attributes, child, parent);
        if (node.is("X3D") && !source) {
            const std::string schema = concat("https://www.web3d.org/specifications/x3d-", version().text(), ".xsd");
            attributes.push_back({Kind::Text, nullptr, nullptr, nullptr,
                                  attribute("xmlns:xsd", "http://www.w3.org/2001/XMLSchema-instance", node)});
            attributes.push_back(
                {Kind::Text, nullptr, nullptr, nullptr, attribute("xsd:noNamespaceSchemaLocation", schema, node)});
        }
        if (source) {
            sortBySource(attributes, source->attributes);
            if (node.type().isPrototype() || node.isSet("sourceCode") || node.is("Texture"))
                sortBySource(content, source->body);
        }

        const std::size_t opening = out().size();
        if (isImplied(source)) {
            writeImplied(node, attributes, content);
            return;
        }
        out() << "<" << tagOf(node);
        writeList(node, source ? &source->attributes : nullptr, attributes,
                  {ListStyle::Separator::Attributes, opening});
        if (source && (!source->selfClosing || content.empty())) {
            // In HTML, a value with no quotes would include a slash that follows it.
            const std::string_view end = source->text->text().substr(source->attributes.inner.end - 1, 2);
            if (dialect().isHtml && end.ends_with('/') && (end[0] == '"' || end[0] == '\'') && out().last() != '"' &&
                out().last() != '\'')
                out() << " ";
            out().layout({source->attributes.inner.end, source->body.inner.begin});
            writeList(node, &source->body, content, {ListStyle::Separator::Elements, opening});
            out().copy({source->body.inner.end, source->whole.end});
            leavesOpen(source->whole.begin, source->whole.end);
        } else {
            writeNewContent(node, content, tagOf(node), opening);
        }
    }

    /// Writes a statement that the file omits. Its tags stay omitted while the file has a single root and no head.
    void writeImplied(const Node& node, WriteItems attributes, const WriteItems& content)
    {
        const Node& root = *job().scene.root;
        const Node& scene = job().scene.content();
        const NodeSource* ofScene = sourceOf(scene);
        const auto isChild = [](const SourceItem& item) { return item.isChild(); };
        const bool needsTags = root.setFields().size() > root.source()->body.items.size() ||
                               (isImplied(ofScene) &&
                                std::ssize(childItems(scene)) != std::ranges::count_if(ofScene->body.items, isChild));
        const std::size_t opening = out().size();
        if (needsTags) {
            if (&node == &root && !root.isSet("version"))
                attributes.push_back(
                    {Kind::Text, nullptr, nullptr, nullptr, attribute("version", version().text(), node)});
            out() << "<" << tagOf(node);
            writeList(node, nullptr, attributes, {ListStyle::Separator::Attributes, std::nullopt});
            out() << ">";
        }
        writeList(node, &node.source()->body, content, {ListStyle::Separator::Elements, opening});
        if (needsTags)
            out() << "</" << tagOf(node) << ">";
    }

    void writeNewContent(const Node& owner, const WriteItems& content, std::string_view tag, std::size_t opening)
    {
        if (content.empty()) {
            out() << emptyEnd(tag);
            return;
        }
        out() << ">";
        // Setting one field of an instance should change only one line.
        if (sourceOf(owner) && content.size() == 1 && content.front().kind == Kind::Value)
            writeItem(content.front(), owner);
        else
            writeList(owner, nullptr, content, {ListStyle::Separator::Elements, opening});
        out() << "</" << tag << ">";
    }

    static bool isElement(const Field& field)
    {
        return field.declared || (field.is("sourceCode") && field.access == Access::Syntax);
    }

    void writeItem(const WriteItem& entry, const Node& owner) override
    {
        if (entry.kind == Kind::Comment)
            writeComment(entry.text);
        else if (entry.kind == Kind::Container)
            writeContainer(entry, owner);
        else if (isUnchanged(entry, owner))
            out().copy(entry.item->range);
        else if (isElement(*entry.field) && !entry.field->declared)
            out() << "<![CDATA["
                  << replaced(replaced(owner.string("sourceCode"), "]]>", "]]]]><![CDATA[>"), "\n", out().lineEnd())
                  << "]]>";
        else
            writeValue(entry, owner);
        if (const SourceItem* item = itemOf(entry, owner); item && entry.field->declared)
            leavesOpen(item->range.begin, item->range.end);
    }

    void writeComment(std::string text)
    {
        while (text.find("--") != std::string::npos)
            text = replaced(text, "--", "- -");
        std::ranges::replace_if(text, [](char c) { return !fitsXml({&c, 1}); }, ' ');
        out() << "<!--" << (text.starts_with(' ') ? "" : " ") << joined(lines(text), out().lineEnd())
              << (text.ends_with(' ') ? "" : " ") << "-->";
    }

    void writeContainer(const WriteItem& entry, const Node& owner)
    {
        const std::size_t opening = out().size();
        const SourceItem* item = itemOf(entry, owner);
        if (item && (item->bracketed || entry.nested.empty())) {
            out().copy({item->range.begin, item->nested.inner.begin});
            writeList(owner, &item->nested, entry.nested, {ListStyle::Separator::Elements, opening});
            out().copy({item->nested.inner.end, item->range.end});
            return;
        }
        out() << "<" << tagNamed("fieldValue") << " " << attribute("name", entry.field->name, owner);
        writeNewContent(owner, entry.nested, tagNamed("fieldValue"), opening);
    }

    void writeValue(const WriteItem& entry, const Node& owner)
    {
        const Field& field = *entry.field;
        const SourceItem* item = itemOf(entry, owner);
        const auto [value, type] = written(owner, field);
        if (item && item->valueRange.end == 0)
            item = nullptr;

        if (item) {
            copyBeforeValue(*item);
        } else {
            out() << (field.declared
                          ? concat('<', tagNamed("fieldValue"), ' ', attribute("name", field.name, owner), " value")
                          : attributeNamed(legal(field.nameIn(version()), owner)))
                  << "=";
        }
        const char quote = item && quoteOf(*item) ? quoteOf(*item) : quoteIn(owner);
        const std::string_view old = item ? trimmed(out().source()->slice(item->valueRange)) : "";
        if (type.holdsStrings()) {
            const bool staysBare =
                field.isUrl() && job().encoding == Encoding::Page && (item ? !old.starts_with('"') : dialect().isX3dom);
            const std::string text = staysBare && fitsBare(value) ? value.strings().front() : printValue(value, type);
            if (!fitsXml(text))
                lose(owner, &field, trMessage("XML cannot store control characters, so they become spaces"));
            out() << quoted(text, quote);
        } else {
            const std::string lineBreak =
                type.multi || type.base == BaseType::Image ? out().deeperLine(out().size()) : "";
            const NumberStyle style{.lineBreak = lineBreak};
            out() << concat(quote);
            // The numbers in rgb() are not the field's numbers, so they cannot be spliced.
            if (!item || old.starts_with("rgb") || old.starts_with("RGB") || !spliceNumbers(entry, owner, style))
                out() << printNumbers(value, type, style);
            out() << concat(quote);
        }
        if (item)
            copyAfterValue(*item);
        else if (field.declared)
            out() << emptyEnd(tagNamed("fieldValue"));
    }

    /// Whether a list of strings reads the same without its inner quotes.
    static bool fitsBare(const Value& list)
    {
        const std::string_view only = list.size() == 1 ? std::string_view(list.strings().front()) : "";
        return !only.empty() && !only.starts_with('"') && trimmed(only) == only;
    }

    mutable std::optional<char> m_usualQuote;
};

} // namespace

WrittenText writeXml(const WriteJob& job)
{
    return XmlWriter(job).write();
}

} // namespace patina

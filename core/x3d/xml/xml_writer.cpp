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
            lose(node, nullptr, concat("the name \"", name, "\" is not allowed in XML, and becomes ", written));
        return written;
    }

    std::string tagOf(const Node& node)
    {
        return node.type().isPrototype() ? "ProtoInstance" : legal(node.type().name, node);
    }

    /// The quote that the node's attributes use, else the file's.
    char quoteIn(const Node& node) const
    {
        for (const Node* model : {&node, static_cast<const Node*>(job().scene.root.get())}) {
            if (const NodeSource* source = sourceOf(*model); source && !source->attributes.items.empty())
                return source->text->text()[source->attributes.items.front().valueRange.end];
        }
        return '\'';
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
        return concat(name, '=', quoted(text, quoteIn(owner)));
    }

    /// The containerField that the child has to state; empty for none.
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
                replaceQuoted(*item, nameOf(node));
            return;
        }
        out() << "<" << tagOf(node) << " " << attribute("USE", nameOf(node), parent);
        if (node.type().isPrototype())
            out() << " " << attribute("name", node.type().name, parent);
        if (const std::string placement = placementOf(child, parent); !placement.empty())
            out() << " " << attribute("containerField", placement, parent);
        out() << "/>";
    }

    void replaceQuoted(const SourceItem& item, std::string_view text)
    {
        out().copy({item.range.begin, item.valueRange.begin - std::size_t{1}});
        out() << quoted(text, out().source()->text()[item.valueRange.end]);
        out().copy({item.valueRange.end + std::size_t{1}, item.range.end});
    }

    /// Adds the DEF and containerField attributes.
    void addPlumbing(WriteItems& attributes, const WriteItem& child, const Node& parent) const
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
        WriteItems attributes;
        WriteItems content = node.type().isPrototype() ? groupedByFieldValue(node, contentOf(node)) : contentOf(node);
        for (WriteItem& value : valueItems(node, version())) {
            // The schema has no empty word, and leaving it out means the same.
            const bool isEmptyWord = value.field->isWord && node.string(value.field->id).empty();
            if (source || ((node.stored(*value.field) || !value.item) && !isEmptyWord))
                (isElement(*value.field) ? content : attributes).push_back(std::move(value));
        }
        if (!source)
            std::ranges::stable_partition(content,
                                          [](const WriteItem& entry) { return entry.field && entry.field->declared; });
        addPlumbing(attributes, child, parent);
        if (node.is("X3D") && !source) {
            const std::string schema = concat("https://www.web3d.org/specifications/x3d-", version().text(), ".xsd");
            attributes.push_back({Kind::Text, nullptr, nullptr, nullptr,
                                  attribute("xmlns:xsd", "http://www.w3.org/2001/XMLSchema-instance", node)});
            attributes.push_back(
                {Kind::Text, nullptr, nullptr, nullptr, attribute("xsd:noNamespaceSchemaLocation", schema, node)});
        }
        if (source) {
            sortBySource(attributes, source->attributes);
            if (node.type().isPrototype() || node.isSet("sourceCode"))
                sortBySource(content, source->body);
        }

        const std::size_t opening = out().size();
        out() << "<" << tagOf(node);
        writeList(node, source ? &source->attributes : nullptr, attributes,
                  {ListStyle::Separator::Attributes, opening});
        if (source && (!source->selfClosing || content.empty())) {
            out().layout({source->attributes.inner.end, source->body.inner.begin});
            writeList(node, &source->body, content, {ListStyle::Separator::Elements, opening});
            out().copy({source->body.inner.end, source->whole.end});
        } else {
            writeNewContent(node, content, tagOf(node), opening);
        }
    }

    void writeNewContent(const Node& owner, const WriteItems& content, std::string_view tag, std::size_t opening)
    {
        if (content.empty()) {
            out() << "/>";
            return;
        }
        out() << ">";
        // One field set on an instance is to change one line.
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
        out() << "<fieldValue " << attribute("name", entry.field->name, owner);
        writeNewContent(owner, entry.nested, "fieldValue", opening);
    }

    void writeValue(const WriteItem& entry, const Node& owner)
    {
        const Field& field = *entry.field;
        const SourceItem* item = itemOf(entry, owner);
        const auto [value, type] = written(owner, field);
        if (item && item->valueRange.end == 0)
            item = nullptr;

        if (item) {
            out().copy({item->range.begin, item->valueRange.begin - std::size_t{1}});
        } else {
            out() << (field.declared ? concat("<fieldValue ", attribute("name", field.name, owner), " value")
                                     : legal(field.nameIn(version()), owner))
                  << "=";
        }
        const char quote = item ? out().source()->text()[item->valueRange.end] : quoteIn(owner);
        if (type.holdsStrings()) {
            const std::string text = printValue(value, type);
            if (!fitsXml(text))
                lose(owner, &field, "XML cannot hold control characters; they become spaces");
            out() << quoted(text, quote);
        } else {
            const std::string lineBreak =
                type.multi || type.base == BaseType::Image ? out().deeperLine(out().size()) : "";
            const NumberStyle style{.lineBreak = lineBreak};
            out() << concat(quote);
            if (!item || !spliceNumbers(entry, owner, style))
                out() << printNumbers(value, type, style);
            out() << concat(quote);
        }
        if (item)
            out().copy({item->valueRange.end + std::size_t{1}, item->range.end});
        else if (field.declared)
            out() << "/>";
    }
};

} // namespace

WrittenText writeXml(const WriteJob& job)
{
    return XmlWriter(job).write();
}

} // namespace patina

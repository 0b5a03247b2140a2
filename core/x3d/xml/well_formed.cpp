#include "core/x3d/xml/well_formed.h"

#include <pugixml.hpp>

#include <cstring>

namespace patina {
namespace {

class WellFormedReader {
public:
    explicit WellFormedReader(const SourceText& source)
        : m_source(source), m_buffer(source.text()), m_tree{source.text()}
    {
    }

    std::optional<TagTree> read()
    {
        // In place and with nothing decoded, so that every pointer is an offset into the text.
        pugi::xml_document document;
        if (!document.load_buffer_inplace(m_buffer.data(), m_buffer.size(),
                                          pugi::parse_comments | pugi::parse_cdata | pugi::parse_pi,
                                          pugi::encoding_utf8))
            return std::nullopt;
        addChildren(document, 0, 0);
        return std::move(m_tree);
    }

private:
    Range rangeOf(const char* inBuffer) const
    {
        const auto begin = static_cast<std::size_t>(inBuffer - m_buffer.data());
        return {begin, begin + std::strlen(inBuffer)};
    }

    std::size_t after(std::string_view mark, std::size_t from) const
    {
        return std::min(m_tree.text.find(mark, from), m_tree.text.size() - mark.size()) + mark.size();
    }

    /// Gives where the last of them ends, or `end` if there is none.
    std::size_t addChildren(pugi::xml_node parent, std::size_t end, std::size_t depth)
    {
        for (const pugi::xml_node node : parent.children()) {
            const auto start = static_cast<std::size_t>(node.offset_debug());
            switch (node.type()) {
            case pugi::node_element: end = addElement(node, depth + 1); break;
            case pugi::node_comment: end = addSection(Tag::Kind::Comment, "<!--", start, "-->"); break;
            case pugi::node_cdata: end = addSection(Tag::Kind::Cdata, "<![CDATA[", start, "]]>"); break;
            case pugi::node_pi: end = after("?>", start); break;
            default: break;
            }
        }
        return end;
    }

    std::size_t addSection(Tag::Kind kind, std::string_view opening, std::size_t start, std::string_view closing)
    {
        const std::size_t end = after(closing, start);
        m_tree.tags.push_back(
            {.kind = kind, .whole = {start - opening.size(), end}, .content = {start, end - closing.size()}});
        return end;
    }

    std::size_t addElement(pugi::xml_node element, std::size_t depth)
    {
        Tag tag{.name = rangeOf(element.name()),
                .firstAttribute = static_cast<std::uint32_t>(m_tree.attributes.size())};
        checkTagDepth(depth, m_source, tag.name.begin - 1);
        std::size_t end = tag.name.end;
        for (const pugi::xml_attribute attribute : element.attributes()) {
            const Range name = rangeOf(attribute.name());
            const auto begin = static_cast<std::size_t>(attribute.value() - m_buffer.data());
            end = m_tree.text.find(m_tree.text[begin - 1], begin) + 1;
            m_tree.attributes.push_back({{name.begin, end}, name, {begin, end - 1}});
            ++tag.attributeCount;
        }
        end = after(">", end);
        tag.selfClosing = m_tree.text[end - 2] == '/';
        tag.content = {end, end};

        const std::size_t index = m_tree.tags.size();
        m_tree.tags.emplace_back();
        if (!tag.selfClosing) {
            tag.content = {end, after("</", addChildren(element, end, depth)) - 2};
            end = after(">", tag.content.end);
        }
        tag.whole = {tag.name.begin - 1, end};
        tag.descendants = static_cast<std::uint32_t>(m_tree.tags.size() - index - 1);
        m_tree.tags[index] = tag;
        return end;
    }

    const SourceText& m_source;
    std::string m_buffer;
    TagTree m_tree;
};

} // namespace

std::optional<TagTree> readWellFormed(const SourceText& source)
{
    return WellFormedReader(source).read();
}

} // namespace patina

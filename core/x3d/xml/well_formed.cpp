#include "core/x3d/xml/well_formed.h"

#include <pugixml.hpp>

#include <algorithm>
#include <array>
#include <cstring>

namespace patina {
namespace {

/// The copy of a text that pugixml parses in place. A large file is mostly a few long attribute values, which do not
/// affect where tags are. So an abridged copy leaves out each block that has no quote.
class WorkingCopy {
public:
    WorkingCopy(std::string_view text, bool isAbridged)
    {
        for (std::size_t start = 0; start < text.size(); start += blockBytes) {
            const std::string_view block = text.substr(start, blockBytes);
            const auto isInBlock = [&](char mark) { return block.find(mark) != std::string_view::npos; };
            // pugixml stops at a zero.
            if (!isAbridged || start == 0 || start + blockBytes >= text.size() ||
                std::ranges::any_of(std::array{'"', '\'', '\0'}, isInBlock))
                m_blockStarts.push_back(start);
        }
        m_bytes.reserve(m_blockStarts.size() * blockBytes);
        for (const std::size_t start : m_blockStarts)
            m_bytes += text.substr(start, blockBytes);
    }

    std::string& bytes() { return m_bytes; }

    /// Converts an offset in the copy to an offset in the text.
    std::size_t inText(std::size_t offset) const
    {
        const std::size_t block = std::min(offset / blockBytes, m_blockStarts.size() - 1);
        return m_blockStarts[block] + offset - block * blockBytes;
    }
    std::size_t inText(const char* byte) const { return inText(static_cast<std::size_t>(byte - m_bytes.data())); }

private:
    static constexpr std::size_t blockBytes = 1 << 14;

    std::string m_bytes;
    std::vector<std::size_t> m_blockStarts;
};

/// Counts the bytes that a copy lacks inside the values of attributes.
class AbridgedValues : public pugi::xml_tree_walker {
public:
    explicit AbridgedValues(const WorkingCopy& copy) : m_copy(copy) {}

    std::size_t lacking() const { return m_lacking; }

private:
    bool for_each(pugi::xml_node& node) override
    {
        for (const pugi::xml_attribute attribute : node.attributes()) {
            // The length runs from quote to quote.
            const std::size_t length = std::strlen(attribute.value()) + 1;
            const char* opening = attribute.value() - 1;
            m_lacking += m_copy.inText(opening + length) - m_copy.inText(opening) - length;
        }
        return true;
    }

    const WorkingCopy& m_copy;
    std::size_t m_lacking = 0;
};

class WellFormedReader {
public:
    explicit WellFormedReader(const SourceText& source)
        : m_source(source), m_copy(source.text(), true), m_tree{source.text()}
    {
    }

    std::optional<TagTree> read()
    {
        const std::size_t lacking = m_tree.text.size() - m_copy.bytes().size();
        bool isSound = parse();
        if (lacking > 0 && (!isSound || lackingInValues() != lacking)) {
            m_copy = WorkingCopy(m_tree.text, false);
            isSound = parse();
        }
        if (!isSound)
            return std::nullopt;
        addChildren(m_document, 0, 0);
        return std::move(m_tree);
    }

private:
    /// Parses in place and decodes nothing, so that every pointer maps to a place in the text.
    bool parse()
    {
        return m_document.load_buffer_inplace(m_copy.bytes().data(), m_copy.bytes().size(),
                                              pugi::parse_comments | pugi::parse_cdata | pugi::parse_pi,
                                              pugi::encoding_utf8);
    }

    std::size_t lackingInValues()
    {
        AbridgedValues values(m_copy);
        m_document.traverse(values);
        return values.lacking();
    }

    Range rangeOf(const char* name) const
    {
        const std::size_t begin = m_copy.inText(name);
        return {begin, begin + std::strlen(name)};
    }

    std::size_t after(std::string_view mark, std::size_t from) const
    {
        return std::min(m_tree.text.find(mark, from), m_tree.text.size() - mark.size()) + mark.size();
    }

    /// Adds a node's children, and returns where the last child ends, or `end` if there is none.
    std::size_t addChildren(pugi::xml_node parent, std::size_t end, std::size_t depth)
    {
        for (const pugi::xml_node node : parent.children()) {
            const std::size_t start = m_copy.inText(static_cast<std::size_t>(node.offset_debug()));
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
            const std::size_t begin = m_copy.inText(attribute.value() - 1) + 1;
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
    WorkingCopy m_copy;
    pugi::xml_document m_document;
    TagTree m_tree;
};

} // namespace

std::optional<TagTree> readWellFormed(const SourceText& source)
{
    return WellFormedReader(source).read();
}

} // namespace patina

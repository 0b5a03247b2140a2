#pragma once

#include "core/scene/source.h"

#include <span>

namespace patina {

/// An attribute's place in the text. `value` excludes the quotes, and is not decoded.
struct TagAttribute {
    Range whole;
    Range name;
    Range value;
};

/// The place of an element, a comment or a CDATA section in the text.
struct Tag {
    enum class Kind : std::uint8_t { Element, Comment, Cdata };

    Kind kind = Kind::Element;
    bool selfClosing = false; ///< The element can have no content.
    bool hasIgnoredSlash = false; ///< The tag looks self-closing, but HTML ignores the slash.
    bool isLeftOpen = false; ///< The element has no end tag, and ends with its parent.
    Range whole = {};
    Range name = {};
    Range content = {};
    std::uint32_t firstAttribute = 0;
    std::uint32_t attributeCount = 0;
    std::uint32_t descendants = 0; ///< The number of descendants, which directly follow this tag in TagTree::tags.

    const Tag* next() const { return this + 1 + descendants; }
};

/// The tags of a text, in document order. The text between tags is only ever copied.
struct TagTree {
    std::string_view text;
    std::vector<Tag> tags = {};
    std::vector<TagAttribute> attributes = {};

    std::string_view slice(Range range) const { return text.substr(range.begin, range.end - range.begin); }
    /// Returns a tag's name without its namespace prefix.
    std::string_view localNameOf(const Tag& tag) const
    {
        const std::string_view name = slice(tag.name);
        return name.substr(name.find(':') + 1);
    }
    std::span<const TagAttribute> attributesOf(const Tag& tag) const
    {
        return std::span(attributes).subspan(tag.firstAttribute, tag.attributeCount);
    }
    /// Finds an attribute by name, in any letter case. Returns null if the tag lacks it.
    const TagAttribute* attribute(const Tag& tag, std::string_view name) const;
    /// Returns the top-level elements.
    std::vector<const Tag*> roots() const;
};

/// Throws FileError if elements are nested deeper than a scene may be.
void checkTagDepth(std::size_t depth, const SourceText& source, std::size_t at);

} // namespace patina

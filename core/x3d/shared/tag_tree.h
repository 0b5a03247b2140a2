#pragma once

#include "core/scene/source.h"

#include <span>

namespace patina {

/// Where an attribute stands. Its value lies inside any quotes, and is not decoded.
struct TagAttribute {
    Range whole;
    Range name;
    Range value;
};

/// Where an element, a comment or a CDATA section stands.
struct Tag {
    enum class Kind : std::uint8_t { Element, Comment, Cdata };

    Kind kind = Kind::Element;
    bool selfClosing = false; ///< It can have no content.
    bool hasIgnoredSlash = false; ///< It looks self-closing, but is HTML.
    bool isLeftOpen = false; ///< It has no end tag, and ends with what is around it.
    Range whole = {};
    Range name = {};
    Range content = {};
    std::uint32_t firstAttribute = 0;
    std::uint32_t attributeCount = 0;
    std::uint32_t descendants = 0; ///< These follow it directly.

    const Tag* next() const { return this + 1 + descendants; }
};

/// The markup of a text, in its order. Whatever lies between its tags is only ever copied.
struct TagTree {
    std::string_view text;
    std::vector<Tag> tags = {};
    std::vector<TagAttribute> attributes = {};

    std::string_view slice(Range range) const { return text.substr(range.begin, range.end - range.begin); }
    /// Without the prefix of its namespace.
    std::string_view localNameOf(const Tag& tag) const
    {
        const std::string_view name = slice(tag.name);
        return name.substr(name.find(':') + 1);
    }
    std::span<const TagAttribute> attributesOf(const Tag& tag) const
    {
        return std::span(attributes).subspan(tag.firstAttribute, tag.attributeCount);
    }
    /// By its name in any letter case; null if the tag has none such.
    const TagAttribute* attribute(const Tag& tag, std::string_view name) const;
    /// The elements at the top.
    std::vector<const Tag*> roots() const;
};

/// Throws FileError if elements are nested deeper than a scene may be.
void checkTagDepth(std::size_t depth, const SourceText& source, std::size_t at);

} // namespace patina

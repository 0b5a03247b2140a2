#include "core/x3d/shared/tag_tree.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"

namespace patina {

const TagAttribute* TagTree::attribute(const Tag& tag, std::string_view name) const
{
    for (const TagAttribute& attribute : attributesOf(tag)) {
        if (equalIgnoringCase(slice(attribute.name), name))
            return &attribute;
    }
    return nullptr;
}

std::vector<const Tag*> TagTree::roots() const
{
    std::vector<const Tag*> found;
    for (const Tag* tag = tags.data(); tag != tags.data() + tags.size(); tag = tag->next()) {
        if (tag->kind == Tag::Kind::Element)
            found.push_back(tag);
    }
    return found;
}

void checkTagDepth(std::size_t depth, const SourceText& source, std::size_t at)
{
    // A fieldValue is an element but not a node, so the limit is doubled.
    if (depth > 2 * limits::depth)
        throw FileError(source.path(), source.locate(at),
                        trMessage("nodes are nested deeper than the limit of %1", limits::depth));
}

} // namespace patina

#include "core/edit/material/page_edits.h"

#include "core/scene/x3dom.h"

#include <array>

namespace patina {
namespace {

/// Returns a shape's Appearance, material and texture, with null for each that is missing.
std::array<NodePtr, 3> partsOf(const Path& shape)
{
    const auto childOf = [](const NodePtr& parent, Id field) {
        return parent && parent->child(field) ? parent->children(field).back() : nullptr;
    };
    const NodePtr appearance = childOf(shape.isNull() ? nullptr : shape.node(), "appearance");
    return {appearance, childOf(appearance, "material"), childOf(appearance, "texture")};
}

} // namespace

bool letGeometryTakeLight(Document& document, const std::vector<Path>& shapes)
{
    bool hadAny = false;
    for (const Path& shape : shapes) {
        if (Node* geometry = shape.node()->child("geometry"); geometry && isUnlit(*geometry)) {
            document.setField(geometry->shared_from_this(), *geometry->fieldNamed(litAttribute), {});
            hadAny = true;
        }
    }
    return hadAny;
}

void keepingIds(Document& document, const std::vector<Path>& shapes, const std::function<void()>& replace)
{
    std::vector<std::array<NodePtr, 3>> before;
    if (document.scene().encoding == Encoding::Page)
        std::ranges::transform(shapes, std::back_inserter(before), partsOf);
    replace();
    NodeSet passedOn;
    for (std::size_t i = 0; i < before.size(); ++i) {
        const std::array<NodePtr, 3> after = partsOf(shapes[i].refreshed());
        for (std::size_t part = 0; part < after.size(); ++part) {
            const NodePtr& old = before[i][part];
            if (old && after[part] && old->isSet("id") && !after[part]->isSet("id") && document.useCount(*old) == 0 &&
                passedOn.insert(old.get()).second)
                document.setField(after[part], "id", old->value("id"));
        }
    }
}

} // namespace patina

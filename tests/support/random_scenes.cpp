#include "tests/support/random_scenes.h"

#include "core/base/text.h"
#include "core/edit/field_edits.h"
#include "core/edit/name_edits.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/edit/version/version_edits.h"
#include "core/schema/schema.h"

#include <algorithm>
#include <array>

namespace patina::test {
namespace {

void collectPaths(const Path& path, std::vector<Path>& paths)
{
    constexpr std::size_t enough = 300;
    paths.push_back(path);
    for (const auto& [field, value] : path.node()->setFields()) {
        for (std::size_t i = 0; i < value.nodes().size() && paths.size() < enough && field->isEditable(); ++i)
            collectPaths(path.child(*field, i), paths);
    }
}

} // namespace

double RandomEditor::realIn(const Bounds& bounds)
{
    const double share = static_cast<double>(1 + below(999)) / 1000;
    if (bounds.isFinite())
        return bounds.low + share * (bounds.high - bounds.low);
    const double size = share * oneOf(std::array{1.0, 1.0, 1000.0, 1e-9, 1e20, 1 / 3.0});
    return std::isfinite(bounds.low)    ? bounds.low + size + 1e-3
           : std::isfinite(bounds.high) ? bounds.high - size - 1e-3
           : below(2)                   ? size
                                        : -size;
}

std::string RandomEditor::text()
{
    constexpr std::array<std::string_view, 18> pieces{"a",  "word", " ",  "\"", "'", "<",   ">", "&",    "&amp;",
                                                      "\\", "\\\"", "\n", "\t", "#", "]]>", "é", "漢😀", "{,}"};
    std::string made;
    for (std::size_t i = below(5); i > 0; --i)
        made += oneOf(pieces);
    return made;
}

Value RandomEditor::valueFor(const Field& field)
{
    const std::size_t count =
        field.type.width() * (field.type.multi ? oneOf(std::array<std::size_t, 5>{0, 1, 2, 3, 40}) : 1);
    if (field.type.base == BaseType::Image)
        return Value(
            Value::Integers{2, 1, 4, static_cast<std::int32_t>(m_random()), static_cast<std::int32_t>(m_random())});
    Value::Strings strings;
    Value::Integers integers;
    Value::Reals reals;
    for (std::size_t i = 0; i < count; ++i) {
        strings.push_back(field.isWord            ? concat("uv", below(3))
                          : field.choices.empty() ? text()
                                                  : oneOf(field.choices));
        integers.push_back(static_cast<std::int32_t>(field.type.base == BaseType::Bool
                                                         ? static_cast<double>(below(2))
                                                         : std::clamp(std::ceil(realIn(field.bounds)), -1e9, 1e9)));
        reals.push_back(realIn(field.is("bboxSize") ? Bounds{0, 9} : field.bounds));
    }
    return field.type.holdsStrings() ? Value(strings) : field.type.holdsIntegers() ? Value(integers) : Value(reals);
}

void RandomEditor::setAnyField(Document& document, const NodePtr& node)
{
    std::vector<const Field*> fields = node->fields();
    std::erase_if(fields, [&](const Field* field) {
        return !field->isEditable() || field->type.holdsNodes() || field->since > m_version || field->unknown;
    });
    if (fields.empty())
        return;
    const Field& field = *oneOf(fields);
    if (node->stored(field) && below(3) == 0)
        resetField(document, node, field);
    else
        assignField(document, node, field, valueFor(field));
}

void RandomEditor::edit(Document& document)
{
    std::vector<Path> paths;
    collectPaths(Path(document.content()), paths);
    const Path path = oneOf(paths);
    const Path other = oneOf(paths);
    const auto placeIn = [&](const Path& parent, const NodeType& type) {
        const Field* field = fieldFor(*parent.node(), type);
        if (field && field->since > m_version)
            throw EditError("too new");
        return Destination{parent, field, below(4)};
    };
    try {
        switch (path.isScene() ? 0 : below(16)) {
        case 0:
        case 1:
        case 2:
        case 3: {
            std::vector<TypePtr> types = typesAllowed(document.scene(), *path.node(), nullptr);
            const bool wantsGroup = below(2) == 0;
            std::erase_if(types, [&](const TypePtr& type) {
                return type->since > m_version || (wantsGroup && !type->is("Transform") && !type->is("Shape"));
            });
            if (const TypePtr type = types.empty() ? nullptr : oneOf(types))
                addNode(document, placeIn(path, *type), type);
            break;
        }
        case 4: removeNodes(document, {path}); break;
        case 5: moveNodes(document, {path}, placeIn(other, path.node()->type())); break;
        case 6: useNodes(document, placeIn(other, path.node()->type()), {path.node()}); break;
        case 7: duplicateNodes(document, {path}); break;
        case 8: makeUnique(document, path); break;
        case 9: renameNode(document, path, below(4) ? concat("N", below(50)) : ""); break;
        case 10: pasteScene(document, path.parent(), parsePasted(copyAsText(document, {path}))); break;
        default: setAnyField(document, path.node());
        }
    } catch (const EditError&) { // NOLINT(bugprone-empty-catch): a refusal is one of the outcomes
    }
}

std::unique_ptr<Document> RandomEditor::makeScene(int edits)
{
    auto document = std::make_unique<Document>();
    changeVersion(*document, m_version);
    for (int i = 0; i < edits; ++i)
        edit(*document);
    return document;
}

} // namespace patina::test

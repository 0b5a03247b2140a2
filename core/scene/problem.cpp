#include "core/scene/problem.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/scene/node.h"

#include <algorithm>
#include <map>

namespace patina {

std::string_view severityName(Severity severity)
{
    return severity == Severity::Error ? "error" : severity == Severity::Warning ? "warning" : "note";
}

ProblemPlace ProblemPlace::of(const Node& node, const Field* field)
{
    ProblemPlace place{.node = std::const_pointer_cast<Node>(node.weak_from_this().lock()), .field = field};
    if (const NodeSource* source = node.source()) {
        const SourceItem* item = field ? source->itemFor(*field) : nullptr;
        place.file = source->text->path();
        place.location = source->text->locate(item && !item->range.empty() ? item->range.begin : source->whole.begin);
    }
    return place;
}

std::string Problem::line() const
{
    std::string where = place().file.toStdString();
    if (const Location at = place().location; at.line > 0)
        where += concat(':', at.line, ':', at.column);
    const std::string times = places.size() > 1 ? trMessage(" (%1 times)", places.size()) : "";
    return concat(where.empty() ? "patina" : where, ": ", severityName(severity), ": ", joined(lines(text), " "),
                  times);
}

Problems folded(Problems problems)
{
    Problems kept;
    std::map<std::tuple<ProblemCode, Severity, std::string>, std::size_t> indices;
    for (Problem& problem : problems) {
        const auto [entry, isNew] = indices.try_emplace({problem.code, problem.severity, problem.text}, kept.size());
        if (isNew)
            kept.push_back(std::move(problem));
        else
            std::ranges::move(problem.places, std::back_inserter(kept[entry->second].places));
    }
    for (Problem& problem : kept) {
        std::ranges::stable_sort(problem.places, {}, [](const ProblemPlace& place) {
            return std::tuple(place.location.line == 0, place.file, place.location.line, place.location.column);
        });
    }
    return kept;
}

Problem problemOf(const FileError& error)
{
    const ProblemCode code =
        dynamic_cast<const CharsetError*>(&error) ? ProblemCode::GuessedCharset : ProblemCode::FileError;
    return {Severity::Error, code, error.what(), {error.file(), error.location()}};
}

} // namespace patina

#include "scene/problem.h"

#include "scene/node.h"
#include "schema/text.h"

namespace patina {

std::string_view severityName(Severity severity)
{
    return severity == Severity::Error ? "error" : severity == Severity::Warning ? "warning" : "note";
}

Problem Problem::about(const Node& node, const Field* field, Severity severity, std::string text)
{
    Problem problem{severity, std::move(text)};
    problem.node = std::const_pointer_cast<Node>(node.weak_from_this().lock());
    problem.field = field;
    if (const NodeSource* source = node.source()) {
        const SourceItem* item = field ? source->itemFor(*field) : nullptr;
        problem.file = source->text->path();
        problem.location = source->text->locate(item && !item->range.empty() ? item->range.begin : source->whole.begin);
    }
    return problem;
}

std::string Problem::line() const
{
    std::string place = file.toStdString();
    if (location.line > 0)
        place += concat(':', location.line, ':', location.column);
    const std::string times = repeats > 1 ? concat(" (", repeats, " times)") : "";
    return concat(place.empty() ? "patina" : place, ": ", severityName(severity), ": ", joined(lines(text), " "),
                  times);
}

FileError::FileError(const QString& file, Location location, const std::string& text)
    : std::runtime_error(text), m_file(file), m_location(location)
{
}

} // namespace patina

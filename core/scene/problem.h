#pragma once

#include "core/scene/problem_code.h"
#include "core/scene/source.h"

#include <functional>

namespace patina {

class Document;

enum class Severity : std::uint8_t { Error, Warning, Note };

std::string_view severityName(Severity severity);

/// Where a problem was found. Any part may be missing.
struct ProblemPlace {
    QString file = {};
    Location location = {};
    std::weak_ptr<Node> node = {};
    const Field* field = nullptr;

    /// Returns the place of a node, or of one of its fields, in the file that it was read from.
    static ProblemPlace of(const Node& node, const Field* field = nullptr);
};

struct Problem {
    /// A fix that the user can apply with one click.
    struct Fix {
        std::string label;
        std::function<void(Document&)> apply;
    };

    Problem(Severity level, ProblemCode kind, std::string message, ProblemPlace where = {})
        : severity(level), code(kind), text(std::move(message)), places{std::move(where)}
    {
    }

    Severity severity;
    ProblemCode code;
    std::string text; ///< The message states all the problem's values, and never its place.
    std::vector<ProblemPlace> places; ///< There is at least one place.
    std::optional<Fix> fix = {};
    bool isMissingFile = false; ///< The user can point to the file that the place's field should name.

    const ProblemPlace& place() const { return places.front(); }
    /// Whether allowing network access may fix the problem.
    bool needsNetwork() const { return code == ProblemCode::NeedsNetwork; }
    /// Formats the problem as `file:line:column: severity: text`.
    std::string line() const;
};

using Problems = std::vector<Problem>;

/// Merges the problems that have the same code and text. Each result has all their places, in the file's order.
Problems folded(Problems problems);

Problem problemOf(const FileError& error);

} // namespace patina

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

    /// A node, or one of its fields, where that stood in its file.
    static ProblemPlace of(const Node& node, const Field* field = nullptr);
};

struct Problem {
    /// What one click can do about it.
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
    std::string text; ///< States all of the problem's values, and never its place.
    std::vector<ProblemPlace> places; ///< At least one.
    std::optional<Fix> fix = {};
    bool isMissingFile = false; ///< The user can point to the file that the place's field should name.

    const ProblemPlace& place() const { return places.front(); }
    /// Whether allowing the network may mend it.
    bool needsNetwork() const { return code == ProblemCode::NeedsNetwork; }
    /// `file:line:column: severity: text`
    std::string line() const;
};

using Problems = std::vector<Problem>;

/// Makes one problem of all that have the same code and values, with the places of them all in the order of the file.
Problems folded(Problems problems);

Problem problemOf(const FileError& error);

} // namespace patina

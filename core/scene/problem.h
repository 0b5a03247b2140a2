#pragma once

#include "scene/source.h"

#include <functional>
#include <stdexcept>

namespace patina {

class Document;

enum class Severity : std::uint8_t { Error, Warning, Note };

std::string_view severityName(Severity severity);

struct Problem {
    /// What one click can do about it.
    struct Fix {
        std::string label;
        std::function<void(Document&)> apply;
    };

    Severity severity = Severity::Error;
    std::string text;
    QString file = {};
    Location location = {};
    std::weak_ptr<Node> node = {};
    const Field* field = nullptr;
    int repeats = 1;
    std::optional<Fix> fix = {};
    bool isMissingFile = false; ///< The user can point to the file that `field` should name.

    bool needsNetwork = false; ///< Allowing the network may mend it.

    /// A problem with a node, or with one of its fields, placed where that stood in its file.
    static Problem about(const Node& node, const Field* field, Severity severity, std::string text);

    /// `file:line:column: severity: text`
    std::string line() const;
};

using Problems = std::vector<Problem>;

/// A problem that stops a file from being read or written.
class FileError : public std::runtime_error {
public:
    FileError(const QString& file, Location location, const std::string& text);

    Problem problem() const { return {Severity::Error, what(), m_file, m_location}; }

private:
    QString m_file;
    Location m_location;
};

} // namespace patina

#pragma once

#include "core/assets/file_kind.h"
#include "core/document/document.h"

#include <set>

namespace patina {

struct UrlField {
    NodePtr node;
    const Field* field;
    FileKind kind;
};

/// Returns the fields at or under a node that hold URLs, including prototype fields that pass a URL on.
std::vector<UrlField> urlFields(Expansion& expansion, Node& root);

/// Rewrites the relative URLs so that they lead from another folder to the same files.
void rebaseUrls(Document& document, const QString& folder);

/// Returns a file's folder, with symbolic links resolved. An empty path gives the working folder.
QString folderOf(const QString& path);

/// The local files that one or more scenes are read from, and that must not be overwritten.
class InputFiles {
public:
    InputFiles() = default;
    explicit InputFiles(Document& document) { add(document); }

    /// Adds the document's own file, an imported model's side files, and every file that the scene or its included
    /// scenes name.
    void add(Document& document);
    bool contains(const QString& path) const;
    /// Throws FileError if the file is one of the inputs.
    void protect(const QString& path) const;

private:
    void add(Expansion& expansion, Node& content, std::set<const Scene*>& seen);

    std::set<QString> m_paths; ///< The paths are canonical.
};

/// Throws FileError if the scene reads the file at `path`.
void protectInputs(Document& document, const QString& path);

} // namespace patina

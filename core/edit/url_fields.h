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

/// The fields at or under a node that hold URLs, with those of prototypes that pass a URL on.
std::vector<UrlField> urlFields(Expansion& expansion, Node& root);

/// Makes the relative URLs lead from another folder to the same files.
void rebaseUrls(Document& document, const QString& folder);

/// The folder of a file, with symbolic links resolved; for no path, the working folder.
QString folderOf(const QString& path);

/// The local files that one or more scenes are read from, and so that nothing may write over.
class InputFiles {
public:
    InputFiles() = default;
    explicit InputFiles(Document& document) { add(document); }

    /// Its own file, an imported model's side files, and all that it and the scenes that it includes name.
    void add(Document& document);
    bool contains(const QString& path) const;
    /// Throws FileError if the file is one of them.
    void protect(const QString& path) const;

private:
    void add(Expansion& expansion, Node& content, std::set<const Scene*>& seen);

    std::set<QString> m_paths; ///< Canonical.
};

/// Throws FileError if the scene reads the file at `path`.
void protectInputs(Document& document, const QString& path);

} // namespace patina

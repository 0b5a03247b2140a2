#pragma once

#include "core/publish/draft/draft.h"

namespace patina {

// The files of X_ITE and X3DOM, which are no part of Patina. A page loads them from a public server, or holds a copy
// that the user has supplied or agreed to download.

/// Reads some of a viewer's files, by their paths below its script's folder. Throws FileError or Cancelled.
using ViewerFileReader = std::function<std::map<QString, QByteArray>(const QStringList& paths)>;

/// The folder on the public server, for the one version of the viewer that pages are written for.
QUrl publicFolderOf(Viewer viewer);
QString scriptNameOf(Viewer viewer);
/// The files that the viewer reads to show a draft, its script first.
QStringList viewerFilesFor(Draft& draft);

/// Reads from the viewer's unpacked package, or from the folder in it that has the script.
ViewerFileReader readerOfFolder(const QString& folder, Viewer viewer);
/// Downloads from a server's folder, and keeps each file in `cache` for the next time.
ViewerFileReader readerOfServer(const QUrl& folder, const QString& cache);
/// The folder in which downloaded files of a viewer are kept.
QString viewerCacheOf(Viewer viewer);

/// Reads a draft's files, and returns them gzipped, as the page's script unpacks them. Throws FileError if the script
/// is not that of the right version.
QByteArray packedViewerFiles(Draft& draft, const ViewerFileReader& read);

} // namespace patina

#pragma once

#include "core/base/files.h"
#include "core/scene/scene.h"

namespace patina {

/// Unsaved work, as it is kept against a crash. docs/files.md gives the formats.
struct RecoveryCopy {
    Scene scene;
    QString path; ///< Empty for a new scene.
    FileStamp base; ///< Of the file that the work started from.

    QByteArray bytes() const;
    /// Throws FileError.
    static RecoveryCopy read(const QString& file);
    /// The `path` of a copy, without reading its scene. Nothing if it is of a format that this release does not know.
    static std::optional<QString> scenePathIn(const QString& file);
};

} // namespace patina

#pragma once

#include "core/scene/node.h"
#include "core/scene/problem.h"

#include <QStringList>

#include <unordered_set>

namespace patina {

/// The factors of a file's UNIT statements. Nodes hold metres and radians; readers and writers convert.
struct Units {
    double angle = 1;
    double length = 1;

    Value toBase(const Field& field, const Value& written) const;
    Value toWritten(const Field& field, const Value& base) const;
};

/// The content of one file.
struct Scene {
    NodePtr root; ///< The X3D statement.
    std::shared_ptr<const SourceText> source; ///< Null for a new scene.
    Encoding encoding = Encoding::Xml;
    bool isSourceOnDisk = true; ///< Not so for a recovered copy, whose source has unsaved edits in it.
    Version versionRead;
    Units units;
    /// The user's choice for this file, and for those that it includes, where they do not say what they are in.
    std::optional<Charset> chosenCharset;
    Problems readProblems;
    QStringList sideFiles; ///< What an imported model was read from besides its own file, such as an MTL.
    /// Routes that stood before a node that they name, and so need not be moved behind it.
    std::unordered_set<const NodeSource*> earlyRoutes;

    /// X3D 4.0, with no nodes.
    static Scene empty();

    Node& content() const { return *root->child("Scene"); }
    Version version() const;
    /// The encoding that it came in, but ClassicVRML for a VRML97 file that has been raised to X3D.
    Encoding fittingEncoding() const
    {
        return encoding == Encoding::Vrml97 && version() != vrml97 ? Encoding::Classic : encoding;
    }
};

/// A scene that shares only values and source text with this one, and so can be changed, or written on another thread.
Scene copyOf(const Scene& scene);

} // namespace patina

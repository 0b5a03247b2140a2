#pragma once

#include "scene/node.h"
#include "scene/problem.h"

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
    Version versionRead;
    Units units;
    Problems readProblems;
    /// Routes that stood before a node that they name, and so need not be moved behind it.
    std::unordered_set<const NodeSource*> earlyRoutes;

    /// X3D 4.0, with no nodes.
    static Scene empty();

    Node& content() const { return *root->child("Scene"); }
    Version version() const;
};

} // namespace patina

#pragma once

#include "core/edit/structure/structure_edits.h"

namespace patina {

/// Writes the nodes as an X3D file in XML, with the prototypes that they need and the routes among them.
QByteArray copyAsText(Document& document, const std::vector<Path>& paths);

struct CopiedText {
    QByteArray text;
    Problems losses; ///< The routes that could not be copied.
};

/// Works like copyAsText, and also copies the timers, interpolators and Scripts that animate the nodes.
CopiedText copyWithAnimation(Document& document, const std::vector<Path>& paths);

/// Reads a file of any encoding, or a fragment of one. A fragment is assumed to be of `version`. Throws FileError.
Scene parsePasted(const QByteArray& text, Version version = x3d40);

/// Returns a copy of another scene's content that uses the document's own prototypes, with URLs relative to the
/// document's folder.
NodePtr adoptedContent(Document& document, const Scene& scene);

/// The nodes and routes that a cut removed from the scene.
struct CutNodes {
    Value::Nodes nodes;
    Value::Nodes routes;
};

CutNodes cutNodes(Document& document, const std::vector<Path>& paths);
/// Puts cut nodes back elsewhere unchanged: they keep their source text, their routes, and the nodes that they shared.
std::vector<Path> pasteCut(Document& document, const Path& selected, const CutNodes& cut);

/// Nodes that have come from another scene.
struct Inserted {
    std::vector<Path> paths;
    Problems losses; ///< What looks different in this scene. Nodes of an older version are adapted as far as possible.
};

/// Adds the pasted scene's nodes at or near a node, with its prototypes and routes. The drivers of those nodes go to
/// the top of the scene. Throws EditError.
Inserted pasteScene(Document& document, const Path& selected, const Scene& pasted, bool beside = false);

/// Replaces an Inline with a Group that holds a copy of its scene. Throws EditError.
Inserted embedInline(Document& document, const Path& path);

} // namespace patina

#pragma once

#include "core/edit/structure/structure_edits.h"

namespace patina {

/// The nodes as an X3D file in XML, with the prototypes that they need and the routes among them.
QByteArray copyAsText(Document& document, const std::vector<Path>& paths);

/// Reads a file of any encoding, or nodes cut out of one. Throws FileError.
Scene parsePasted(const QByteArray& text);

/// A copy of another scene's content, with the document's own prototypes and with URLs that hold in its folder.
NodePtr adoptedContent(Document& document, const Scene& scene);

/// What a cut took out of the scene.
struct CutNodes {
    Value::Nodes nodes;
    Value::Nodes routes;
};

CutNodes cutNodes(Document& document, const std::vector<Path>& paths);
/// Puts them back elsewhere as they were: in their own text, with their routes, and sharing what they shared.
std::vector<Path> pasteCut(Document& document, const Path& selected, const CutNodes& cut);

/// Adds the pasted scene's nodes at or near a node, with its prototypes and routes. Throws EditError.
std::vector<Path> pasteScene(Document& document, const Path& selected, const Scene& pasted, bool beside = false);

/// Replaces an Inline with a Group that holds a copy of its scene. Throws EditError.
Path embedInline(Document& document, const Path& path);

} // namespace patina

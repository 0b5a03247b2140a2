#pragma once

#include "core/scene/scene.h"
#include "core/viewers/viewer_table.h"

namespace patina {

// A scene in a web page is shown by the viewer that the page loads, and may use only what that viewer draws. A scene in
// a file of its own may use everything.

/// Nothing for a scene that is not in a page.
std::optional<Viewer> pageViewerOf(const Scene& scene);
/// The page's viewer, if that would not draw a newer version of X3D, so that the scene cannot be raised.
std::optional<Viewer> viewerFixingVersion(const Scene& scene);
/// The page's viewer, or VRML97 for a scene of that version.
std::optional<Viewer> targetViewerOf(const Scene& scene);

/// Whether X3DOM's basic build, x3dom.js, has a node of the standard.
bool isInBasicX3dom(const NodeType& type);

bool mayUse(const Scene& scene, Feature feature);
bool mayUse(const Scene& scene, const NodeType& type);
/// Whether the inspector shows a field. It shows any field that is set.
bool isOnOffer(const Scene& scene, const Node& node, const Field& field);

/// The first version in which the scene may have the node or the field. A page's viewer may know a few from later
/// versions than the one that the page is read as.
Version sinceIn(const Scene& scene, const NodeType& type);
Version sinceIn(const Scene& scene, const Field& field);

} // namespace patina

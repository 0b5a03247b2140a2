#pragma once

namespace patina {

class Node;
class Workspace;

/// Positions a new top-level node where it can be seen. A shape's Transform goes beside the selection. A light shines
/// on the selection, or on what is in the middle of the view if nothing is selected.
void placeInView(Workspace& workspace, Node& node);

} // namespace patina

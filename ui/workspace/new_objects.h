#pragma once

namespace patina {

class Node;
class Workspace;

/// Gives a node that is about to go into the top of the scene a place where it can be seen. A shape's Transform goes
/// beside the selection. A light shines on the selection, or with none, on what is in the middle of the view.
void placeInView(Workspace& workspace, Node& node);

} // namespace patina

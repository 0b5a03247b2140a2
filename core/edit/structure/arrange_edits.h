#pragma once

#include "core/edit/structure/structure_edits.h"

#include <glm/mat4x4.hpp>

namespace patina {

// Edits of objects' positions in the world. Each throws EditError if it cannot be done.

/// Returns the objects that move when these nodes are moved. A part of a Shape stands for the Shape, and nodes with no
/// position are dropped. No result lies under another.
std::vector<Path> objectsOf(const std::vector<Path>& paths);

/// Returns the node to move so that only this use of an object moves: the outermost shared ancestor that holds nothing
/// else, or else the object itself.
Path wholeObjectOf(Document& document, const Path& object);
/// Returns the innermost shared ancestor above wholeObjectOf, or null. A move shows in all uses of that ancestor.
NodePtr sharedHolderOf(Document& document, const Path& object);
/// Returns where a path through `wrapped` leads after `wrapped` has been put into `wrapper`.
Path pathInWrapper(const Path& path, const Path& wrapped, const Path& wrapper);

bool isAloneInTransform(const Path& path);
/// Returns the Transform that holds only this node, and creates it if necessary. Needs an open undo step.
Path ownTransform(Document& document, const Path& path);

/// Remembers an object's placement at the start of a drag, so that each move is computed from there and does not drift.
class InitialPlacement {
public:
    /// Wraps the object in a Transform if it has no position fields, or has other uses. Needs an open undo step.
    InitialPlacement(Document& document, const Path& object);

    /// The node whose fields change.
    const Path& path() const { return m_path; }
    /// Moves the object from its starting placement by a matrix in world coordinates. Only the fields that differ are
    /// set.
    void change(Document& document, const glm::dmat4& change) const;

private:
    Path m_path;
    NodePtr m_before;
    glm::dmat4 m_parentToWorld;
};

/// Moves nodes to another parent and keeps their positions in the world, as one undo step.
std::vector<Path> moveInPlace(Document& document, const std::vector<Path>& paths, const Destination& destination);

/// Puts nodes into a new Transform, in the place of the first node, as one undo step.
Path groupNodes(Document& document, const std::vector<Path>& paths);
/// Replaces a Group or a Transform with its children, as one undo step.
std::vector<Path> ungroup(Document& document, const Path& group);

/// Sets a viewpoint's position and orientation from a matrix in world coordinates. Needs an open undo step.
void placeViewpoint(Document& document, const Path& viewpoint, const glm::dmat4& toWorld, glm::dvec3 pivot);

/// Converts a vector to a field's value, rounded to `decimals` places.
Value shortValue(glm::dvec3 vector, int decimals = 6);

} // namespace patina

#pragma once

#include "core/edit/structure/structure_edits.h"

#include <glm/mat4x4.hpp>

namespace patina {

// Edits of where things stand in the world. Each throws EditError where it cannot be done.

/// From the coordinates inside a node to the world's.
glm::dmat4 worldMatrixOf(const Path& path);

/// What the nodes stand for when they are moved: a part of a Shape stands for the Shape, and whatever has no place in
/// the world for nothing. None lies under another.
std::vector<Path> objectsOf(const std::vector<Path>& paths);

/// What to place so that only this use of an object moves: the outermost shared node that holds nothing else, or the
/// object itself.
Path wholeObjectOf(Document& document, const Path& object);
/// The innermost node above that one which is used in several places, so that all its uses will show a move; or null.
NodePtr sharedHolderOf(Document& document, const Path& object);
/// Where a path leads now, if it ran through `wrapped`, and that has been put into `wrapper`.
Path pathInWrapper(const Path& path, const Path& wrapped, const Path& wrapper);

bool isAloneInTransform(const Path& path);
/// The Transform that holds the node alone, which is made if need be. Part of an open step.
Path ownTransform(Document& document, const Path& path);

/// An object's place when a change begins, from which that can be worked out again and again without drift.
class Placing {
public:
    /// An object with no fields for its place, or with other uses, gets a Transform. Part of an open step.
    Placing(Document& document, const Path& object);

    /// The node whose fields change.
    const Path& path() const { return m_path; }
    /// Moves it from where it began, by a matrix in the world. Only the fields that have to change do.
    void change(Document& document, const glm::dmat4& change) const;

private:
    Path m_path;
    NodePtr m_before;
    glm::dmat4 m_parentToWorld;
};

/// Moves nodes to another parent, where they stand in the world as before. One step.
std::vector<Path> moveInPlace(Document& document, const std::vector<Path>& paths, const Destination& destination);

/// Puts nodes into a new Transform, where the first of them was. One step.
Path groupNodes(Document& document, const std::vector<Path>& paths);
/// Puts a Group's or a Transform's children in its place. One step.
std::vector<Path> ungroup(Document& document, const Path& group);

/// Writes a place in the world into a viewpoint's position and orientation. Part of an open step.
void placeViewpoint(Document& document, const Path& viewpoint, const glm::dmat4& toWorld, glm::dvec3 pivot);

/// A vector as a field's value, to a millionth or to the decimals given.
Value shortValue(glm::dvec3 vector, int decimals = 6);

} // namespace patina

#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

/// The parts of someone's world that keep a new sky from showing.
struct Relighting {
    Value::Nodes lights; ///< Bright lights that reach far. Lamps are not among them.
    Value::Nodes unlitShapes; ///< Shapes with faces and no material, which are as bright at night as by day.
    std::vector<Path> skyShapes; ///< Shapes that paint a sky of their own in front of the Background.
    int inOtherFiles = 0; ///< The count of such lights and unlit shapes in Inlines, which cannot be changed here.

    bool isEmpty() const { return lights.empty() && unlitShapes.empty() && skyShapes.empty(); }
    /// A message that says what is in the way.
    std::string summary() const;
    /// A message about what is in other files. It is empty if there is nothing.
    std::string remainder() const;
};

Relighting relightingOf(Document& document, std::vector<Path> skyShapes);

/// Dims the lights, gives the shapes a white material that keeps their colours, and puts the sky's shapes into Switches
/// that are off, as one undo step. Throws EditError.
void relight(Document& document, const Relighting& parts);

/// Whether the Shape has faces and no material, so that no light affects it.
bool lacksMaterial(const Node& shape);

} // namespace patina

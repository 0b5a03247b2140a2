#pragma once

#include "core/base/progress.h"
#include "core/edit/material/shapes.h"
#include "core/geometry/polygons.h"

namespace patina {

/// Gives some meshes texture coordinates that lay all their faces side by side in one image, with an even density.
/// Only the middle step takes long, and it may run on any thread.
class Unwrapping {
public:
    /// Reads the shapes' meshes. Throws EditError.
    Unwrapping(Document& document, const std::vector<Path>& shapes);

    /// Throws Cancelled.
    void compute(const Progress& proceeds = {});
    /// Replaces the texture coordinates as one undo step. A face that the charts cut apart becomes triangles.
    void apply(Document& document) const;

private:
    struct Part {
        NodePtr geometry;
        Polygons polygons;
        glm::mat3 toWorld;
        std::vector<glm::vec2> points = {};
    };

    std::vector<Part> m_parts;
};

} // namespace patina

#pragma once

#include "core/geometry/box.h"

#include <memory>
#include <string>
#include <vector>

namespace patina {

class Node;

/// One entry of a geometry's list of texture coordinates (Shape component, 12.2.4.1).
struct TextureCoordinates {
    std::string mapping;
    std::vector<glm::vec3> points; ///< Empty where they are generated.
    std::shared_ptr<const Node> generator = {};
};

/// A vertex attribute for a programmable shader. A matrix is one for each column, of which only the first is named.
struct ShaderAttribute {
    std::string name;
    std::vector<glm::vec4> values;
};

/// What is drawn for a geometry node. Each list of vertex data is empty or as long as `positions`.
struct Mesh {
    enum class Primitive : std::uint8_t { Triangles, Lines, Points };

    Primitive primitive = Primitive::Triangles;
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    std::vector<glm::vec4> colors;
    std::vector<glm::vec4> tangents; ///< w is -1 where the texture is mirrored.
    std::vector<float> fogDepths;
    std::vector<TextureCoordinates> textureCoordinates;
    std::vector<ShaderAttribute> shaderAttributes;
    /// Front faces run counter-clockwise. A polyline's vertices are its own, and in order.
    std::vector<std::uint32_t> indices;
    bool solid = true;
    bool colorsHaveAlpha = false;
    bool fogDepthsAreDistances = false;
    Box bounds;

    /// An empty mesh with the same settings and the same lists of vertex data.
    Mesh withNoVertices() const;
    /// A mesh of only the given indices, and the vertices that they use.
    Mesh withOnly(const std::vector<std::uint32_t>& kept) const;
    /// Appends a vertex of `from`, which must have the same lists of vertex data, and returns the copy's index.
    std::uint32_t copyVertex(const Mesh& from, std::uint32_t index);
};

} // namespace patina

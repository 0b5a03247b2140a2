#pragma once

#include "core/material/material_table.h"
#include "core/scene/node.h"

namespace patina {

/// A parameter's place among a Surface's numbers. Parameters of one name have one place in every kind.
struct SurfaceInput {
    Id field;
    std::string name;
    std::size_t offset;
    std::size_t width;
    bool isRgb; ///< The shader holds it as a colour, which a number becomes if a colour texture multiplies it.
    bool isExtension; ///< The standard's materials lack it. Such inputs come last, so that they can be left off.
};

/// Every parameter of the material table but the main colour and the transparency.
const std::vector<SurfaceInput>& surfaceInputs();
std::size_t surfaceNumberCount(bool withExtensions);

/// The values of one side of a material.
struct Surface {
    glm::vec4 color{1}; ///< The main colour, and the opacity.
    std::vector<float> numbers = {}; ///< Empty with no material. A parameter that its kind lacks is 0.

    /// `back` asks for the second side of a TwoSidedMaterial.
    static Surface of(const Node& material, const MaterialKind& kind, bool back = false);

    /// Adds the parameters of every layer. Each layer reads the first node of its type, or else takes its defaults.
    void addLayers(std::span<Node* const> layers);

    glm::vec3 vec3(Id parameter) const;
    float real(Id parameter) const { return vec3(parameter).x; }
    /// The numbers of the parameters that the standard's materials lack.
    std::span<const float> extensionNumbers() const;

    bool operator==(const Surface&) const = default;
};

// Blinn's exponent n and GGX's alpha give highlights of one width where alpha^2 = 2 / (n + 2) (Walter et al., 2007).
double roughnessOf(double shininess);
double shininessOf(double roughness);
/// Judges a Phong material. Only a metal has a highlight that is both coloured and brighter than its diffuse colour.
bool looksLikeMetal(glm::vec3 diffuse, glm::vec3 specular);

} // namespace patina

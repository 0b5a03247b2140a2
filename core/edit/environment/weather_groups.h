#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

// What the edits share that write the groups of core/scene/weather_group.h. They write the nodes as VRML97 text.

/// Returns the group whose recipe has this kind, or a null path.
Path weatherOfKind(const Document& document, std::string_view kind);
/// Returns the nodes of a type in a group, in the file's order.
Value::Nodes nodesIn(Node& group, Id type);

/// Adds a group at the end of the scene. Its kind is `name` in small letters, and each "@" in `children` and `routes`
/// stands for `name`. Needs an open undo step.
NodePtr addWeather(Document& document, std::string_view name, const std::string& children, const std::string& routes);
void removeWeather(Document& document, std::string_view kind);

std::string vectorText(glm::dvec3 vector, int decimals);

/// A Transform that starts at the eye and follows the visitor, and its sensor. `fields` are its other fields.
std::string followingTransform(glm::dvec3 eye, const std::string& fields);
inline constexpr std::string_view followingRoute = "ROUTE @_Visitor.position_changed TO @_Place.set_translation ";

/// A white PixelTexture, which needs no file in any viewer. `alphaAt` gives its alpha at points from -1 to 1.
std::string softTexture(int side, const std::function<float(glm::vec2)>& alphaAt);
/// A Shape that is a square from -1 to 1, in the plane z = 0 or y = 0.
std::string squareShape(const std::string& material, const std::string& texture, bool isUpright);

} // namespace patina

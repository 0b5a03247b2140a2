#pragma once

#include "core/exchange/shared/imported_values.h"
#include "core/scene/scene.h"

#include <glm/glm.hpp>

namespace patina {

/// The result of reading a model's file.
struct ImportedModel {
    struct Route {
        NodePtr from;
        Id fromField;
        NodePtr to;
        Id toField;
    };

    QString path;
    Value::Nodes views = {}; ///< Viewpoints that go before the one that frames the model.
    Value::Nodes nodes = {}; ///< The nodes' names may be any text, and are made legal later.
    std::vector<Route> routes = {};
    ImportLosses losses = {};
    QStringList sideFiles = {};
};

/// The radius of a light whose format gives it no range.
inline constexpr double endlessRange = 1e6;
/// The title of the WorldInfo that holds a model's copyright.
inline constexpr std::string_view copyrightTitle = "Copyright";

/// Throws FileError if `depth` leaves no room for a shape's own nodes within a scene's limit. `what` names the file.
void checkNesting(std::size_t depth, const QString& path);

/// Makes a Transform with this matrix.
NodePtr transformOf(const glm::dmat4& given);
NodePtr groupOf(Id type, Value::Nodes children, std::string name = {});
NodePtr worldInfoOf(std::string_view title, Value::Strings lines);

/// Returns the average factor by which a matrix scales lengths, or 1 for a matrix that flattens.
double scaleOf(const glm::dmat4& matrix);
/// Gives a light an attenuation and a range that are measured in the world. X3D measures them in the light's own
/// coordinates, which are `scale` times as large.
void setFalloff(Node& lamp, glm::dvec3 attenuation, double range, double scale);

/// Turns a model into an X3D 4.0 scene, with legal names, correct components, a Viewpoint that frames it, near and far
/// planes that suit its size, and the losses as its `readProblems`. Throws FileError.
Scene finishedScene(ImportedModel model);
/// Removes those near and far planes from a model that joins a scene of another size.
void dropClipPlanes(Scene& model);

} // namespace patina

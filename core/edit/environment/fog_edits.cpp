#include "core/edit/environment/fog_edits.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "core/edit/components.h"
#include "core/edit/field_edits.h"
#include "core/edit/material/shapes.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/evaluate/traversal.h"
#include "core/geometry/builders.h"
#include "core/material/sky_stops.h"

#include <algorithm>
#include <unordered_set>

namespace patina {
namespace {

Value fogRangeValue(double range)
{
    return Value::ofReal(roundedToDigits(3, range));
}

/// The inverse of visibilityIn. The result is a fraction of the fog's range.
double depthLeaving(const Node& fog, double visibility)
{
    if (fog.string("fogType") != "EXPONENTIAL" || visibility <= 0)
        return 1 - visibility;
    return std::log(visibility) / (std::log(visibility) - 1);
}

/// Returns one point for each depth that the geometry's FogCoordinate must have.
std::vector<glm::vec3> pointsForFog(Document& document, const Node& geometry)
{
    NodeReader reader(document.expansion());
    if (geometry.is(MeshKind::Grid))
        return buildElevationGrid(geometry, reader).data.positions;
    return geometry.type().field("fogCoord") ? polygonsWithData(geometry, reader).data.positions
                                             : std::vector<glm::vec3>();
}

} // namespace

double visibilityIn(const Node& fog, double distance)
{
    const double range = fog.real("visibilityRange");
    if (range <= 0 || distance >= range)
        return range <= 0 ? 1 : 0;
    return fog.string("fogType") == "EXPONENTIAL" ? std::exp(-distance / (range - distance)) : 1 - distance / range;
}

void setFogRange(Document& document, const EditTarget& fog, double range)
{
    document.edit(tr("Set the fog's range"),
                  [&] { document.setField(fog.make(document).node(), "visibilityRange", fogRangeValue(range)); });
}

void matchFogToHorizon(Document& document, const EditTarget& fog, const Node& background, double range)
{
    const glm::dvec3 color = glm::clamp(horizonColor(background), 0.0, 1.0);
    document.edit(tr("Match the fog to the horizon"), [&] {
        document.setField(fog.make(document).node(), "color",
                          Value(Value::Reals{roundedTo(3, color.r), roundedTo(3, color.g), roundedTo(3, color.b)}));
        if (fog.node().real("visibilityRange") <= 0)
            setFogRange(document, fog, range);
    });
}

Path addLocalFog(Document& document, const std::vector<Path>& paths, const Value& color, double range)
{
    const std::vector<Path> objects = objectsOf(paths);
    if (objects.empty())
        throw EditError(trMessage("first select the objects to put in the fog"));
    Path added;
    document.edit(tr("Add a local fog"), [&] {
        const Node& first = *objects.front().node();
        const bool isGroup = objects.size() == 1 && (first.is("Group") || first.is("Transform"));
        const Path group = isGroup ? objects.front() : groupNodes(document, objects);
        const NodePtr fog = Node::make("LocalFog");
        fog->set("color", color);
        fog->set("visibilityRange", fogRangeValue(range / glm::length(worldMatrixOf(group)[0])));
        added = insertNodes(document, {group, group.node()->field("children"), 0}, {fog}).at(0);
    });
    return added;
}

int addGroundMist(Document& document, const std::vector<Path>& shapes, double bottom, double top, const Node& fog,
                  const std::function<double(glm::dvec3)>& distanceTo)
{
    constexpr double thickest = 0.9;
    if (top <= bottom)
        throw EditError(trMessage("the mist must end above the lowest point of the shapes"));
    int unable = 0;
    editAppearances(document, tr("Add ground mist"), [&] {
        std::unordered_set<const Node*> done;
        for (const Path& shape : shapes) {
            Node* geometry = shape.node()->child("geometry");
            const glm::dmat4 world = worldMatrixOf(shape);
            Value::Reals depths;
            bool isInMist = false;
            for (const glm::vec3& point : geometry ? pointsForFog(document, *geometry) : std::vector<glm::vec3>()) {
                const glm::dvec3 place = world * glm::dvec4(point, 1);
                const double mist = thickest * std::clamp((top - place.y) / (top - bottom), 0.0, 1.0);
                isInMist = isInMist || mist > 0;
                const double left =
                    visibilityIn(fog, mist * fog.real("visibilityRange")) * visibilityIn(fog, distanceTo(place));
                depths.push_back(roundedTo(3, depthLeaving(fog, left)));
            }
            unable += depths.empty() ? 1 : 0;
            if (!isInMist || !done.insert(geometry).second)
                continue;
            const NodePtr coordinates = Node::make("FogCoordinate");
            coordinates->set("depth", Value(std::move(depths)));
            setChild(document, geometry->shared_from_this(), "fogCoord", coordinates);
            declareComponents(document, {coordinates});
        }
        if (done.empty())
            throw EditError(trMessage("mist needs a mesh or an ElevationGrid with points below that height"));
    });
    return unable;
}

} // namespace patina

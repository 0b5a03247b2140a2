#include "edit/environment/fog_edits.h"

#include "edit/arrange_edits.h"
#include "edit/components.h"
#include "edit/environment/sky_stops.h"
#include "edit/field_edits.h"
#include "edit/look/shapes.h"
#include "geometry/builders.h"
#include "scene/color.h"

#include <algorithm>
#include <unordered_set>

namespace patina {
namespace {

Value fogRangeValue(double range)
{
    return Value::ofReal(roundedToDigits(3, range));
}

/// One for each depth that the geometry's FogCoordinate must have.
std::vector<glm::vec3> pointsForFog(Document& document, const Node& geometry)
{
    NodeReader reader(document.expansion());
    if (geometry.is("ElevationGrid"))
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

void setFogRange(Document& document, const Subject& fog, double range)
{
    document.edit("Set the fog's range",
                  [&] { document.setField(fog.make(document).node(), "visibilityRange", fogRangeValue(range)); });
}

void matchFogToHorizon(Document& document, const Subject& fog, const Node& background, double range)
{
    const glm::dvec3 color = glm::clamp(horizonColor(background), 0.0, 1.0);
    document.edit("Match the fog to the horizon", [&] {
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
        throw EditError("select the objects to put in a fog first");
    Path added;
    document.edit("Add a local fog", [&] {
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

int addGroundMist(Document& document, const std::vector<Path>& shapes, double bottom, double top)
{
    constexpr double thickest = 0.9;
    if (top <= bottom)
        throw EditError("the mist must end above the lowest point");
    int unable = 0;
    editLooks(document, "Add ground mist", [&] {
        std::unordered_set<const Node*> done;
        for (const Path& shape : shapes) {
            Node* geometry = shape.node()->child("geometry");
            const glm::dmat4 world = worldMatrixOf(shape);
            Value::Reals depths;
            for (const glm::vec3& point : geometry ? pointsForFog(document, *geometry) : std::vector<glm::vec3>()) {
                const double below = (top - (world * glm::dvec4(point, 1)).y) / (top - bottom);
                depths.push_back(roundedTo(3, thickest * std::clamp(below, 0.0, 1.0)));
            }
            unable += depths.empty() ? 1 : 0;
            if (depths.empty() || !done.insert(geometry).second)
                continue;
            const NodePtr coordinates = Node::make("FogCoordinate");
            coordinates->set("depth", Value(std::move(depths)));
            setChild(document, geometry->shared_from_this(), "fogCoord", coordinates);
            declareComponents(document, {coordinates});
        }
        if (done.empty())
            throw EditError("mist needs a mesh or an ElevationGrid, which have points to give depths to");
    });
    return unable;
}

} // namespace patina

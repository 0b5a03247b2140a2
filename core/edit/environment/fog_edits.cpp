#include "core/edit/environment/fog_edits.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/evaluate/traversal.h"
#include "core/light/sky.h"
#include "core/trace/snapshot.h"

namespace patina {
namespace {

Value fogRangeValue(double range)
{
    return Value::ofReal(roundedToDigits(3, range));
}

} // namespace

double visibilityIn(const Node& fog, double distance)
{
    const TracedScope::Fog curve{
        {}, fog.real("visibilityStart"), fog.real("visibilityRange"), fog.string("fogType") == "EXPONENTIAL", {}};
    return curve.leftAfter(static_cast<float>(distance));
}

void setFogRange(Document& document, const EditTarget& fog, double range)
{
    document.edit(tr("Set the fog's range"),
                  [&] { document.setField(fog.make(document).node(), "visibilityRange", fogRangeValue(range)); });
}

glm::dvec3 horizonColorOf(Document& document, const Node& background, glm::vec3 ahead)
{
    return Sky::of(background, document.expansion()).horizonColor(ahead);
}

void matchFogToHorizon(Document& document, const EditTarget& fog, glm::dvec3 color, double range)
{
    document.edit(tr("Match the fog to the horizon"), [&] {
        document.setField(fog.make(document).node(), "color", shortValue(color, 3));
        if (fog.node().real("visibilityRange") <= 0 && range > 0)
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

} // namespace patina

#include "core/base/translation.h"
#include "core/check/rules.h"

#include "core/base/text.h"
#include "core/geometry/binary_geometry.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace patina {
namespace {

/// Returns the number of elements in the Coordinate, Color, Normal or TextureCoordinate in a field.
std::optional<std::size_t> elementsIn(const Findings& findings, const Node& geometry, Id field)
{
    const Node* source = findings.child(geometry, field);
    for (const Id list : {Id("point"), Id("color"), Id("vector")}) {
        if (source && source->field(list) && !source->isSet("IS"))
            return source->value(list).size() / source->field(list)->type.width();
    }
    return std::nullopt;
}

void checkIndices(Findings& findings, const Node& geometry, Id indexField, Id sourceField)
{
    const auto count = elementsIn(findings, geometry, sourceField);
    const Value::Integers& indices = geometry.integers(indexField);
    if (!count || indices.empty())
        return;
    if (const int highest = std::ranges::max(indices); highest >= 0 && static_cast<std::size_t>(highest) >= *count) {
        findings.error(ProblemCode::IndexOutOfRange, geometry, indexField,
                       trMessage("%1.%2 has the index %3, but %4 has only %5 entries", geometry.type().name,
                                 geometry.field(indexField)->name, highest, geometry.field(sourceField)->name, *count));
    }
}

struct FaceCount {
    std::size_t faces = 0;
    std::size_t degenerate = 0;
};

FaceCount countFaces(const Value::Integers& indices, std::size_t minCorners)
{
    FaceCount count;
    std::size_t distinct = 0;
    for (std::size_t i = 0; i <= indices.size(); ++i) {
        if (i < indices.size() && indices[i] >= 0) {
            distinct += distinct == 0 || indices[i] != indices[i - 1] ? 1 : 0;
        } else if (distinct > 0) {
            ++count.faces;
            count.degenerate += std::exchange(distinct, 0) < minCorners ? 1 : 0;
        }
    }
    return count;
}

void checkIndexedSet(Findings& findings, const Node& set)
{
    const bool isFaces = set.is(MeshKind::Faces);
    const FaceCount count = countFaces(set.integers("coordIndex"), isFaces ? 3 : 2);
    if (count.degenerate > 0)
        findings.warn(ProblemCode::DegenerateFace, set, "coordIndex",
                      isFaces ? trMessage("a face with fewer than three corners is skipped")
                              : trMessage("a line with fewer than two points is skipped"));
    checkIndices(findings, set, "coordIndex", "coord");

    struct Attribute {
        Id source;
        Id index;
        Id perVertex;
    };
    for (const auto& [source, index, perVertex] : {Attribute{"color", "colorIndex", "colorPerVertex"},
                                                   {"normal", "normalIndex", "normalPerVertex"},
                                                   {"texCoord", "texCoordIndex", {}}}) {
        const std::size_t elements = elementsIn(findings, set, source).value_or(0);
        // An empty list counts as no list.
        if (elements == 0)
            continue;
        const bool isPerVertex = !set.field(perVertex) || set.flag(perVertex);
        const Value::Integers& own = set.integers(index);
        const Value::Integers& corners = set.integers("coordIndex");
        if (elements == 1 && own.empty() && source != Id("texCoord")) {
            if (isPerVertex || count.faces > 1)
                findings.add(ProblemCode::TooFewValues, set, set.field(source), Severity::Note,
                             trMessage("%1.%2 has only one entry, which is used for the whole geometry",
                                       set.type().name, set.field(source)->name));
            continue;
        }
        if (isPerVertex || !own.empty())
            checkIndices(findings, set, own.empty() ? Id("coordIndex") : index, source);
        const std::size_t needed =
            isPerVertex ? corners.size() - (!corners.empty() && corners.back() < 0 ? 1 : 0) : count.faces;
        if (own.empty() ? !isPerVertex && elements < needed : own.size() < needed) {
            const Id lacking = own.empty() ? source : index;
            findings.error(
                ProblemCode::TooFewValues, set, lacking,
                trMessage("%1.%2 has too few entries: it needs %3", set.type().name, set.field(lacking)->name, needed));
        }
    }
}

} // namespace

void checkGeometry(Findings& findings, Node& node)
{
    if (!node.is(NodeRole::Geometry) || node.isSet("IS"))
        return;
    if (node.is(MeshKind::Binary)) {
        if (const std::string fault = binaryGeometryFault(node, findings.document().expansion().assets());
            !fault.empty())
            findings.error(ProblemCode::TooFewValues, node, "coord", fault);
    } else if (node.field("coordIndex")) {
        checkIndexedSet(findings, node);
    } else if (node.field("index")) {
        checkIndices(findings, node, "index", "coord");
    } else if (node.is(MeshKind::Grid)) {
        const auto needed = std::int64_t{node.integer("xDimension")} * node.integer("zDimension");
        if (std::ssize(node.reals("height")) < needed)
            findings.error(ProblemCode::TooFewValues, node, "height",
                           trMessage("ElevationGrid.height has %1 values, but the grid needs %2",
                                     node.reals("height").size(), needed));
        // The XML schema's default of 2 is not the standard's, and some programs leave a 2 out.
        for (const Id side : {Id("xDimension"), Id("zDimension")}) {
            if (!node.isSet(side) && !node.isSet("IS") && !node.reals("height").empty())
                findings.warn(ProblemCode::TooFewValues, node, "height",
                              trMessage("ElevationGrid has no %1, so it is not drawn", node.field(side)->name));
        }
    }
    for (const Id counts : {Id("vertexCount"), Id("stripCount"), Id("fanCount")}) {
        const auto points = elementsIn(findings, node, "coord");
        const auto needed =
            std::accumulate(node.integers(counts).begin(), node.integers(counts).end(), std::int64_t{0});
        if (points && needed > static_cast<std::int64_t>(*points))
            findings.error(ProblemCode::TooFewValues, node, counts,
                           trMessage("%1.%2 needs %3 points, but coord has %4", node.type().name,
                                     node.field(counts)->name, needed, *points));
    }
}

} // namespace patina

#include "core/geometry/tessellator.h"

#include "core/geometry/ear_clipper.h"

#include <GL/glu.h>

#include <algorithm>
#include <array>
#include <deque>
#include <memory>
#include <optional>

namespace patina {
namespace {

struct TessellatorVertex {
    std::array<GLdouble, 3> position;
    std::uint32_t index;
    std::uint32_t nearest;
};

struct TessellatorState {
    std::deque<TessellatorVertex> vertices; ///< GLU holds their addresses.
    Tessellation result;
};

void onVertex(void* vertex, void* state)
{
    static_cast<TessellatorState*>(state)->result.indices.push_back(static_cast<TessellatorVertex*>(vertex)->index);
}

void onCrossing(const GLdouble* position, void* const* parents, const GLfloat* weights, void** made, void* data)
{
    auto& state = *static_cast<TessellatorState*>(data);
    const void* heaviest = parents[std::max_element(weights, weights + 4) - weights];
    const std::uint32_t nearest = heaviest ? static_cast<const TessellatorVertex*>(heaviest)->nearest : 0;
    const auto index = static_cast<std::uint32_t>(state.vertices.size());
    *made = &state.vertices.emplace_back(TessellatorVertex{{position[0], position[1], position[2]}, index, nearest});
    state.result.crossings.push_back({glm::vec3(position[0], position[1], position[2]), nearest});
}

/// Asking for edge flags makes GLU give separate triangles, never strips or fans.
void onEdge(GLboolean /*isBoundary*/) {}

template <typename Function> void listen(GLUtesselator* tessellator, GLenum event, Function* function)
{
    gluTessCallback(tessellator, event, reinterpret_cast<void (*)()>(function));
}

Tessellation swept(std::span<const glm::vec3> points, std::span<const std::size_t> contourEnds, glm::vec3 normal)
{
    const std::unique_ptr<GLUtesselator, decltype(&gluDeleteTess)> owner(gluNewTess(), gluDeleteTess);
    GLUtesselator* tessellator = owner.get();
    listen(tessellator, GLU_TESS_VERTEX_DATA, onVertex);
    listen(tessellator, GLU_TESS_COMBINE_DATA, onCrossing);
    listen(tessellator, GLU_TESS_EDGE_FLAG, onEdge);
    gluTessProperty(tessellator, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NONZERO);
    gluTessNormal(tessellator, normal.x, normal.y, normal.z);

    TessellatorState state;
    for (std::uint32_t i = 0; i < points.size(); ++i)
        state.vertices.push_back({{points[i].x, points[i].y, points[i].z}, i, i});
    gluTessBeginPolygon(tessellator, &state);
    std::size_t next = 0;
    for (const std::size_t end : contourEnds) {
        gluTessBeginContour(tessellator);
        for (; next < end; ++next)
            gluTessVertex(tessellator, state.vertices[next].position.data(), &state.vertices[next]);
        gluTessEndContour(tessellator);
    }
    gluTessEndPolygon(tessellator);
    state.result.indices.resize(state.result.indices.size() / 3 * 3);
    return std::move(state.result);
}

/// Returns nothing if the outline turns out to cross itself.
std::optional<Tessellation> clippedThenSwept(std::span<const glm::vec3> outline, glm::vec3 normal)
{
    ClippedEars ears = clipEars(outline, normal);
    if (ears.isRestTurned)
        return std::nullopt;
    std::vector<glm::vec3> points;
    std::ranges::transform(ears.rest, std::back_inserter(points), [&](std::uint32_t i) { return outline[i]; });
    const Tessellation rest = swept(points, std::array{points.size()}, normal);
    // GLU also reports two points in one place as a crossing, which is not a real crossing.
    const auto isNew = [&](const Tessellation::Crossing& crossing) {
        return crossing.position != points[crossing.nearest];
    };
    if (std::ranges::any_of(rest.crossings, isNew))
        return std::nullopt;
    for (const std::uint32_t index : rest.indices)
        ears.triangles.push_back(
            ears.rest[index < points.size() ? index : rest.crossings[index - points.size()].nearest]);
    return Tessellation{std::move(ears.triangles), {}};
}

} // namespace

Tessellation tessellate(std::span<const glm::vec3> points, std::span<const std::size_t> contourEnds, glm::vec3 normal)
{
    // GLU takes any contours, but its time grows with the square of a jagged one's points.
    constexpr std::size_t manyPoints = 1000;
    std::optional<Tessellation> quick =
        contourEnds.size() == 1 && points.size() > manyPoints ? clippedThenSwept(points, normal) : std::nullopt;
    return quick ? std::move(*quick) : swept(points, contourEnds, normal);
}

} // namespace patina

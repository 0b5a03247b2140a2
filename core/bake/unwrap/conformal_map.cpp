#include "core/bake/unwrap/conformal_map.h"

#include <algorithm>
#include <array>

namespace patina {

namespace {

using Points = std::vector<glm::dvec2>;

/// The product of two complex numbers. std::complex is several times slower, as it checks for infinities.
glm::dvec2 complexProduct(glm::dvec2 a, glm::dvec2 b)
{
    return {a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

/// A triangle in a plane of its own, where its corners are at 0, (base, 0) and `apex`.
struct FlatTriangle {
    FlatTriangle(const Patch& patch, std::uint32_t triangle)
    {
        const glm::dvec3 first = patch.pointAt(3 * triangle + 1) - patch.pointAt(3 * triangle);
        const glm::dvec3 second = patch.pointAt(3 * triangle + 2) - patch.pointAt(3 * triangle);
        base = glm::length(first);
        apex = base > 0 ? glm::dvec2(glm::dot(first, second), glm::length(glm::cross(first, second))) / base
                        : glm::dvec2(glm::length(second), 0);
    }

    double base;
    glm::dvec2 apex;
};

/// Looks at the patch along its mean normal. Also returns whether all of the patch lies in that plane.
std::pair<Points, bool> projectionOf(const Patch& patch)
{
    glm::dvec3 sum(0);
    double area = 0;
    for (std::uint32_t triangle = 0; triangle < patch.triangleCount(); ++triangle) {
        const glm::dvec3 vector = patch.areaVectorOf(triangle);
        sum += vector;
        area += glm::length(vector);
    }
    const double length = glm::length(sum);
    const glm::dvec3 normal = length > 0 ? sum / length : glm::dvec3(0, 0, 1);
    const glm::dvec3 across =
        glm::normalize(glm::cross(std::abs(normal.y) < 0.9 ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, -1), normal));
    const glm::dvec3 up = glm::cross(normal, across);
    Points points;
    for (const glm::vec3& point : patch.points) {
        const glm::dvec3 offset = glm::dvec3(point) - glm::dvec3(patch.points.front());
        points.emplace_back(glm::dot(offset, across), glm::dot(offset, up));
    }
    return {std::move(points), length >= 0.9999 * area};
}

/// The conformal energy is the sum over the triangles of |w1 u1 + w2 u2 + w3 u3|^2, where each u is a corner's place as
/// a complex number, and each w is the opposite edge over the root of the area. Conjugate gradients minimise it, with
/// two far points pinned. They start from the projection, which is already close.
class ConformalSolver {
public:
    ConformalSolver(const Patch& patch, Points start)
        : m_patch(patch), m_map(std::move(start)), m_inverseDiagonal(m_map.size())
    {
        for (std::uint32_t triangle = 0; triangle < patch.triangleCount(); ++triangle) {
            const FlatTriangle flat(patch, triangle);
            const glm::dvec2 second(flat.base, 0);
            // A sliver's true weight would be so large that the solver made no progress elsewhere.
            const double least = 1e-3 * (flat.base * flat.base + glm::dot(flat.apex, flat.apex));
            const double scale = least > 0 ? 1 / std::sqrt(std::max(flat.base * flat.apex.y, least)) : 0;
            m_weights.insert(m_weights.end(), {(flat.apex - second) * scale, -flat.apex * scale, second * scale});
        }
        for (std::size_t corner = 0; corner < m_weights.size(); ++corner)
            m_inverseDiagonal[patch.corners[corner]] += glm::dot(m_weights[corner], m_weights[corner]);
        for (double& entry : m_inverseDiagonal)
            entry = entry > 0 ? 1 / entry : 0;
        const std::size_t pinned = farthestFrom(0);
        m_inverseDiagonal[pinned] = m_inverseDiagonal[farthestFrom(pinned)] = 0;
    }

    Points solve()
    {
        constexpr int maxSteps = 200;
        Points gradient(m_map.size());
        Points direction(m_map.size());
        Points change(m_map.size());
        multiply(m_map, gradient);
        double first = 0;
        double last = 0;
        for (int step = 0; step < maxSteps; ++step) {
            double error = 0;
            for (std::size_t i = 0; i < m_map.size(); ++i)
                error += glm::dot(gradient[i], gradient[i]) * m_inverseDiagonal[i];
            first = step == 0 ? error : first;
            if (!(error > 1e-8 * first))
                break;
            const double kept = step == 0 ? 0 : error / last;
            last = error;
            for (std::size_t i = 0; i < m_map.size(); ++i)
                direction[i] = direction[i] * kept - gradient[i] * m_inverseDiagonal[i];
            multiply(direction, change);
            double curvature = 0;
            for (std::size_t i = 0; i < m_map.size(); ++i)
                curvature += glm::dot(direction[i], change[i]);
            if (!(curvature > 0))
                break;
            for (std::size_t i = 0; i < m_map.size(); ++i) {
                m_map[i] += direction[i] * (error / curvature);
                gradient[i] += change[i] * (error / curvature);
            }
        }
        return std::move(m_map);
    }

private:
    std::size_t farthestFrom(std::size_t point) const
    {
        const auto distance = [&](glm::dvec2 other) { return glm::distance(other, m_map[point]); };
        return std::ranges::max_element(m_map, {}, distance) - m_map.begin();
    }

    /// Multiplies by the matrix of the normal equations.
    void multiply(const Points& in, Points& out) const
    {
        std::ranges::fill(out, glm::dvec2(0));
        for (std::size_t first = 0; first < m_weights.size(); first += 3) {
            glm::dvec2 residual(0);
            for (std::size_t corner = first; corner < first + 3; ++corner)
                residual += complexProduct(m_weights[corner], in[m_patch.corners[corner]]);
            for (std::size_t corner = first; corner < first + 3; ++corner)
                out[m_patch.corners[corner]] += complexProduct({m_weights[corner].x, -m_weights[corner].y}, residual);
        }
    }

    const Patch& m_patch;
    Points m_map;
    Points m_weights; ///< One for each corner.
    std::vector<double> m_inverseDiagonal; ///< Jacobi's preconditioner. It is 0 for a pinned point.
};

} // namespace

double doubledAreaIn(const Patch& patch, std::span<const glm::dvec2> map, std::uint32_t triangle)
{
    const std::uint32_t* corners = &patch.corners[3 * std::size_t{triangle}];
    const glm::dvec2 first = map[corners[1]] - map[corners[0]];
    const glm::dvec2 second = map[corners[2]] - map[corners[0]];
    return first.x * second.y - first.y * second.x;
}

std::vector<glm::dvec2> conformalMapOf(const Patch& patch)
{
    auto [map, isPlanar] = projectionOf(patch);
    if (isPlanar)
        return map;
    map = ConformalSolver(patch, std::move(map)).solve();
    double area = 0;
    double mapped = 0;
    for (std::uint32_t triangle = 0; triangle < patch.triangleCount(); ++triangle) {
        area += glm::length(patch.areaVectorOf(triangle));
        mapped += std::abs(doubledAreaIn(patch, map, triangle));
    }
    for (glm::dvec2& point : map)
        point *= mapped > 0 ? std::sqrt(area / mapped) : 1;
    return map;
}

double distortedShareOf(const Patch& patch, std::span<const glm::dvec2> map, double factor)
{
    double whole = 0;
    double distorted = 0;
    for (std::uint32_t triangle = 0; triangle < patch.triangleCount(); ++triangle) {
        const FlatTriangle flat(patch, triangle);
        const double area = flat.base * flat.apex.y;
        if (!(area > 0))
            continue;
        const std::uint32_t* corners = &patch.corners[3 * std::size_t{triangle}];
        // The columns of the map's Jacobian, whose singular values are the sum and the difference of these two parts.
        const glm::dvec2 x = (map[corners[1]] - map[corners[0]]) / flat.base;
        const glm::dvec2 y = (map[corners[2]] - map[corners[0]] - x * flat.apex.x) / flat.apex.y;
        const double conformal = glm::length(glm::dvec2(x.x + y.y, x.y - y.x)) / 2;
        const double shear = glm::length(glm::dvec2(x.x - y.y, x.y + y.x)) / 2;
        whole += area;
        distorted += conformal + shear <= factor && conformal - shear >= 1 / factor ? 0 : area;
    }
    return whole > 0 ? distorted / whole : 0;
}

} // namespace patina

#include "core/bake/unwrap/packing.h"

#include <stb/stb_rect_pack.h>

#include <algorithm>
#include <optional>

namespace patina {

namespace {

class Packer {
public:
    Packer(std::vector<Chart*> charts, int side, int padding)
        : m_charts(std::move(charts)), m_side(side), m_margin(1 + padding)
    {
        std::ranges::stable_sort(m_charts, std::greater(), [](const Chart* chart) { return chart->size.y; });
    }

    float place()
    {
        constexpr int searchSteps = 9;
        double area = 0;
        float longest = 0;
        for (const Chart* chart : m_charts) {
            area += static_cast<double>(chart->size.x) * chart->size.y;
            longest = std::max(longest, chart->size.x);
        }
        // No density above the one that fills every texel can fit.
        const double full = m_side / (area > 0 ? std::sqrt(area) : longest > 0 ? longest : 1);
        auto tooDense = static_cast<float>(std::min(full, 1e30));
        float density = 0;
        std::vector<glm::ivec2> corners;
        for (int step = 0; step < searchSteps || corners.size() < m_charts.size(); ++step) {
            const float tried = (density + tooDense) / 2;
            if (std::optional<std::vector<glm::ivec2>> found = cornersAt(tried)) {
                corners = std::move(*found);
                density = tried;
            } else {
                tooDense = tried;
            }
        }
        for (std::size_t i = 0; i < m_charts.size(); ++i) {
            Chart& chart = *m_charts[i];
            const float scale = scaleOf(chart, density);
            for (glm::vec2& point : chart.points)
                point =
                    glm::clamp(point, glm::vec2(0), chart.size) * scale + glm::vec2(corners[i] + m_margin / 2) + 0.5F;
            chart.size *= scale;
        }
        return density;
    }

private:
    float scaleOf(const Chart& chart, float density) const
    {
        const auto room = static_cast<float>(m_side - m_margin - 1);
        return chart.size.x * density > room ? room / chart.size.x : density;
    }

    /// stb's time grows with the count of rectangles times the length of its skyline. So low charts of one height are
    /// first put side by side into strips.
    std::optional<std::vector<glm::ivec2>> cornersAt(float density) const
    {
        constexpr int maxStripHeight = 16;
        std::vector<stbrp_rect> strips;
        std::vector<glm::ivec2> places; // The offset in a strip, and that strip's number.
        for (const Chart* chart : m_charts) {
            const glm::ivec2 size = glm::ivec2(glm::ceil(chart->size * scaleOf(*chart, density))) + m_margin;
            if (strips.empty() || size.y > maxStripHeight || size.y != strips.back().h ||
                strips.back().w + size.x > m_side / 8)
                strips.push_back({0, 0, size.y, 0, 0, 0});
            places.emplace_back(strips.back().w, strips.size() - 1);
            strips.back().w += size.x;
        }
        std::vector<stbrp_node> skyline(m_side);
        stbrp_context context;
        stbrp_init_target(&context, m_side, m_side, skyline.data(), m_side);
        if (stbrp_pack_rects(&context, strips.data(), static_cast<int>(strips.size())) == 0)
            return std::nullopt;
        for (glm::ivec2& place : places)
            place = {strips[place.y].x + place.x, strips[place.y].y};
        return places;
    }

    std::vector<Chart*> m_charts;
    int m_side;
    int m_margin; ///< The texels that a chart takes beyond its own size.
};

} // namespace

AtlasLayout packCharts(std::span<UnwrappedMesh> meshes, int side, int padding)
{
    std::vector<Chart*> charts;
    for (UnwrappedMesh& mesh : meshes) {
        for (Chart& chart : mesh.charts)
            charts.push_back(&chart);
    }
    // At the lowest density each chart is one texel across. With twice that room, the search is sure to end.
    const double leastTexels = 2.0 * static_cast<double>(charts.size()) * (padding + 2) * (padding + 2);
    side = std::max({side, static_cast<int>(std::ceil(std::sqrt(leastTexels))), 4 * (padding + 2)});
    return {side, Packer(std::move(charts), side, padding).place()};
}

} // namespace patina

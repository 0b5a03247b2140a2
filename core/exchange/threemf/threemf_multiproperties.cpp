#include "core/exchange/threemf/threemf_multiproperties.h"

#include "core/edit/material/texture_edits.h"
#include "core/exchange/shared/vertex_lists.h"
#include "core/jobs/parallel.h"

#include <numeric>

namespace patina {
namespace {

using BlendInput = PropertyGroup::BlendInput;

/// Materials and Properties extension, chapter 5. `sampleOf` gives an input's sRGB colour and its alpha.
template <typename Sample> glm::vec3 blendInputs(const std::vector<BlendInput>& inputs, Sample sampleOf)
{
    // The inputs on a material are blended among themselves, and then laid on it. Any other first input is opaque.
    const bool isOnMaterial = inputs.size() > 1 && inputs.front().group->kind == PropertyGroup::Kind::Materials;
    const auto linearOf = [&](const BlendInput& input) {
        const glm::dvec4 sample = sampleOf(input);
        return glm::dvec4(inLinear(sample), sample.a);
    };
    auto input = inputs.begin() + (isOnMaterial ? 1 : 0);
    glm::dvec4 sum = linearOf(*input);
    sum.a = isOnMaterial ? sum.a : 1;
    while (++input != inputs.end()) {
        const glm::dvec4 next = linearOf(*input);
        sum = input->multiplies ? sum * next : glm::mix(sum, glm::dvec4(glm::dvec3(next), 1), next.a);
    }
    return inSrgb(isOnMaterial ? glm::mix(linearOf(inputs.front()), sum, sum.a) : sum);
}

glm::vec4 texelOf(const QImage& pixels, int x, int y)
{
    const uchar* levels = pixels.constScanLine(y) + 4 * x;
    return glm::vec4(levels[0], levels[1], levels[2], levels[3]) / 255.F;
}

void setTexel(uchar* levels, glm::vec3 color)
{
    for (int part = 0; part < 3; ++part)
        levels[part] = static_cast<uchar>(std::lround(255 * std::clamp(color[part], 0.F, 1.F)));
    levels[3] = 255;
}

int tiledIndex(double index, int size, std::string_view boundary)
{
    const double period = boundary == "REPEAT" ? size : 2.0 * size;
    if (boundary != "CLAMP_TO_EDGE") {
        index -= period * std::floor(index / period);
        index = std::min(index, 2.0 * size - 1 - index);
    }
    return index > 0 ? static_cast<int>(std::min<double>(index, size - 1)) : 0;
}

glm::vec4 sampleAt(const PropertyGroup::Texture& texture, glm::vec2 point)
{
    const QImage& pixels = texture.image->pixels();
    const glm::dvec2 place = glm::dvec2(point.x, 1 - point.y) * glm::dvec2(pixels.width(), pixels.height()) - 0.5;
    const glm::dvec2 low = glm::floor(place);
    const glm::vec2 share = texture.sampler.enlarging == "NEAREST_PIXEL" ? glm::round(place - low) : place - low;
    const auto at = [&](int right, int down) {
        return texelOf(pixels, tiledIndex(low.x + right, pixels.width(), texture.sampler.boundaryS),
                       tiledIndex(low.y + down, pixels.height(), texture.sampler.boundaryT));
    };
    glm::vec4 color = glm::mix(glm::mix(at(0, 0), at(1, 0), share.x), glm::mix(at(0, 1), at(1, 1), share.x), share.y);
    for (int axis = 0; axis < 2; ++axis)
        color.a = texture.endsAtEdge[axis] && (point[axis] < 0 || point[axis] > 1) ? 0 : color.a;
    return color;
}

std::string urlOfPixels(QImage pixels)
{
    return dataUrlOf(pngOf(*imageOfPixels(std::move(pixels), 3)));
}

/// Whether the inputs make one image in the coordinates of their only texture: all others are one colour each, and the
/// texture does not end within the triangles.
bool fitsItsTexture(const std::vector<BlendInput>& inputs, const Value::Integers& entries)
{
    return std::ranges::count_if(inputs, [](const BlendInput& input) { return input.group->texture != nullptr; }) ==
               1 &&
           std::ranges::all_of(inputs, [&](const BlendInput& input) {
               const PropertyGroup& group = *input.group;
               return std::ranges::all_of(entries, [&](std::int32_t entry) {
                   if (entry < 0)
                       return true;
                   if (!group.texture)
                       return group.colors[input.entries[entry]] == group.colors[input.entries[entries.front()]];
                   const glm::vec2 point = group.points[input.entries[entry]];
                   return !glm::any(group.texture->endsAtEdge && glm::notEqual(point, glm::clamp(point, 0.F, 1.F)));
               });
           });
}

ClassicMaterial::Map blendIntoTexture(ImportedMesh& mesh, const std::vector<BlendInput>& inputs,
                                      const Value::Integers& entries)
{
    const BlendInput& textured =
        *std::ranges::find_if(inputs, [](const BlendInput& input) { return input.group->texture != nullptr; });
    const QImage& given = textured.group->texture->image->pixels();
    QImage pixels(given.size(), QImage::Format_RGBA8888);
    uchar* levels = pixels.bits();
    constexpr std::size_t rowsPerRun = 64;
    inParallel(given.height(), rowsPerRun, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin * given.width(); i < end * given.width(); ++i) {
            setTexel(levels + 4 * i, blendInputs(inputs, [&](const BlendInput& input) {
                         return &input == &textured ? texelOf(given, static_cast<int>(i % given.width()),
                                                              static_cast<int>(i / given.width()))
                                                    : input.group->colors[input.entries[entries.front()]];
                     }));
        }
    });
    for (const std::int32_t entry : entries)
        mesh.textureIndices.push_back(entry < 0 ? entry : textured.entries[entry]);
    mesh.textureSets = {picked(textured.group->points, renumber(mesh.textureIndices))};
    return {urlOfPixels(std::move(pixels)), textured.group->texture->sampler};
}

/// An image with a square cell for each triangle. The triangle covers the top left half of its cell.
class TriangleAtlas {
public:
    TriangleAtlas(const std::vector<BlendInput>& inputs, const Value::Integers& entries)
        : m_inputs(inputs), m_entries(entries), m_cells(entries.size() / 4)
    {
        std::vector<double> lengths(m_cells.size());
        for (std::size_t triangle = 0; triangle < lengths.size(); ++triangle)
            lengths[triangle] = texelsAlong(triangle);
        constexpr double maxTexels = 2048 * 2048;
        const double wanted = std::inner_product(lengths.begin(), lengths.end(), lengths.begin(), 0.0);
        const double scale = std::min(1.0, std::sqrt(maxTexels / wanted));
        for (std::size_t triangle = 0; triangle < lengths.size(); ++triangle)
            m_cells[triangle].length = static_cast<int>(std::ceil(lengths[triangle] * scale));
        placeCells();
    }

    ClassicMaterial::Map applyTo(ImportedMesh& mesh) const
    {
        QImage pixels(m_size.x, m_size.y, QImage::Format_RGBA8888);
        if (pixels.isNull())
            throw std::bad_alloc();
        pixels.fill(Qt::gray);
        uchar* levels = pixels.bits();
        constexpr std::size_t cellsPerRun = 16;
        inParallel(m_cells.size(), cellsPerRun, [&](std::size_t begin, std::size_t end) {
            for (std::size_t triangle = begin; triangle < end; ++triangle)
                paint(triangle, levels);
        });
        std::vector<glm::vec2>& points = mesh.textureSets.emplace_back();
        for (const Cell& cell : m_cells) {
            for (const glm::ivec2 step : {glm::ivec2(0, 0), glm::ivec2(1, 0), glm::ivec2(0, 1)}) {
                const glm::vec2 place = (glm::vec2(cell.start + step * cell.length) + 0.5F) / glm::vec2(m_size);
                mesh.textureIndices.push_back(static_cast<std::int32_t>(points.size()));
                points.emplace_back(place.x, 1 - place.y);
            }
            mesh.textureIndices.push_back(-1);
        }
        // Mipmaps would mix the cells of triangles that lie far apart.
        return {urlOfPixels(std::move(pixels)), {"CLAMP_TO_EDGE", "CLAMP_TO_EDGE", "AVG_PIXEL", "AVG_PIXEL"}};
    }

private:
    /// The triangle's corners are the middles of texels, `length` apart.
    struct Cell {
        glm::ivec2 start{0};
        int length = 1;

        /// The side includes a spare texel, for viewers that sample a little outside an edge.
        int side() const { return length + 3; }
    };

    std::int32_t entryAt(const BlendInput& input, std::size_t triangle, std::size_t corner) const
    {
        return input.entries[m_entries[4 * triangle + corner]];
    }

    /// Returns how many texels of the finest input a triangle's longest side spans.
    double texelsAlong(std::size_t triangle) const
    {
        constexpr double longestSide = 2048;
        double longest = 1;
        for (const BlendInput& input : m_inputs) {
            for (std::size_t corner = 0; input.group->texture && corner < 3; ++corner) {
                const QSize size = input.group->texture->image->size;
                const glm::vec2 side = input.group->points[entryAt(input, triangle, corner)] -
                                       input.group->points[entryAt(input, triangle, (corner + 1) % 3)];
                longest = std::max<double>(longest, glm::length(side * glm::vec2(size.width(), size.height())));
            }
        }
        // A few large triangles get room for the edges of tiny images and for blends of colours.
        return std::clamp(longest, std::max(1.0, 256 / std::sqrt(static_cast<double>(m_cells.size()))), longestSide);
    }

    /// Places the cells in rows, the largest first.
    void placeCells()
    {
        std::vector<Cell*> order;
        double area = 0;
        for (Cell& cell : m_cells) {
            order.push_back(&cell);
            area += cell.side() * cell.side();
        }
        std::ranges::stable_sort(order, std::greater(), &Cell::length);
        m_size = {std::max(order.front()->side(), static_cast<int>(std::sqrt(area)) + 1), 0};
        glm::ivec2 next(m_size.x, 0);
        for (Cell* cell : order) {
            if (next.x + cell->side() > m_size.x) {
                next = {0, m_size.y};
                m_size.y += cell->side();
            }
            cell->start = next + 1;
            next.x += cell->side();
        }
    }

    void paint(std::size_t triangle, uchar* levels) const
    {
        const Cell& cell = m_cells[triangle];
        for (int y = -1; y <= cell.length + 1; ++y) {
            for (int x = -1; x <= cell.length + 1 && x + y <= cell.length + 3; ++x) {
                // A texel beside the triangle repeats its edge.
                glm::vec2 shares = glm::max(glm::vec2(x, y), 0.F) / static_cast<float>(cell.length);
                shares /= std::max(shares.x + shares.y, 1.F);
                const auto sampleOf = [&](const BlendInput& input) {
                    const auto between = [&](const auto& list) {
                        const auto at = [&](std::size_t corner) { return list[entryAt(input, triangle, corner)]; };
                        return at(0) + (at(1) - at(0)) * shares.x + (at(2) - at(0)) * shares.y;
                    };
                    const PropertyGroup& group = *input.group;
                    return group.texture ? sampleAt(*group.texture, between(group.points)) : between(group.colors);
                };
                setTexel(levels + 4 * (std::ptrdiff_t{cell.start.y + y} * m_size.x + cell.start.x + x),
                         blendInputs(m_inputs, sampleOf));
            }
        }
    }

    const std::vector<BlendInput>& m_inputs;
    const Value::Integers& m_entries;
    std::vector<Cell> m_cells;
    glm::ivec2 m_size{0};
};

} // namespace

std::optional<ClassicMaterial::Map> applyMultiProperties(ImportedMesh& mesh, const PropertyGroup& group,
                                                         const Value::Integers& entries)
{
    const std::vector<BlendInput>& inputs = group.inputs;
    if (fitsItsTexture(inputs, entries))
        return blendIntoTexture(mesh, inputs, entries);
    if (std::ranges::any_of(inputs, [](const BlendInput& input) { return input.group->texture != nullptr; }))
        return TriangleAtlas(inputs, entries).applyTo(mesh);
    mesh.colorIndices = entries;
    for (const std::int32_t entry : renumber(mesh.colorIndices))
        mesh.colors.emplace_back(
            blendInputs(inputs, [&](const BlendInput& input) { return input.group->colors[input.entries[entry]]; }), 1);
    return std::nullopt;
}

} // namespace patina

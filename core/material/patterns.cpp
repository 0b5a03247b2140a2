#include "core/material/patterns.h"

#include "core/base/hash.h"

#include <glm/gtc/noise.hpp>

#include <numbers>

namespace patina {

namespace {

using glm::mix;
using glm::smoothstep;
using glm::vec2;

constexpr float pi = std::numbers::pi_v<float>;

/// Returns noise from about -1 to 1, with a whole number of `cells` across the tile.
float noise(vec2 at, vec2 cells, float seed = 0)
{
    return glm::perlin(at * cells + vec2(seed * 3.37F, seed * 7.61F), cells);
}

float clouds(vec2 at, vec2 cells, int octaves, float seed = 0)
{
    float sum = 0;
    for (int i = 0; i < octaves; ++i) {
        const auto scale = static_cast<float>(1 << i);
        sum += noise(at, cells * scale, seed + static_cast<float>(i)) / std::pow(scale, 0.8F);
    }
    return sum;
}

/// Returns a number from 0 to 1, which is the same for a cell in every tile.
float randomFor(vec2 cell, vec2 cells, unsigned seed = 0)
{
    const glm::uvec2 index(glm::mod(cell, cells));
    std::uint32_t bits = index.x * 1597334673U ^ index.y * 3812015801U ^ (seed + 1) * 2798796415U;
    bits = (bits ^ bits >> 15U) * 2246822519U;
    return static_cast<float>((bits ^ bits >> 13U) & 0xFFFFU) / 0xFFFF;
}

/// Worley's cells, about randomly placed points.
struct Cell {
    float fromMiddle = 9; ///< Both distances are in cell widths.
    float fromEdge = 9;
    float random = 0;
};

Cell cellAt(vec2 at, float count)
{
    const vec2 cells(count);
    Cell nearest;
    float second = 9;
    for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x) {
            const vec2 cell = glm::floor(at * count) + vec2(x, y);
            const float distance =
                glm::distance(at * count, cell + 0.1F + 0.8F * vec2(randomFor(cell, cells), randomFor(cell, cells, 1)));
            second = std::min(second, std::max(distance, nearest.fromMiddle));
            if (distance < nearest.fromMiddle)
                nearest = {distance, 0, randomFor(cell, cells, 2)};
        }
    }
    nearest.fromEdge = (second - nearest.fromMiddle) / 2;
    return nearest;
}

/// A block in rows that are each moved along by `stagger` of its length.
Cell blockAt(vec2 at, vec2 blocks, float stagger)
{
    vec2 place = at * blocks;
    place.x += stagger * std::floor(place.y);
    const vec2 inside = (0.5F - glm::abs(glm::fract(place) - 0.5F)) * blocks.y / blocks;
    const float turns = std::floor(at.y) * blocks.y * stagger;
    return {0, std::min(inside.x, inside.y), randomFor(glm::floor(place - vec2(turns, 0)), blocks)};
}

PatternPoint wood(vec2 at)
{
    const float ring = glm::fract(9 * at.y + 1.3F * noise(at, {1, 3}) + 0.25F * noise(at, {3, 12}, 1));
    const float lateWood = smoothstep(0.25F, 0.85F, ring) * (1 - smoothstep(0.85F, 1.F, ring));
    const float fibres = noise(at, {4, 90}, 2);
    const float pores = smoothstep(0.25F, 0.7F, noise(at, {20, 170}, 3));
    return {0.2F + 0.42F * lateWood + 0.22F * fibres + 0.25F * pores + 0.15F * noise(at, {2, 4}, 4), -0.00025F * pores,
            0.8F + 0.2F * pores};
}

PatternPoint planks(vec2 at)
{
    const Cell board = blockAt(at, {1, 6}, 1.F / 3);
    const float gap = 1 - smoothstep(0.005F, 0.03F, board.fromEdge);
    const PatternPoint grain = wood({at.x + board.random, 2 * at.y + 7 * board.random});
    return {mix(0.6F * grain.shade + 0.35F * board.random, 1.F, gap), grain.height - 0.002F * gap, grain.roughness};
}

PatternPoint marble(vec2 at)
{
    const auto veins = [&](float across, float swirl, float seed) {
        return 1 - std::abs(std::sin(pi * across + swirl * clouds(at, vec2(2), 5, seed)));
    };
    const float large = veins(2 * (at.x + at.y), 1.5F, 0);
    return {0.65F * std::pow(large, 14.F) + 0.2F * std::pow(large, 2.F) +
                0.3F * std::pow(veins(3 * at.x - at.y, 3, 6), 18.F),
            0};
}

PatternPoint granite(vec2 at)
{
    const vec2 shaken = at + 0.006F * vec2(noise(at, vec2(70)), noise(at, vec2(70), 1));
    const float grain = cellAt(shaken, 72).random;
    return {grain + 0.2F * noise(at, vec2(9), 2), 0, 0.7F + 0.3F * grain};
}

PatternPoint sandstone(vec2 at)
{
    const float beds = clouds({at.x, at.y + 0.03F * noise(at, vec2(2))}, {1, 9}, 3, 1);
    const float sand = noise(at, vec2(140), 5);
    return {0.5F + 0.5F * beds + 0.2F * sand, 0.002F * beds + 0.0005F * sand};
}

PatternPoint slate(vec2 at)
{
    const float level = 4 * clouds(at, {2, 4}, 4);
    const float flakes = std::floor(level) + smoothstep(0.8F, 1.F, glm::fract(level));
    return {0.5F + 0.07F * flakes + 0.15F * noise(at, {30, 90}, 5), 0.0022F * flakes,
            0.9F + 0.1F * noise(at, vec2(6), 6)};
}

PatternPoint cobbles(vec2 at)
{
    const Cell stone = cellAt(at + 0.012F * vec2(noise(at, vec2(8)), noise(at, vec2(8), 1)), 6);
    const float face = smoothstep(0.02F, 0.06F, stone.fromEdge);
    const float grit = clouds(at, vec2(28), 3, 2);
    return {face * (0.45F + 0.5F * stone.random) + 0.12F * grit,
            0.016F * smoothstep(0.F, 0.22F, stone.fromEdge) + 0.0009F * grit, 1 - 0.25F * face};
}

/// Its shade is 0 in the mortar, and from a half up on the bricks.
PatternPoint brick(vec2 at)
{
    const Cell block = blockAt(at, {3, 8}, 0.5F);
    const float grit = clouds(at, vec2(24), 3);
    const float face = smoothstep(0.055F, 0.1F, block.fromEdge + 0.018F * grit);
    return {face * (0.6F + 0.3F * block.random + 0.13F * grit) + (1 - face) * 0.05F * (1 + grit),
            0.005F * face + 0.0011F * grit, 1 - 0.12F * face};
}

PatternPoint tiles(vec2 at)
{
    const Cell tile = blockAt(at, vec2(5), 0);
    const float face = smoothstep(0.02F, 0.035F, tile.fromEdge);
    return {face * (0.6F + 0.4F * tile.random),
            0.003F * smoothstep(0.015F, 0.07F, tile.fromEdge) + 0.0012F * noise(at, vec2(10)), mix(1.F, 0.12F, face)};
}

PatternPoint concrete(vec2 at)
{
    const Cell bubble = cellAt(at, 26);
    const float hole = bubble.random > 0.8F ? 1 - smoothstep(0.F, bubble.random - 0.75F, bubble.fromMiddle) : 0;
    const float sand = noise(at, vec2(130), 7);
    return {0.4F + 0.28F * clouds(at, vec2(3), 5) + 0.12F * sand + 0.6F * hole, 0.00035F * sand - 0.003F * hole,
            0.92F + 0.08F * sand};
}

PatternPoint plaster(vec2 at)
{
    const float lumps = clouds(at, vec2(18), 4);
    return {0.5F + 0.3F * lumps, 0.002F * lumps};
}

PatternPoint leather(vec2 at)
{
    const Cell grain = cellAt(at + 0.005F * vec2(noise(at, vec2(30)), noise(at, vec2(30), 1)), 40);
    const float raised = smoothstep(0.F, 0.22F, grain.fromEdge);
    return {0.5F + 0.3F * raised + 0.22F * clouds(at, vec2(3), 3, 2), 0.0011F * raised, 1 - 0.25F * raised};
}

struct Thread {
    bool isWarp;
    float height; ///< From 0 to 1.
};

/// Each thread goes over `run` others, and then under as many. With more than one that makes a twill.
Thread threadAt(vec2 at, float count, float run)
{
    const vec2 place = at * count;
    const vec2 cell = glm::floor(place);
    const float step = glm::mod(cell.x + cell.y, 2 * run);
    const bool isWarp = step < run;
    const vec2 inside = isWarp ? place - cell : vec2(place.y - cell.y, place.x - cell.x);
    const float along = (glm::mod(step, run) + inside.y) / run;
    return {isWarp, std::sqrt(std::max(std::sin(pi * inside.x), 0.F)) * (0.45F + 0.55F * std::sin(pi * along))};
}

PatternPoint weave(vec2 at)
{
    const Thread thread = threadAt(at, 48, 1);
    const float slubs = noise(at, thread.isWarp ? vec2(48, 4) : vec2(4, 48));
    return {0.25F + 0.6F * thread.height + 0.4F * slubs, 0.0022F * thread.height};
}

/// Its warp has the shades below a half, and its weft those above.
PatternPoint twill(vec2 at)
{
    const Thread thread = threadAt(at, 64, 2);
    return {(thread.isWarp ? 0.F : 0.5F) + 0.3F * thread.height + 0.25F * noise(at, {64, 5}) +
                0.1F * noise(at, vec2(4), 1),
            0.0014F * thread.height};
}

PatternPoint carbon(vec2 at)
{
    const Thread tow = threadAt(at, 16, 2);
    const float fibres = noise(at, tow.isWarp ? vec2(190, 8) : vec2(8, 190));
    return {tow.height * (tow.isWarp ? 0.95F : 0.35F) + 0.15F * fibres, 0.0035F * tow.height, tow.isWarp ? 0.75F : 1};
}

/// Rust, and the like.
PatternPoint crust(vec2 at)
{
    const float patches = clouds(at, vec2(4), 6);
    const float flakes = clouds(at, vec2(40), 2, 7);
    return {0.5F + 0.65F * patches + 0.2F * flakes, 0.0009F * flakes * smoothstep(-0.3F, 0.3F, patches),
            mix(0.65F, 1.F, smoothstep(-0.4F, 0.1F, patches))};
}

PatternPoint hammered(vec2 at)
{
    const Cell dent = cellAt(at, 11);
    return {0.9F + 0.1F * dent.random, 0.009F * dent.fromMiddle * dent.fromMiddle, 0.85F + 0.15F * dent.random};
}

PatternPoint brushed(vec2 at)
{
    const float lines = 0.6F * noise(at, {200, 2}) + 0.4F * noise(at, {70, 1}, 1);
    return {0.85F + 0.25F * lines, 0.00004F * lines, 0.82F + 0.3F * lines};
}

PatternPoint leaf(vec2 at)
{
    const float ribs = 1 - smoothstep(0.F, 0.035F, cellAt(at, 4).fromEdge);
    const float net = 1 - smoothstep(0.F, 0.08F, cellAt(at, 20).fromEdge);
    return {0.2F + 0.2F * noise(at, vec2(5)) + std::max(0.75F * ribs, 0.3F * net), -0.0015F * ribs - 0.0004F * net};
}

} // namespace

Pattern patternNamed(std::string_view name)
{
    switch (hashOf(name)) {
    case hashOf("brick"): return brick;
    case hashOf("brushed"): return brushed;
    case hashOf("carbon"): return carbon;
    case hashOf("cobbles"): return cobbles;
    case hashOf("concrete"): return concrete;
    case hashOf("crust"): return crust;
    case hashOf("granite"): return granite;
    case hashOf("hammered"): return hammered;
    case hashOf("leaf"): return leaf;
    case hashOf("leather"): return leather;
    case hashOf("marble"): return marble;
    case hashOf("planks"): return planks;
    case hashOf("plaster"): return plaster;
    case hashOf("sandstone"): return sandstone;
    case hashOf("slate"): return slate;
    case hashOf("tiles"): return tiles;
    case hashOf("twill"): return twill;
    case hashOf("weave"): return weave;
    case hashOf("wood"): return wood;
    default: return nullptr;
    }
}

} // namespace patina

#include "core/evaluate/environment_cache.h"
#include "core/light/sky.h"

#include <bit>

namespace patina {

namespace {

// The sides of the faces that are filtered. Faces up to the quick size take a few milliseconds.
constexpr int coarseSide = 32;
constexpr int quickSide = 64;
constexpr int finestSide = 256;

int sideFor(const EnvironmentSource& source)
{
    const int given = source.faces.empty() || source.isDiffuse ? 0 : source.faces.front()->size.width();
    // The light of a sky that is being dragged is filtered anew for each frame.
    if (given == SkyBaker::draftSide)
        return given;
    return std::clamp(static_cast<int>(std::bit_ceil(static_cast<unsigned>(given))), coarseSide, finestSide);
}

EnvironmentPtr filteredSource(const EnvironmentSource& source, int side)
{
    constexpr int maxSamples = 4;
    const Harmonics given = Harmonics::ofIrradiance(source.coefficients);
    const RadianceCube cube = !source.faces.empty()
                                  ? RadianceCube::ofFaces(source.faces, side, maxSamples)
                                  : RadianceCube(side, 1, [&](glm::vec3 direction) {
                                        return source.coefficients.empty() ? glm::vec3(1) : given.towards(direction);
                                    });
    // Diffuse light is blurred already. For want of anything sharper, it is also what shiny surfaces mirror.
    FilteredEnvironment result = filtered(cube);
    if (source.isDiffuse || !source.coefficients.empty())
        result.diffuse = source.isDiffuse ? Harmonics::fitting(cube) : given;
    return std::make_shared<const FilteredEnvironment>(std::move(result));
}

} // namespace

EnvironmentSource EnvironmentSource::of(const Node& light, NodeReader& reader, TextureReader& textures)
{
    for (const Id field : {Id("specularTexture"), Id("diffuseTexture")}) {
        if (const std::optional<Texture> texture = textures.read(reader.child(light, field), reader))
            return {texture->images, field == Id("diffuseTexture"), {}, texture->generated};
    }
    return {.coefficients = light.reals("diffuseCoefficients")};
}

const EnvironmentPtr& Environment::exact()
{
    if (!m_exact)
        m_exact = m_filtering.isEmpty() ? filteredSource(m_source, sideFor(m_source)) : m_filtering.take();
    return m_exact;
}

const EnvironmentPtr& Environment::atOnce()
{
    if (!m_exact && !m_coarse && sideFor(m_source) > quickSide) {
        m_coarse = filteredSource(m_source, coarseSide);
        m_filtering = Job<EnvironmentPtr>(
            [source = m_source](const Progress&) { return filteredSource(source, sideFor(source)); });
        return m_coarse;
    }
    return isFiltering() ? m_coarse : exact();
}

std::shared_ptr<Environment> EnvironmentCache::find(EnvironmentSource source)
{
    // A few environments that no light uses are kept, so that undo is quick.
    constexpr int maxUnused = 3;
    const auto known = std::ranges::find_if(m_known, [&](const auto& one) { return one->source() == source; });
    std::shared_ptr<Environment> found =
        known != m_known.end() ? *known : std::make_shared<Environment>(std::move(source));
    int unused = 0;
    std::erase_if(m_known,
                  [&](const auto& one) { return one == found || (one.use_count() == 1 && ++unused > maxUnused); });
    m_known.push_front(found);
    return found;
}

} // namespace patina

#pragma once

#include "core/evaluate/texture.h"
#include "core/jobs/job.h"
#include "core/light/split_sum.h"

#include <deque>

namespace patina {

/// What an EnvironmentLight shines with, before its colour, intensity and turn. With none of these it is white all
/// round, as in X_ITE.
struct EnvironmentSource {
    std::vector<ImagePtr> faces = {};
    bool isDiffuse = false; ///< The faces are a diffuseTexture.
    Value::Reals coefficients = {};
    NodePtr generated = {}; ///< A GeneratedCubeMapTexture, whose faces the renderer has to draw.

    static EnvironmentSource of(const Node& light, NodeReader& reader, TextureReader& textures);
    bool operator==(const EnvironmentSource&) const = default;
};

/// Filters a source once, when it is first asked.
class Environment {
public:
    explicit Environment(EnvironmentSource source) : m_source(std::move(source)) {}

    const EnvironmentSource& source() const { return m_source; }
    /// Returns the exact result, however long the filtering takes.
    const EnvironmentPtr& exact();
    /// Large faces are filtered on another thread, and until then this gives a blurrier result.
    const EnvironmentPtr& atOnce();
    bool isFiltering() const { return m_filtering.isRunning(); }

private:
    EnvironmentSource m_source;
    EnvironmentPtr m_exact;
    EnvironmentPtr m_coarse;
    Job<EnvironmentPtr> m_filtering;
};

/// Gives equal sources one Environment, so that an edit of a light's other fields filters nothing.
class EnvironmentCache {
public:
    std::shared_ptr<Environment> find(EnvironmentSource source);

private:
    std::deque<std::shared_ptr<Environment>> m_known; ///< The most recently used environment comes first.
};

} // namespace patina

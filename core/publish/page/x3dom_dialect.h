#pragma once

#include "core/publish/draft/draft.h"
#include "core/trace/environment_sampler.h"

#include <QJsonObject>

namespace patina {

/// Rewrites copies of a draft in the nodes and fields that X3DOM has in place of the standard's. Patina cannot draw the
/// result. resources/page/x3dom.js completes it, and depends on how the light, the shading and the second coordinates
/// are stored.
class X3domDialect {
public:
    /// Paints the skies and filters the light, which all copies share.
    explicit X3domDialect(Draft& draft);

    /// The copy's images must not be packed yet. `isCoarse` halves the resolution of the light.
    void rewrite(Node& content, bool isCoarse);

    /// X3DOM draws a shape black if its texture has no image. The images must be packed by now.
    void dropMissingImages(Node& content) const;

    /// What the page's script must know about the light.
    QJsonObject settings(bool isCoarse) const;

private:
    void rewriteShadows(Node& light) const;
    int roughestLevel(bool isCoarse) const;
    NodePtr environmentLight(bool isCoarse) const;

    Draft& m_draft;
    std::vector<Node> m_backgrounds; ///< In the order of the scene.
    std::optional<PlacedEnvironment> m_environment;
    bool m_needsSharpLight = false;
    float m_peak = 1; ///< The radiance for which the light's cubes hold white.
    float m_lightFromAbove = 0; ///< What the environment gives a floor.
};

} // namespace patina

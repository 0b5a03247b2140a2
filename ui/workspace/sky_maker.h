#pragma once

#include "core/edit/environment/atmospheres.h"
#include "core/edit/environment/computed_sky_edits.h"
#include "core/edit/environment/sky_cache.h"
#include "core/jobs/job.h"

#include <QTimer>

namespace patina {

class Workspace;

/// Changes the sky that the viewport shows, and tells the user what stands in the new sky's way. Whenever the computed
/// sky has draft faces, a job paints the final ones.
class SkyMaker : public QObject {
    Q_OBJECT

public:
    explicit SkyMaker(Workspace& workspace);

    /// Whether the bound background is a computed sky.
    bool isShown() const;
    /// The settings that an edit starts from.
    SkySettings settings() const;

    // These throw EditError or FileError.

    void change(const SkySettings& settings);
    void apply(const Atmosphere& preset);
    void animateDay();

    /// Posts a notice that offers to relight the scene. Returns false if there is nothing to offer.
    bool offerToRelight();
    /// Waits for the final faces, so that what is saved or exported has them.
    void finish();
    bool isPainting() const { return !m_painting.isEmpty(); }

signals:
    /// Gives the share of the final faces that is done. It is 1 when the painting has ended.
    void progressed(float share);

private:
    struct Painted {
        std::map<Face, std::string> urls;
        std::shared_ptr<Assets> decoded; ///< Holds the faces, ready to be drawn.
    };

    void edit(const std::function<void(const AtmosphereParts&)>& edits);
    void followHistory();
    void offerPanoramaBack(const Node& old);
    void paint(const SkyRecipe& draft, int side);
    void takePainted();
    void stop();

    Workspace& m_workspace;
    QTimer m_delay;
    SkyCache m_cache;
    Job<Painted> m_painting;
    std::string m_paintedDraft; ///< The mark of the faces that the job is to replace.
    int m_paintedSide = 0;
    int m_stepsDone = 0;
    NodePtr m_replaced; ///< A copy of the background whose panorama an edit has just replaced.
    bool m_offersRelighting = false;
    bool m_hasDeclinedRelighting = false;
};

} // namespace patina

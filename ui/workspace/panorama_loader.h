#pragma once

#include "core/edit/environment/panorama_import.h"
#include "core/jobs/job.h"

#include <QObject>

namespace patina {

class Workspace;

/// Puts image files on the bound background: either faces, which it tells by their names, or one whole panorama, which
/// a job cuts into faces. It remembers the last HDR picture, so that its exposure can be changed.
class PanoramaLoader : public QObject {
    Q_OBJECT

public:
    explicit PanoramaLoader(Workspace& workspace);

    /// `target` is the face that the files were dropped on, if any.
    void load(const QStringList& files, std::optional<Face> target);
    void cancel();

    /// The exposure in stops. Nothing unless the background shows the last HDR picture.
    std::optional<double> exposure() const;
    /// Shows the new exposure at once with small faces, as an undo step or a part of a drag. The full-size faces
    /// follow, and join that step.
    void setExposure(double stops);

    static constexpr int stepCount = 7;

signals:
    /// Counts from 0 to stepCount. stepCount is also sent when the cutting fails or is cancelled.
    void progressed(int step);

private:
    struct Outcome {
        std::optional<CutPanorama> cut;
        std::map<Face, std::string> urls;
        std::shared_ptr<Assets> decoded; ///< Holds the faces, ready to be drawn.
    };
    struct HdrPicture {
        QString file;
        RadianceCube light;
    };

    void cut(const QString& file, double exposure);
    void finish();
    void apply(const Outcome& outcome);
    void replacePreviewFaces();
    void close();
    /// A hash of the front face's file, which stays the same when a save moves that out of the scene.
    std::optional<std::size_t> shownKey() const;

    Workspace& m_workspace;
    Job<Outcome> m_cutting;
    QString m_cutFile;
    std::optional<HdrPicture> m_hdr;
    std::map<std::optional<std::size_t>, double> m_exposures; ///< By shownKey().
    std::optional<std::size_t> m_previewKey; ///< The key of the small faces that wait to be replaced by full-size ones.
    int m_previewStep = -1;
};

} // namespace patina

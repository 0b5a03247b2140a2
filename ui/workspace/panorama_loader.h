#pragma once

#include "core/edit/environment/panorama_import.h"
#include "core/jobs/job.h"

#include <QObject>

namespace patina {

class Workspace;

/// Puts image files on the bound background: faces by their names, or one whole picture, which it cuts on another
/// thread. It remembers the last HDR picture, so that its exposure can be changed.
class PanoramaLoader : public QObject {
    Q_OBJECT

public:
    explicit PanoramaLoader(Workspace& workspace);

    /// `target` is the face that they were dropped on, if any.
    void load(const QStringList& files, std::optional<Face> target);
    void cancel();

    /// In stops. Nothing unless the background shows that HDR picture.
    std::optional<double> exposure() const;
    /// Shows it at once with small faces, as a step or a part of a drag. The full ones follow, and join that step.
    void setExposure(double stops);

    static constexpr int stepCount = 7;

signals:
    /// From 0 to stepCount, which is also sent when it fails or is cancelled.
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
    void sharpenPreview();
    void close();
    /// A hash of the front face's file, which stays the same when a save moves that out of the scene.
    std::optional<std::size_t> shownKey() const;

    Workspace& m_workspace;
    Job<Outcome> m_cutting;
    QString m_cutFile;
    std::optional<HdrPicture> m_hdr;
    std::map<std::optional<std::size_t>, double> m_exposures; ///< By shownKey().
    std::optional<std::size_t> m_previewKey; ///< Of the small faces that wait for full ones.
    int m_previewStep = -1;
};

} // namespace patina

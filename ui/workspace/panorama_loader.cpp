#include "ui/workspace/panorama_loader.h"

#include "core/base/files.h"
#include "core/base/translation.h"
#include "core/edit/environment/background_edits.h"
#include "ui/workspace/bound_nodes.h"
#include "ui/workspace/image_reading.h"
#include "ui/workspace/scene_lighting.h"
#include "ui/workspace/workspace.h"

#include <QFileInfo>
#include <QImageReader>
#include <QTimer>

namespace patina {

PanoramaLoader::PanoramaLoader(Workspace& workspace) : m_workspace(workspace)
{
    const QUndoStack& history = workspace.document().history();
    connect(&history, &QUndoStack::indexChanged, this, &PanoramaLoader::replacePreviewFaces, Qt::QueuedConnection);
    connect(&workspace.document(), &Document::stepsDropped, this,
            [this](int count) { m_previewStep = std::max(m_previewStep - count, 0); });
    connect(&workspace, &Workspace::closed, this, &PanoramaLoader::close);
}

void PanoramaLoader::close()
{
    cancel();
    m_hdr.reset();
}

void PanoramaLoader::cancel()
{
    if (m_cutting.isEmpty())
        return;
    m_cutting.cancel();
    emit progressed(stepCount);
}

void PanoramaLoader::load(const QStringList& files, std::optional<Face> target)
{
    m_workspace.attempt([&] {
        const EditTarget background = requiredBoundTarget(m_workspace, "Background");
        std::map<Face, QString> faces;
        for (const QString& file : files) {
            if (const auto face = files.size() == 1 && target ? target : faceOfFile(file))
                faces.emplace(*face, file);
        }
        // A face's own picture may have any proportions; 4:3 is only taken for a cross where no face is meant.
        const auto layout = files.size() == 1 ? panoramaLayoutOf(QImageReader(files.front()).size()) : std::nullopt;
        const bool isWhole =
            layout && (faces.empty() || (layout == PanoramaLayout::Equirectangular && !faceOfFile(files.front())));
        if (isWhole || (files.size() == 1 && isHdrFile(files.front()))) {
            m_previewKey.reset();
            cut(files.front(), 0);
        } else if (!faces.empty()) {
            if (decodeAhead(m_workspace.document(), files))
                setFaces(m_workspace.document(), background, faces);
        } else {
            throw EditError(files.size() == 1
                                ? tr("a whole panorama must be twice as wide as it is high, or a cross of 4 by 3 "
                                     "faces; drop any other image on a single face")
                                : tr("the names of these images do not say which faces they are; end the names in "
                                     "_front, _back, _left, _right, _top and _bottom, or in _px, _nx and so on"));
        }
    });
}

void PanoramaLoader::cut(const QString& file, double exposure)
{
    const auto cutAndDecode = [file, exposure](const Progress& proceeds) {
        Outcome outcome;
        outcome.cut = cutPanorama(file, exposure, proceeds);
        if (!outcome.cut || !proceeds(1))
            throw Cancelled();
        outcome.urls = outcome.cut->faces.generated(file);
        outcome.decoded = std::make_shared<Assets>();
        const auto urls = outcome.urls | std::views::values;
        decodeImages(*outcome.decoded, {urls.begin(), urls.end()});
        return outcome;
    };
    m_cutFile = file;
    emit progressed(0);
    m_cutting = {
        cutAndDecode,
        {.owner = this,
         .finished = [this] { finish(); },
         .progressed = [this](float share) { emit progressed(std::min(qRound(share * stepCount), stepCount - 1)); }}};
}

void PanoramaLoader::finish()
{
    if (m_cutting.isEmpty() || m_cutting.isRunning())
        return;
    // The edit would join a drag that is in progress, and be lost if that were cancelled.
    if (m_workspace.document().isInGesture()) {
        QTimer::singleShot(std::chrono::milliseconds(100), this, &PanoramaLoader::finish);
        return;
    }
    emit progressed(stepCount);
    Outcome outcome;
    if (m_workspace.attempt([&] { outcome = m_cutting.take(); }))
        m_workspace.attempt([&] { apply(outcome); });
    else
        m_previewKey.reset();
}

void PanoramaLoader::apply(const Outcome& outcome)
{
    Document& document = m_workspace.document();
    const AtmosphereParts parts = partsInView(m_workspace);
    document.expansion().assets().takeImagesOf(*outcome.decoded);
    const auto setFaceFiles = [&] { setFaceUrls(document, parts.background, outcome.urls); };
    const std::size_t key = outcome.cut ? qHash(outcome.cut->faces.files.at(static_cast<std::size_t>(Face::Front))) : 0;
    if (m_previewKey) {
        m_exposures[key] = m_exposures.at(m_previewKey);
        if (shownKey() == m_previewKey && m_previewStep < document.history().index()) {
            m_previewKey.reset();
            document.amend(m_previewStep, setFaceFiles);
        }
        return;
    }

    const std::optional<RadianceCube>& light = outcome.cut ? outcome.cut->light : std::nullopt;
    bool hasSun = false;
    document.edit(tr("Set the panorama"), [&] {
        setFaceFiles();
        hasSun = light && applyDaylight(document, parts, *light, 0);
        // An ordinary picture leaves a studio's light as the user chose it.
        if (takesEnvironmentLight(document) && (light || environmentLightOf(document).isNull()))
            setEnvironmentLight(document, LightSource::Sky);
    });
    offerToReplaceLight(m_workspace, LightSource::Sky);
    if (!light)
        return;
    m_hdr = {m_cutFile, *light};
    m_exposures = {{key, 0}};
    m_workspace.notices().post(
        {"panorama", hasSun ? tr("The light named Sun now matches the sun in the image, and casts shadows.")
                            : tr("The image shows no sun, so the light named Sun is soft and casts no shadows.")});
}

std::optional<std::size_t> PanoramaLoader::shownKey() const
{
    const NodePtr front = Node::make("ImageTexture");
    front->set("url", Value::ofString(faceUrl(shownNode(m_workspace, "Background"), Face::Front)));
    const ImagePtr image = m_workspace.document().expansion().assets().still(*front);
    return image ? std::optional(qHash(image->file)) : std::nullopt;
}

std::optional<double> PanoramaLoader::exposure() const
{
    const auto found = m_hdr ? m_exposures.find(shownKey()) : m_exposures.end();
    return found == m_exposures.end() ? std::nullopt : std::optional(found->second);
}

void PanoramaLoader::setExposure(double stops)
{
    if (!exposure() || !m_hdr)
        return;
    const RadianceCube& light = m_hdr->light;
    cancel();
    Document& document = m_workspace.document();
    const AtmosphereParts parts = partsInView(m_workspace);
    m_previewStep = document.history().index();
    document.edit(tr("Set the exposure"), [&] {
        setFaceUrls(document, parts.background, previewFaces(light, stops).embedded());
        applyDaylight(document, parts, light, stops);
    });
    m_previewKey = shownKey();
    m_exposures[m_previewKey] = stops;
}

/// Starts cutting the full-size faces when a drag has become an undo step, or that step is redone.
void PanoramaLoader::replacePreviewFaces()
{
    if (m_hdr && m_previewKey && !m_cutting.isRunning() && shownKey() == m_previewKey)
        cut(m_hdr->file, m_exposures.at(m_previewKey));
}

} // namespace patina

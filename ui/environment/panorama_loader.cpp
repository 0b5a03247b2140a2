#include "environment/panorama_loader.h"

#include "common/widgets.h"
#include "edit/environment/background_edits.h"
#include "environment/bound_nodes.h"
#include "io/storage.h"

#include <QBuffer>
#include <QFileInfo>
#include <QImageReader>
#include <QtConcurrentRun>

#include <functional>

namespace patina {
namespace {

/// No file is written until all six are cut. Gives none if `proceeds` says no on the way.
std::map<Face, QString> cutIntoFiles(const QString& file, PanoramaLayout layout, const QString& folder,
                                     const std::function<bool(int)>& proceeds)
{
    const ImagePtr whole = decodeImage(readBytes(file), file);
    const bool isPhoto = QImageReader::imageFormat(file) == "jpeg";
    QList<QByteArray> encoded;
    for (const Face face : allFaces) {
        if (!proceeds(static_cast<int>(encoded.size()) + 1))
            return {};
        QBuffer buffer(&encoded.emplace_back());
        cutFace(whole->pixels, layout, face)
            .convertToFormat(whole->isTranslucent ? QImage::Format_RGBA8888 : QImage::Format_RGB888)
            .save(&buffer, isPhoto ? "JPEG" : "PNG", isPhoto ? 95 : 70);
    }
    const QStringList paths = freeFacePaths(folder, QFileInfo(file).completeBaseName(), isPhoto ? "jpg" : "png");
    std::map<Face, QString> files;
    for (const Face face : allFaces)
        writeBytes(files[face] = paths[static_cast<int>(face)], encoded[static_cast<int>(face)]);
    return files;
}

} // namespace

PanoramaLoader::PanoramaLoader(Workspace& workspace, QObject* parent) : QObject(parent), m_workspace(workspace)
{
    connect(&m_watcher, &QFutureWatcherBase::progressValueChanged, this, &PanoramaLoader::progressed);
    connect(&m_watcher, &QFutureWatcherBase::finished, this, &PanoramaLoader::finish);
    connect(&workspace.document(), &Document::aboutToReset, this, &PanoramaLoader::cancel);
}

PanoramaLoader::~PanoramaLoader()
{
    cancel();
    m_watcher.waitForFinished();
}

void PanoramaLoader::load(const QStringList& files, std::optional<Face> target)
{
    m_workspace.attempt([&] {
        const Subject background = editedSubject(m_workspace, "Background");
        std::map<Face, QString> faces;
        for (const QString& file : files) {
            if (const auto face = files.size() == 1 && target ? target : faceOfFile(file))
                faces.emplace(*face, file);
        }
        // A face's own picture may have any proportions; 4:3 is only taken for a cross where no face is meant.
        const auto layout = files.size() == 1 ? panoramaLayoutOf(QImageReader(files.front()).size()) : std::nullopt;
        if (layout && (faces.empty() || (layout == PanoramaLayout::Equirectangular && !faceOfFile(files.front()))))
            cut(files.front(), *layout);
        else if (!faces.empty())
            setFaces(m_workspace.document(), background, faces);
        else
            throw EditError(files.size() == 1
                                ? "a whole panorama is twice as wide as it is high, or a cross of 4 by 3 faces; "
                                  "drop any other picture on one face"
                                : "the names of these images do not say where they go; end them in _front, _back, "
                                  "_left, _right, _top and _bottom, or in _px, _nx and so on");
    });
}

void PanoramaLoader::cut(const QString& file, PanoramaLayout layout)
{
    cancel();
    const Document& document = m_workspace.document();
    const QString folder = document.path().isEmpty() ? QFileInfo(file).absolutePath() : document.folder();
    emit progressed(0);
    m_watcher.setFuture(QtConcurrent::run([file, layout, folder](QPromise<Outcome>& promise) {
        promise.setProgressRange(0, stepCount);
        try {
            promise.addResult(Outcome{cutIntoFiles(file, layout, folder,
                                                   [&](int step) {
                                                       promise.setProgressValue(step);
                                                       return !promise.isCanceled();
                                                   }),
                                      {}});
        } catch (const FileError& error) {
            promise.addResult(Outcome{{}, toQt(error.problem().line())});
        }
    }));
}

void PanoramaLoader::finish()
{
    // A drag that is under way would swallow the edit, and lose it if it were cancelled.
    if (m_workspace.document().isInGesture()) {
        QTimer::singleShot(std::chrono::milliseconds(100), this, &PanoramaLoader::finish);
        return;
    }
    emit progressed(stepCount);
    if (m_watcher.isCanceled())
        return;
    const Outcome outcome = m_watcher.result();
    if (outcome.files.empty())
        emit m_workspace.noticePosted({"refusal", outcome.error});
    else
        m_workspace.attempt(
            [&] { setFaces(m_workspace.document(), editedSubject(m_workspace, "Background"), outcome.files); });
}

} // namespace patina

#include "files/recovery.h"

#include "common/widgets.h"
#include "edit/saving.h"
#include "io/storage.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>
#include <QUuid>
#include <QtConcurrentRun>

namespace patina {
namespace {

constexpr int recoveryFormat = 1;

QString lockOf(const QString& copy)
{
    return copy + ".lock";
}

QJsonObject headerOf(const QString& copy)
{
    QFile file(copy);
    return file.open(QIODevice::ReadOnly) ? QJsonDocument::fromJson(file.readLine()).object() : QJsonObject();
}

bool isAbandoned(const QString& copy)
{
    QLockFile lock(lockOf(copy));
    lock.setStaleLockTime(0); // Stale only when its program is gone, however old it is.
    return lock.tryLock();
}

} // namespace

QString Recovery::folder()
{
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

Recovery::Recovery(Workspace& workspace, SceneFiles& files)
    : m_workspace(workspace), m_files(files),
      m_copy(folder() + '/' + QUuid::createUuid().toString(QUuid::WithoutBraces) + ".recovery"), m_lock(lockOf(m_copy))
{
    m_soon.setSingleShot(true);
    m_soon.setInterval(std::chrono::seconds(3));
    m_soon.callOnTimeout(this, &Recovery::writeCopy);
    connect(&workspace.document().history(), &QUndoStack::indexChanged, this, &Recovery::schedule);
    connect(&workspace.document().history(), &QUndoStack::cleanChanged, this, &Recovery::schedule);
}

Recovery::~Recovery()
{
    removeCopy();
}

void Recovery::schedule()
{
    // The wait runs from the first edit, so that steady editing cannot put the copy off.
    if (!m_workspace.document().isModified())
        removeCopy();
    else if (!m_soon.isActive())
        m_soon.start();
}

void Recovery::removeCopy()
{
    m_soon.stop();
    m_writing.waitForFinished();
    QFile::remove(m_copy);
}

void Recovery::writeCopy()
{
    // Copying a large scene would make a drag stutter.
    if (m_writing.isRunning() || m_workspace.document().isInGesture()) {
        m_soon.start();
        return;
    }
    if (!m_lock.isLocked() && QDir().mkpath(folder())) {
        QFile::setPermissions(folder(), QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
        m_lock.tryLock();
    }
    const Document& document = m_workspace.document();
    const QByteArray header = QJsonDocument(QJsonObject{{"format", recoveryFormat}, {"path", document.path()}})
                                  .toJson(QJsonDocument::Compact) +
                              '\n';
    m_writing = QtConcurrent::run([this, header, scene = copyOf(document.scene())] {
        const bool hasOutgrownVrml = scene.encoding == Encoding::Vrml97 && scene.version() != vrml97;
        try {
            writeBytes(m_copy, header + encodeScene(scene, {hasOutgrownVrml ? Encoding::Classic : scene.encoding,
                                                            scene.source && scene.source->storage().gzip})
                                            .bytes);
        } catch (const FileError& error) {
            const QString text = "No recovery copy can be kept, so save often. " + asSentence(error.what());
            QMetaObject::invokeMethod(
                this, [this, text] { emit m_workspace.noticePosted({"recovery", text}); }, Qt::QueuedConnection);
        }
    });
}

void Recovery::offerAbandoned()
{
    for (const QFileInfo& file : QDir(folder()).entryInfoList({"*.recovery"}, QDir::Files, QDir::Time)) {
        const QString copy = file.filePath();
        const QJsonObject header = headerOf(copy);
        if (copy == m_copy || header["format"].toInt() != recoveryFormat || !isAbandoned(copy))
            continue;
        const QString path = header["path"].toString();
        const QString text = QString("Unsaved work on %1 was left from %2.")
                                 .arg(path.isEmpty() ? "a new scene" : QFileInfo(path).fileName(),
                                      QLocale().toString(file.lastModified(), QLocale::ShortFormat));
        emit m_workspace.noticePosted(
            {"abandoned " + file.fileName(),
             text,
             {{"Recover", [this, copy] { restore(copy); }}, {"Discard", [copy] { QFile::remove(copy); }}}});
    }
}

void Recovery::restore(const QString& copy)
{
    m_workspace.attempt([&] {
        const QByteArray bytes = readBytes(copy);
        const QString path = headerOf(copy)["path"].toString();
        Scene scene = parseScene(bytes.mid(bytes.indexOf('\n') + 1), path.isEmpty() ? "untitled.x3d" : path);
        if (!m_files.mayDiscard()) {
            offerAbandoned();
            return;
        }
        Document& document = m_workspace.document();
        document.reset(std::move(scene), path);
        document.history().resetClean();
        // The old copy goes only when there is a new one.
        writeCopy();
        m_writing.waitForFinished();
        if (QFile::exists(m_copy))
            QFile::remove(copy);
    });
}

} // namespace patina

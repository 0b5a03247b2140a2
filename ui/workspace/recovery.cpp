#include "ui/workspace/recovery.h"

#include "core/base/files.h"
#include "core/document/snapshot.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/disk_watcher.h"
#include "ui/workspace/personal_files.h"
#include "ui/workspace/recovery_copy.h"

#include <QDir>
#include <QUuid>

namespace patina {
namespace {

QString lockOf(const QString& copy)
{
    return copy + ".lock";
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
    return personalFolder("recovery");
}

Recovery::Recovery(Workspace& workspace)
    : m_workspace(workspace), m_copy(folder() + '/' + QUuid::createUuid().toString(QUuid::WithoutBraces) + ".recovery"),
      m_lock(lockOf(m_copy)), m_nextSlice([this] { advanceCopy(QDeadlineTimer(workSlice)); })
{
    m_delay.setSingleShot(true);
    m_delay.setInterval(std::chrono::seconds(3));
    m_delay.callOnTimeout(this, &Recovery::startCopy);
    connect(&workspace.document().history(), &QUndoStack::indexChanged, this, &Recovery::schedule);
    connect(&workspace.document().history(), &QUndoStack::cleanChanged, this, &Recovery::schedule);
    connect(&m_typing, &TypingWatcher::typed, this, [this](bool isOneLine) {
        if (m_workspace.isInFront() && (isOneLine || !m_delay.isActive()))
            m_delay.start();
    });
}

Recovery::~Recovery()
{
    removeCopy();
}

void Recovery::schedule()
{
    // The delay runs from the first edit, so that steady editing cannot postpone the copy.
    if (!m_workspace.document().isModified())
        removeCopy();
    else if (!m_delay.isActive())
        m_delay.start();
}

void Recovery::removeCopy()
{
    m_delay.stop();
    m_snapshot.reset();
    m_writing.wait();
    QFile::remove(m_copy);
}

void Recovery::startCopy()
{
    if (m_writing.isRunning() || m_workspace.document().isInGesture()) {
        m_delay.start();
        return;
    }
    enterTypedText();
    m_delay.stop();
    if (!m_workspace.document().isModified())
        return;
    if (!m_lock.isLocked() && QDir().mkpath(folder())) {
        QFile::setPermissions(folder(), QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
        m_lock.tryLock();
    }
    if (!m_snapshot)
        m_snapshot = std::make_unique<Snapshot>(m_workspace.document());
    m_nextSlice.request();
}

void Recovery::advanceCopy(QDeadlineTimer deadline)
{
    if (!m_snapshot)
        return;
    // The drag's changes may still be cancelled, so they must not be copied.
    if (m_workspace.document().isInGesture()) {
        m_delay.start();
        return;
    }
    std::optional<Scene> scene = m_snapshot->advance(deadline);
    if (!scene) {
        m_nextSlice.request();
        return;
    }
    m_snapshot.reset();
    auto copy = std::make_shared<RecoveryCopy>(
        RecoveryCopy{std::move(*scene), m_workspace.document().path(), m_workspace.diskWatcher().baseStamp()});
    // The job also frees the copy, which takes long for a large scene.
    m_writing = {[file = m_copy, copy = std::move(copy)](const Progress&) { writeBytes(file, copy->bytes()); },
                 {this, [this] { reportWriteError(); }}};
}

void Recovery::reportWriteError()
{
    try {
        m_writing.take();
    } catch (const FileError& error) {
        m_workspace.notices().post(
            {"recovery", tr("Patina cannot write a recovery copy, so save often. %1").arg(asSentence(error.what()))});
    }
}

bool Recovery::writeNow()
{
    startCopy();
    advanceCopy(QDeadlineTimer::Forever);
    m_writing.wait();
    return QFile::exists(m_copy);
}

QFileInfoList Recovery::abandonedCopies()
{
    QFileInfoList copies = QDir(folder()).entryInfoList({"*.recovery"}, QDir::Files, QDir::Time);
    copies.removeIf([](const QFileInfo& copy) { return !isAbandoned(copy.filePath()); });
    return copies;
}

} // namespace patina

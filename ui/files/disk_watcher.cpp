#include "files/disk_watcher.h"

#include <QApplication>
#include <QFileInfo>

#include <algorithm>
#include <utility>

namespace patina {

DiskWatcher::DiskWatcher(Workspace& workspace, SceneFiles& files) : m_workspace(workspace), m_files(files)
{
    m_settled.setSingleShot(true);
    m_settled.setInterval(std::chrono::milliseconds(300));
    m_settled.callOnTimeout(this, &DiskWatcher::compare);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_settled, qOverload<>(&QTimer::start));
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, &m_settled, qOverload<>(&QTimer::start));
    connect(&workspace.document(), &Document::wasReset, this, &DiskWatcher::restart);
    connect(&files, &SceneFiles::saved, this, &DiskWatcher::restart);
}

void DiskWatcher::restart()
{
    if (const QStringList watched = m_watcher.files() + m_watcher.directories(); !watched.isEmpty())
        m_watcher.removePaths(watched);
    m_sceneStamp = FileStamp::of(m_workspace.document().path());
    emit m_workspace.noticeWithdrawn("disk");
    watchFilesInUse();
}

void DiskWatcher::attendTo(const Problems& problems)
{
    m_missing.clear();
    std::ranges::copy_if(problems, std::back_inserter(m_missing), &Problem::isMissingFile);
    watchFilesInUse();
}

void DiskWatcher::watchFilesInUse()
{
    Document& document = m_workspace.document();
    const QStringList watched = m_watcher.files();
    for (const QString& path : document.expansion().assets().files() + QStringList{document.path()}) {
        if (watched.contains(path) || !QFileInfo::exists(path))
            continue;
        // A file that is replaced whole drops out of the watch, so its folder is watched too.
        m_watcher.addPaths({path, QFileInfo(path).path()});
        m_settled.start(); // It may have changed since it was read.
    }
}

void DiskWatcher::compare()
{
    Document& document = m_workspace.document();
    if (document.isInGesture() || QApplication::activeModalWidget() || QApplication::activePopupWidget() ||
        QApplication::mouseButtons() != Qt::NoButton) {
        m_settled.start();
        return;
    }
    Assets& assets = document.expansion().assets();
    const auto hasTurnedUp = [&](const Problem& problem) {
        const NodePtr node = problem.node.lock();
        return node && assets.locate(*node, problem.field->id).content;
    };
    if (assets.forgetChanged() || std::erase_if(m_missing, hasTurnedUp) > 0)
        document.refreshIncludes();
    if (const FileStamp now = FileStamp::of(document.path()); std::exchange(m_sceneStamp, now) != now)
        onSceneChanged();
    watchFilesInUse();
}

void DiskWatcher::onSceneChanged()
{
    Document& document = m_workspace.document();
    if (!QFileInfo::exists(document.path())) {
        // What is open is now the only copy.
        document.history().resetClean();
        emit m_workspace.noticePosted({"disk", "The file has been moved or deleted. Saving will write it again."});
    } else if (document.isModified()) {
        emit m_workspace.noticePosted(
            {"disk",
             "Another program has changed the file, and you have unsaved edits.",
             {{"Reload and lose my edits", [this] { m_files.reload(); }}, {"Keep mine", [] {}}}});
    } else {
        m_files.reload();
    }
}

} // namespace patina

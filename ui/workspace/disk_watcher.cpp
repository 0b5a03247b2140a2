#include "ui/workspace/disk_watcher.h"

#include "core/base/assign.h"
#include "ui/widgets/typing.h"

#include <QApplication>
#include <QFileInfo>

#include <algorithm>

namespace patina {

DiskWatcher::DiskWatcher(Workspace& workspace) : m_workspace(workspace)
{
    m_settled.setSingleShot(true);
    m_settled.setInterval(std::chrono::milliseconds(300));
    m_settled.callOnTimeout(this, &DiskWatcher::compare);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_settled, qOverload<>(&QTimer::start));
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, &m_settled, qOverload<>(&QTimer::start));
    connect(&workspace, &Workspace::cameToFront, this, [this] { m_settled.start(); });
    connect(&workspace.problems(), &ProblemList::changed, this, &DiskWatcher::attendToProblems);
    restart();
    attendToProblems();
}

bool DiskWatcher::isFileChanged() const
{
    const QString& path = m_workspace.document().path();
    return QFileInfo::exists(path) && FileStamp::of(path) != m_baseStamp;
}

void DiskWatcher::restart()
{
    if (const QStringList watched = m_watcher.files() + m_watcher.directories(); !watched.isEmpty())
        m_watcher.removePaths(watched);
    m_baseStamp = m_lastStamp = FileStamp::of(m_workspace.document().path());
    emit m_workspace.noticeWithdrawn("disk");
    watchFilesInUse();
}

void DiskWatcher::attendToProblems()
{
    m_missing.clear();
    for (const Problem& problem : m_workspace.problems().all()) {
        if (problem.isMissingFile)
            std::ranges::copy(problem.places, std::back_inserter(m_missing));
    }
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
    if (!m_workspace.isInFront())
        return;
    Document& document = m_workspace.document();
    if (document.isInGesture() || QApplication::activeModalWidget() || QApplication::activePopupWidget() ||
        QApplication::mouseButtons() != Qt::NoButton) {
        m_settled.start();
        return;
    }
    Assets& assets = document.expansion().assets();
    const auto hasTurnedUp = [&](const ProblemPlace& place) {
        const NodePtr node = place.node.lock();
        return node && place.field && assets.locate(*node, place.field->id).content;
    };
    if (assets.forgetChanged() || std::erase_if(m_missing, hasTurnedUp) > 0)
        document.refreshIncludes();
    if (const FileStamp now = FileStamp::of(document.path()); setIfChanged(m_lastStamp, now))
        onSceneChanged();
    watchFilesInUse();
}

void DiskWatcher::askWhichToKeep()
{
    const auto review = [this] {
        askWhichToKeep();
        emit m_workspace.reviewRequested();
    };
    emit m_workspace.noticePosted(
        {.topic = "disk",
         .text = tr("Another program has changed the file, and you have unsaved edits."),
         .choices = {{tr("Compare"), review},
                     {tr("Reload and lose my edits"), [this] { emit m_workspace.reloadRequested(); }},
                     {tr("Keep mine"), [this] { m_baseStamp = m_lastStamp; }}},
         .isAboutFile = true});
}

void DiskWatcher::onSceneChanged()
{
    enterTypedText();
    Document& document = m_workspace.document();
    if (!QFileInfo::exists(document.path())) {
        // What is open is now the only copy.
        document.history().resetClean();
        emit m_workspace.noticePosted({"disk", tr("The file has been moved or deleted. Saving will write it again.")});
    } else if (document.isModified()) {
        askWhichToKeep();
    } else {
        emit m_workspace.reloadRequested();
    }
}

} // namespace patina

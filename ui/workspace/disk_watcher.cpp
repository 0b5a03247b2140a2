#include "ui/workspace/disk_watcher.h"

#include "core/base/assign.h"
#include "core/exchange/saving/saving.h"
#include "core/x3d/shared/text_file.h"
#include "ui/widgets/typing.h"
#include "ui/widgets/widgets.h"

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
    connect(&workspace.problems(), &ProblemList::changed, this, &DiskWatcher::onProblemsChanged);
    connect(&workspace.document().history(), &QUndoStack::indexChanged, this, [this] { m_isOnlyMarked = false; });
    if (const Scene& scene = workspace.document().scene(); scene.encoding == Encoding::Page && scene.isSourceOnDisk)
        m_basePage = QByteArrayView(scene.source->text()).toByteArray();
    restart();
    onProblemsChanged();
}

bool DiskWatcher::isFileChanged() const
{
    const FileStamp now = FileStamp::of(m_workspace.document().path());
    return now.size > 0 && now != m_baseStamp;
}

bool DiskWatcher::isSceneOutdated() const
{
    // Reloading clears the history. So while there is a history, a change to a page outside its scene causes no reload.
    const auto merged = m_workspace.document().history().count() > 0 ? mergedWithFile() : std::nullopt;
    return merged ? merged->hasConflict || !merged->keepsOwnScene : isFileChanged();
}

bool DiskWatcher::wouldLoseChanges() const
{
    const Document& document = m_workspace.document();
    if (!isFileChanged() || FileStamp::of(document.path()) == m_overruledStamp)
        return false;
    const std::optional<MergedPage> merged = mergedWithFile();
    return !merged || merged->hasConflict;
}

std::optional<MergedPage> DiskWatcher::mergedWithFile() const
{
    const Document& document = m_workspace.document();
    std::optional<MergedPage> merged;
    // If the page cannot be written, a save says why.
    if (isPagePath(document.path()) && isFileChanged())
        failureOf([&] { merged = mergedWithFile(exportDocument(document, document.path())); });
    return merged;
}

std::optional<MergedPage> DiskWatcher::mergedWithFile(const EncodedScene& own) const
{
    const Document& document = m_workspace.document();
    return isPagePath(document.path()) && isFileChanged() ? mergeWithFile(document, own, m_basePage) : std::nullopt;
}

void DiskWatcher::noteSave(const EncodedScene& own, bool wasMerged)
{
    const Document& document = m_workspace.document();
    if (isPagePath(document.path())) {
        const auto page = decodeText(own.bytes(), document.path(), document.scene().chosenCharset);
        m_basePage = QByteArrayView(page->text()).toByteArray();
    }
    restart();
    // The file still has parts that the scene lacks, so each later save must merge too.
    if (wasMerged)
        m_baseStamp = {};
}

std::optional<QString> DiskWatcher::lossOfFile() const
{
    const Document& document = m_workspace.document();
    const FileStamp now = FileStamp::of(document.path());
    if (document.path().isEmpty() || (now.size >= 0 && now == m_baseStamp))
        return std::nullopt;
    if (now.size < 0)
        return tr("The file has been moved or deleted.");
    const auto isEmpty = [](const Scene& scene) { return scene.content().children("children").empty(); };
    const Scene& own = document.scene();
    try {
        const ReadOptions options{.charset = own.chosenCharset, .sceneIndex = own.dialect.sceneIndex};
        if (now.size > 0 && (isEmpty(own) || !isEmpty(readScene(document.path(), options))))
            return std::nullopt;
        return tr("Another program has emptied the file.");
    } catch (const FileError& error) {
        return tr("The file has changed on disk, but cannot be read: %1").arg(toQt(problemOf(error).line() + '.'));
    }
}

void DiskWatcher::restart()
{
    if (const QStringList watched = m_watcher.files() + m_watcher.directories(); !watched.isEmpty())
        m_watcher.removePaths(watched);
    m_baseStamp = m_lastStamp = FileStamp::of(m_workspace.document().path());
    m_isOnlyMarked = false;
    m_workspace.notices().withdraw("disk");
    watchFilesInUse();
}

void DiskWatcher::onProblemsChanged()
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
    if (!m_workspace.isInFront()) {
        markIfLost();
        return;
    }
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
        emit comparisonChosen();
    };
    m_workspace.notices().post({.topic = "disk",
                                .text = tr("Another program has changed the file, and you have unsaved edits."),
                                .choices = {{tr("Compare"), review},
                                            {tr("Reload and lose my edits"), [this] { emit reloadNeeded(); }},
                                            {tr("Keep mine"), [this] { m_overruledStamp = m_lastStamp; }}},
                                .isAboutFile = true});
}

/// Marks the scene as unsaved if its file is lost, so that it gets a recovery copy. A large file is not read for this
/// check; if it is unreadable, closing still asks.
std::optional<QString> DiskWatcher::markIfLost()
{
    constexpr qint64 maxEmptiedBytes = 1 << 16;
    Document& document = m_workspace.document();
    std::optional<QString> loss = FileStamp::of(document.path()).size > maxEmptiedBytes ? std::nullopt : lossOfFile();
    if (loss) {
        m_isOnlyMarked = m_isOnlyMarked || !document.isModified();
        document.history().resetClean();
    }
    return loss;
}

void DiskWatcher::onSceneChanged()
{
    enterTypedText();
    const Document& document = m_workspace.document();
    if (const std::optional<QString> loss = markIfLost()) {
        m_workspace.notices().post(
            {"disk", tr("%1 This tab has the only copy. Save to write the file again.").arg(*loss)});
    } else if (!document.isModified() || m_isOnlyMarked) {
        if (m_isOnlyMarked || isSceneOutdated())
            emit reloadNeeded();
    } else if (wouldLoseChanges()) {
        askWhichToKeep();
    }
}

} // namespace patina

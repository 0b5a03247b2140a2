#include "workspace.h"

#include "common/widgets.h"
#include "edit/version_edits.h"
#include "schema/text.h"

#include <algorithm>
#include <utility>

namespace patina {

Workspace::Workspace() : m_drawList(m_document)
{
    connect(&m_document, &Document::changed, this, &Workspace::onChange);
    connect(&m_document, &Document::aboutToReset, this, [this] { select({}); });
    connect(&m_document.history(), &QUndoStack::indexChanged, this, &Workspace::offerVersion);
}

void Workspace::select(std::vector<Path> paths)
{
    std::erase_if(paths, [](const Path& path) { return path.isNull() || path.isScene(); });
    if (paths == m_selection)
        return;
    m_selection = std::move(paths);
    emit selectionChanged();
}

Path Workspace::focus() const
{
    return m_selection.empty() ? Path(m_document.content()) : m_selection.back();
}

bool Workspace::attempt(const std::function<void()>& edits)
{
    try {
        edits();
        return true;
    } catch (const EditError& error) {
        emit noticePosted({"refusal", asSentence(error.what())});
    } catch (const FileError& error) {
        emit noticePosted({"refusal", toQt(error.problem().line())});
    }
    m_versionNeeded = vrml97;
    return false;
}

void Workspace::onChange(const Change& change)
{
    if (change.field && m_document.isInGesture()) {
        m_versionNeeded = std::max(m_versionNeeded, versionNeeded(*change.node, *change.field));
        for (const NodePtr& child : change.node->value(*change.field).nodes())
            m_versionNeeded = std::max(m_versionNeeded, versionNeeded(*child));
    }
    if (change.kind != Change::Kind::Children)
        return;
    std::ranges::transform(m_selection, m_selection.begin(), &Path::refreshed);
    if (std::erase_if(m_selection, std::mem_fn(&Path::isNull)) > 0)
        emit selectionChanged();
}

void Workspace::offerVersion()
{
    const Version needed = std::exchange(m_versionNeeded, vrml97);
    const Version version = m_document.scene().version();
    emit noticeWithdrawn("version");
    if (needed <= version)
        return;
    const auto raise = [this, needed] {
        Problems losses;
        m_document.amend([&] { losses = changeVersion(m_document, needed); });
        if (!losses.empty())
            emit noticePosted({"losses", asSentence(losses.front().text)});
    };
    emit noticePosted({"version",
                       toQt(concat("That needs ", needed.title(), ", and this file is ", version.title(), '.')),
                       {{toQt("Raise to " + needed.title()), raise}}});
}

} // namespace patina

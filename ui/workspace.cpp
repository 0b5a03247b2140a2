#include "workspace.h"

#include "common/widgets.h"
#include "edit/version_edits.h"
#include "files/prepared_scene.h"
#include "picture_maker.h"
#include "scene/graph.h"
#include "schema/text.h"
#include "shelf/thumbnailer.h"

#include <algorithm>
#include <utility>

#include <QThreadPool>

namespace patina {

Workspace::Workspace()
    : m_player(m_document, Player::Decoding::InBackground), m_drawList(m_document, &m_player),
      m_thumbnailer(std::make_unique<Thumbnailer>())
{
    connect(&m_document, &Document::settled, this, &Workspace::refreshSelection);
    connect(&m_document, &Document::changed, this, &Workspace::onChange);
    connect(&m_document, &Document::aboutToReset, this, [this] { select({}); });
    connect(&m_document.history(), &QUndoStack::indexChanged, this, &Workspace::offerVersion);
}

Workspace::~Workspace() = default;

void Workspace::open(std::shared_ptr<PreparedScene> scene)
{
    m_document.exchangeScenes(scene->document, [&] {
        m_drawList.exchangeScenes(scene->list);
        m_player.adopt(std::move(scene->wiring));
    });
    emit openedWith(scene->problems);
    QThreadPool::globalInstance()->start([old = std::move(scene)]() mutable { old.reset(); });
}

PictureMaker* Workspace::pictureMaker()
{
    if (m_pictureMaker)
        return m_pictureMaker->get();
    try {
        return m_pictureMaker.emplace(std::make_unique<PictureMaker>()).get();
    } catch (const RenderError&) {
        return m_pictureMaker.emplace().get();
    }
}

void Workspace::select(std::vector<Path> paths)
{
    std::erase_if(paths, [](const Path& path) { return path.isNull() || path.isScene(); });
    if (paths == m_selection)
        return;
    m_selection = std::move(paths);
    emit selectionChanged();
}

void Workspace::setCamera(const Camera& camera)
{
    if (std::exchange(m_camera, camera).toWorld != camera.toWorld)
        emit cameraChanged();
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
    if (!change.field || !m_document.isInGesture() || m_document.scene().version() >= x3d40)
        return;
    m_versionNeeded = std::max(m_versionNeeded, versionNeeded(*change.node, *change.field));
    for (const NodePtr& child : change.node->value(*change.field).nodes()) {
        visitNodes(*child, [&](const Node& node) {
            m_versionNeeded = std::max(m_versionNeeded, versionNeeded(node));
            return !node.is("X3DGroupingNode");
        });
    }
}

void Workspace::refreshSelection()
{
    const std::size_t before = m_selection.size();
    m_selection = refreshed(std::move(m_selection));
    if (m_selection.size() != before)
        emit selectionChanged();
}

void Workspace::offerVersion()
{
    const Version needed = std::exchange(m_versionNeeded, vrml97);
    const Version version = m_document.scene().version();
    const int step = m_document.history().index();
    emit noticeWithdrawn("refusal");
    // The offer stands until it is taken, or the edit that needs it is undone.
    if (m_versionOffered <= version || step < m_offeredAtStep) {
        emit noticeWithdrawn("version");
        m_versionOffered = vrml97;
    }
    if (needed <= std::max(version, m_versionOffered))
        return;
    m_versionOffered = needed;
    m_offeredAtStep = step;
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

#include "ui/workspace/workspace.h"

#include "core/edit/rules/edit_rules.h"
#include "core/jobs/thread_pool.h"
#include "core/overrides/hidden_objects.h"
#include "core/overrides/hover_preview.h"
#include "render/picking/picking.h"
#include "render/prepared_scene.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/baking.h"
#include "ui/workspace/disk_watcher.h"
#include "ui/workspace/face_picking.h"
#include "ui/workspace/network_fetcher.h"
#include "ui/workspace/panorama_loader.h"
#include "ui/workspace/previews.h"
#include "ui/workspace/projections.h"
#include "ui/workspace/recovery.h"
#include "ui/workspace/scene_lighting.h"
#include "ui/workspace/sky_maker.h"
#include "ui/workspace/view_sampling.h"

#include <algorithm>
#include <utility>

#include <QThread>

namespace patina {

namespace {

std::unique_ptr<PreparedScene> inThisThread(std::unique_ptr<PreparedScene> scene)
{
    scene->moveToThread(QThread::currentThread());
    return scene;
}

} // namespace

std::optional<QString> failureOf(const std::function<void()>& work)
{
    try {
        work();
        return std::nullopt;
    } catch (const EditError& error) {
        return asSentence(error.what());
    } catch (const FileError& error) {
        return toQt(problemOf(error).line());
    } catch (const std::bad_alloc&) {
        return tr("There is not enough memory for that.");
    } catch (const std::exception& error) {
        // The tests fail on this, and the user can still save.
        qCritical("%s", error.what());
        return tr("That could not be done: %1").arg(asSentence(error.what()));
    }
}

Workspace::Workspace(std::unique_ptr<PreparedScene> scene, Previews& previews)
    : m_scene(inThisThread(std::move(scene))), m_document(*m_scene->document),
      m_hiddenObjects(evaluated().addOverride<HiddenObjects>()),
      m_hoverPreview(evaluated().addOverride<HoverPreview>()), m_previews(previews),
      m_problems(document(), std::move(m_scene->problems)), m_panoramas(std::make_unique<PanoramaLoader>(*this)),
      m_sky(std::make_unique<SkyMaker>(*this)), m_facePicking(std::make_unique<FacePicking>(*this)),
      m_sampling(std::make_unique<ViewSampling>(m_notices)), m_projections(std::make_unique<Projections>(document())),
      m_baking(std::make_unique<Baking>(*this))
{
    installEditRules(
        document(),
        {.tellOfBackSide = [this](const std::string& message) { m_notices.post({"back side", asSentence(message)}); },
         .player = &player(),
         .interactiveRules = {
             [this](const std::vector<FieldEdit>& edits) { addEnvironmentLightIfNeeded(*this, edits); },
             [this](const std::vector<FieldEdit>& /*edits*/) { m_versionOffer.raiseFrom40(); }}});
    connect(&document(), &Document::aboutToReplace, this, &Workspace::noteBindings);
    // The choices of most notices refer to nodes of the scene that is going.
    connect(&document(), &Document::aboutToReplace, this,
            [this] { m_notices.withdrawIf([](const Notice& notice) { return !notice.isAboutFile; }); });
    connect(&document(), &Document::replaced, this, &Workspace::restoreSelectionAndBindings);
    connect(&document(), &Document::stepsDropped, this, [this] {
        m_notices.post(
            {"history", tr("The history has reached its memory limit, so its oldest steps can no longer be undone.")});
    });
    connect(&document(), &Document::settled, this, &Workspace::refreshSelection);
    connect(&document().history(), &QUndoStack::indexChanged, this, [this] { m_notices.withdraw("refusal"); });

    // The wait lets the scene's first frame, or a run of edits, have the cores.
    m_pickingDelay.setSingleShot(true);
    m_pickingDelay.callOnTimeout(this, [this] { m_pickingPreparation = prepareForPicking(drawList()); });
    m_pickingDelay.start(std::chrono::milliseconds(300));
    connect(&document(), &Document::settled, this, [this] { m_pickingDelay.start(); });
}

Workspace::~Workspace()
{
    close();
    // Some members are destroyed after this body has run, and must get no more signals from the scene.
    for (const QObject* part : std::initializer_list<const QObject*>{&document(), &document().history(), &player()})
        part->disconnect();
    m_scene->moveToThread(nullptr);
    freeInPool(std::move(m_scene));
}

Player& Workspace::player() const
{
    return m_scene->player;
}

DrawList& Workspace::drawList() const
{
    return m_scene->list;
}

EvaluatedScene& Workspace::evaluated() const
{
    return drawList().scene();
}

Bindings& Workspace::bindings() const
{
    return drawList().bindings();
}

bool Workspace::isInMotion() const
{
    return document().isInGesture() || player().isRunning() || m_isScrubbing;
}

void Workspace::start()
{
    m_diskWatcher = std::make_unique<DiskWatcher>(*this);
    m_recovery = std::make_unique<Recovery>(*this);
    m_network = std::make_unique<NetworkFetcher>(*this);
}

void Workspace::close()
{
    m_problems.disconnect();

    m_baking->cancel();
    m_pickingDelay.stop();
    m_pickingPreparation.cancel();
    m_network.reset();
    m_recovery.reset();
    m_diskWatcher.reset();
    player().stop();
    select({});
    m_notices.withdrawIf([](const Notice&) { return true; });
    emit closed();
}

void Workspace::setInFront(bool inFront)
{
    m_isInFront = inFront;
    if (inFront)
        emit cameToFront();
    else
        player().pause();
}

PictureMaker* Workspace::pictureMaker()
{
    return m_previews.pictureMaker();
}

Thumbnailer& Workspace::thumbnailer()
{
    return m_previews.thumbnailer();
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
    const bool hasMoved = m_camera.toWorld != camera.toWorld;
    m_camera = camera;
    if (hasMoved)
        emit cameraChanged();
}

Path Workspace::focus() const
{
    return m_selection.empty() ? Path(document().content()) : m_selection.back();
}

bool Workspace::attempt(const std::function<void()>& edits)
{
    const std::optional<QString> failure = failureOf(edits);
    if (failure)
        m_notices.post({"refusal", *failure});
    return !failure;
}

std::vector<Path> Workspace::chosenBindables() const
{
    std::vector<Path> chosen;
    Bindings& bindings = drawList().bindings();
    for (const Id type : {Id("X3DViewpointNode"), Id("X3DBackgroundNode"), Id("Fog"), Id("NavigationInfo")}) {
        if (const Occurrence* bound = bindings.bound(type); bound && bound != bindings.bindables(type).front())
            chosen.push_back(drawList().flat().pathOf(*bound));
    }
    return chosen;
}

void Workspace::noteBindings()
{
    m_hiddenObjects.showAll();
    m_bound = chosenBindables();
}

void Workspace::restoreSelectionAndBindings()
{
    const NodePtr content = document().content();
    for (Path& path : m_selection)
        path = path.counterpartIn(content);
    std::erase_if(m_selection, std::mem_fn(&Path::isNull));
    for (const Path& old : std::exchange(m_bound, {})) {
        if (const Path path = old.counterpartIn(content); !path.isNull() && isBindable(path.node()->role()))
            drawList().bindings().bind(path.node());
    }
}

void Workspace::refreshSelection()
{
    const std::size_t before = m_selection.size();
    m_selection = refreshed(std::move(m_selection));
    if (m_selection.size() != before)
        emit selectionChanged();
}

} // namespace patina

#include "ui/workspace/sky_maker.h"

#include "core/base/assign.h"
#include "core/edit/environment/background_edits.h"
#include "core/edit/environment/day_edits.h"
#include "core/edit/environment/relighting.h"
#include "core/edit/recipe_edits.h"
#include "core/play/player.h"
#include "core/sky/sky_faces.h"
#include "render/picking/view_survey.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"
#include "ui/workspace/image_reading.h"
#include "ui/workspace/scene_lighting.h"

#include <QGuiApplication>
#include <QScopeGuard>

#include <ranges>
#include <utility>

namespace patina {
namespace {

/// These faces take a tenth of the time of the final ones, and are shown while those are painted.
constexpr int interimSkySide = 320;

} // namespace

SkyMaker::SkyMaker(Workspace& workspace) : m_workspace(workspace)
{
    m_delay.setSingleShot(true);
    m_delay.callOnTimeout(this, &SkyMaker::followHistory);
    // A recovery copy may hold a draft, and so may any step of the history.
    m_delay.start(0);
    connect(&workspace.document(), &Document::settled, this, [this] { m_delay.start(0); });
    connect(&workspace, &Workspace::closed, this, &SkyMaker::stop);
    connect(&workspace, &Workspace::closed, &m_delay, &QTimer::stop);
}

bool SkyMaker::isShown() const
{
    return boundTarget(m_workspace, "Background") &&
           computedSkyOf(m_workspace.document(), shownNode(m_workspace, "Background"));
}

SkySettings SkyMaker::settings() const
{
    const std::optional<AtmosphereParts> parts = editablePartsInView(m_workspace);
    return parts ? shownSkySettings(m_workspace.document(), *parts) : SkySettings();
}

void SkyMaker::edit(const std::function<void(const AtmosphereParts&)>& edits)
{
    stop();
    // A key is made at the time that is shown.
    if (skyTrackOf(m_workspace) && m_workspace.player().state() == Player::State::Playing)
        m_workspace.player().pause();
    AtmosphereParts parts = partsInView(m_workspace);
    parts.cache = &m_cache;
    const bool wasComputed = isShown();
    const NodePtr old = hasOwnPanorama(m_workspace.document(), parts.background.node())
                            ? std::make_shared<Node>(parts.background.node())
                            : nullptr;
    edits(parts);
    if (old && faceUrl(*old, Face::Front) != faceUrl(shownNode(m_workspace, "Background"), Face::Front))
        m_replaced = old;
    m_offersRelighting = m_offersRelighting || !wasComputed;
}

void SkyMaker::change(const SkySettings& settings)
{
    edit([&](const AtmosphereParts& parts) { setComputedSky(m_workspace.document(), parts, settings); });
}

void SkyMaker::apply(const Atmosphere& preset)
{
    edit([&](const AtmosphereParts& parts) { applyAtmosphere(m_workspace.document(), parts, preset); });
    m_offersRelighting = true;
    offerToReplaceLight(m_workspace, LightSource::Sky);
}

void SkyMaker::animateDay()
{
    edit([&](const AtmosphereParts& parts) {
        patina::animateDay(m_workspace.document(), parts, settings().onClockInPlace());
    });
    m_workspace.player().stop();
    m_workspace.player().play();
}

/// Notices wait for the end of a drag, because they move the viewport.
void SkyMaker::followHistory()
{
    Document& document = m_workspace.document();
    if (document.isInGesture()) {
        m_delay.start(std::chrono::milliseconds(50));
        return;
    }
    if (const NodePtr old = std::exchange(m_replaced, nullptr);
        old && faceUrl(*old, Face::Front) != faceUrl(shownNode(m_workspace, "Background"), Face::Front))
        offerPanoramaBack(*old);
    if (std::exchange(m_offersRelighting, false) && !m_hasDeclinedRelighting && isShown())
        offerToRelight();

    const std::optional<SkyRecipe> draft = draftSkyOf(document);
    if (!draft)
        stop();
    else if (m_painting.isEmpty() || draft->images != m_paintedDraft)
        paint(*draft, interimSkySide);
    else if (!m_painting.isRunning())
        takePainted();
}

void SkyMaker::offerPanoramaBack(const Node& old)
{
    const auto putBack = [this, old] {
        m_workspace.attempt(
            [&] { restorePanorama(m_workspace.document(), requiredBoundTarget(m_workspace, "Background"), old); });
    };
    m_workspace.notices().post({"panorama",
                                tr("The new sky has replaced the scene's own panorama."),
                                {{tr("Put the panorama back"), putBack}}});
}

bool SkyMaker::offerToRelight()
{
    const auto findParts = [this] {
        return relightingOf(m_workspace.document(), surveyOf(m_workspace.drawList(), m_workspace.camera()).skyShapes);
    };
    const Relighting found = findParts();
    if (found.isEmpty()) {
        m_workspace.notices().withdraw("relight");
        return false;
    }
    // The parts are found again at the click, since the scene may have changed by then.
    const auto choice = [=, this](const QString& label, Relighting (*chosenOf)(Relighting)) {
        return Notice::Choice{label, [=, this] {
                                  const Relighting parts = findParts();
                                  m_workspace.attempt([&] { relight(m_workspace.document(), chosenOf(parts)); });
                                  if (!offerToRelight() && !parts.remainder().empty())
                                      m_workspace.notices().post({"relight", asSentence(parts.remainder())});
                              }};
    };
    std::vector<Notice::Choice> choices;
    if (!found.lights.empty())
        choices.push_back(
            choice(tr("Dim the lights"), [](Relighting all) { return Relighting{std::move(all.lights), {}, {}}; }));
    if (!found.unlitShapes.empty())
        choices.push_back(choice(tr("Light the shapes"),
                                 [](Relighting all) { return Relighting{{}, std::move(all.unlitShapes), {}}; }));
    if (!found.skyShapes.empty())
        choices.push_back(choice(tr("Hide the old sky"),
                                 [](Relighting all) { return Relighting{{}, {}, std::move(all.skyShapes)}; }));
    if (choices.size() > 1)
        choices.insert(choices.begin(), choice(tr("Relight all"), [](Relighting all) { return all; }));
    m_workspace.notices().post(
        {"relight", asSentence(found.summary()), std::move(choices), [this] { m_hasDeclinedRelighting = true; }});
    return true;
}

void SkyMaker::paint(const SkyRecipe& draft, int side)
{
    const auto paintAndDecode = [settings = draft.settings, side](const Progress& proceeds) {
        Painted painted{skyFaceUrls(settings, side, proceeds), std::make_shared<Assets>()};
        const auto urls = painted.urls | std::views::values;
        decodeImages(*painted.decoded, {urls.begin(), urls.end()});
        return painted;
    };
    m_paintedDraft = draft.images;
    m_paintedSide = side;
    // Without a graphics card, each repaint of a progress bar takes a good part of the cores. So there are few steps.
    const auto report = [this, side](float share) {
        if (setIfChanged(m_stepsDone, side == finalSkySide ? 1 + static_cast<int>(4.9F * share) : 0))
            emit progressed(static_cast<float>(m_stepsDone) / 6);
    };
    m_stepsDone = -1;
    m_painting = {paintAndDecode, {this, [this] { followHistory(); }, report}};
    report(0);
}

void SkyMaker::takePainted()
{
    Document& document = m_workspace.document();
    const bool isFinal = m_paintedSide == finalSkySide;
    const bool works = m_workspace.attempt([&] {
        const Painted painted = m_painting.take();
        document.expansion().assets().takeImagesOf(*painted.decoded);
        replaceDraftFaces(document, painted.urls, isFinal);
    });
    if (const std::optional<SkyRecipe> draft = draftSkyOf(document); works && draft && !isFinal)
        paint(*draft, finalSkySide);
    else
        emit progressed(1);
}

void SkyMaker::finish()
{
    Document& document = m_workspace.document();
    const std::optional<SkyRecipe> draft = document.isInGesture() ? std::nullopt : draftSkyOf(document);
    if (!draft)
        return;
    QGuiApplication::setOverrideCursor(Qt::WaitCursor);
    const auto restoreCursor = qScopeGuard(&QGuiApplication::restoreOverrideCursor);
    if (m_painting.isEmpty() || draft->images != m_paintedDraft || m_paintedSide != finalSkySide)
        paint(*draft, finalSkySide);
    takePainted();
}

void SkyMaker::stop()
{
    if (m_painting.isEmpty())
        return;
    m_painting.cancel();
    emit progressed(1);
}

} // namespace patina

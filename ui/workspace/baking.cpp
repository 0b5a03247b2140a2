#include "ui/workspace/baking.h"

#include "core/bake/baker.h"
#include "core/bake/fingerprint.h"
#include "core/edit/bake/baked_nodes.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/edit/structure/prototype_edits.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/overrides/bake_preview.h"
#include "core/scene/graph.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/lost_parts.h"
#include "ui/workspace/workspace.h"

#include <algorithm>

namespace patina {

namespace {

/// The share of a bake's time that passes before its rough result.
constexpr float roughShare = 0.4F;
constexpr const char* bakeTopic = "bake";

/// Finds the first use of each of many nodes in one walk.
std::vector<Path> firstUsesOf(const NodePtr& content, NodeSet wanted)
{
    std::vector<Path> found;
    NodeSet seen;
    const std::function<void(const Path&)> visit = [&](const Path& path) {
        if (wanted.erase(path.node().get()) > 0)
            found.push_back(path);
        if (wanted.empty() || !seen.insert(path.node().get()).second)
            return;
        for (const auto& [field, value] : path.node()->setFields()) {
            for (std::size_t i = 0; i < value.nodes().size(); ++i)
                visit(path.child(*field, i));
        }
    };
    visit(Path(content));
    return found;
}

} // namespace

Baking::Baking(Workspace& workspace)
    : m_workspace(workspace), m_preview(workspace.evaluated().addOverride<BakePreview>())
{
    for (QTimer* delay : {&m_restartDelay, &m_checkDelay}) {
        delay->setSingleShot(true);
        delay->setInterval(std::chrono::milliseconds(300));
    }
    m_restartDelay.callOnTimeout(this, &Baking::startJob);
    m_checkDelay.callOnTimeout(this, &Baking::checkState);
    connect(&workspace.document(), &Document::changed, this, [this] {
        m_isEdited = true;
        m_preview.end();
    });
    connect(&workspace.document(), &Document::settled, this, &Baking::follow);
}

std::optional<BakeSettings> Baking::settings() const
{
    if (m_isRunning)
        return m_settings;
    const std::optional<BakeRecipe> recipe = BakeRecipe::of(*m_workspace.document().content());
    return recipe && recipe->settings.bakesAny() ? std::optional(recipe->settings) : std::nullopt;
}

BakeState Baking::state()
{
    if (!m_state)
        m_state = bakeStateOf(m_workspace.document());
    return *m_state;
}

void Baking::follow(bool structureChanged)
{
    // The job's addresses may no longer lead to the same shapes.
    if (m_isRunning && structureChanged) {
        m_job.cancel();
        m_restartDelay.start();
    }
    m_checkDelay.start();
}

void Baking::checkState()
{
    if (m_workspace.document().isInGesture()) {
        m_checkDelay.start();
        return;
    }
    const std::optional<BakeState> before = std::exchange(m_state, {});
    // After an undo, the report may be that of a bake which the scene no longer has.
    if (const std::optional<BakeRecipe> recipe = BakeRecipe::of(*m_workspace.document().content());
        m_isEdited && (!recipe || recipe->fingerprint != m_reportedFingerprint))
        keepReport({});
    if (!m_isRunning && state() != BakeState::OutOfDate)
        m_workspace.notices().withdraw(bakeTopic);
    else if (!m_isRunning && before != BakeState::OutOfDate && settings())
        m_workspace.notices().post({bakeTopic,
                                    tr("The bake is out of date, because the scene has changed."),
                                    {{tr("Bake again"), [this] { redo(); }}}});
    emit changed();
}

void Baking::start(BakeSettings settings)
{
    m_settings = std::move(settings);
    m_isRunning = true;
    m_postsProgress = false;
    m_workspace.notices().withdraw(bakeTopic);
    startJob();
    emit changed();
}

void Baking::redo()
{
    const std::optional<BakeSettings> last = settings();
    if (!last)
        return;
    start(*last);
    m_postsProgress = true;
    postProgress();
}

void Baking::postProgress()
{
    m_workspace.notices().post({bakeTopic,
                                tr("Baking the scene: %1%").arg(static_cast<int>(m_progress * 10) * 10),
                                {{tr("Cancel"), [this] { cancel(); }}},
                                [this] { m_postsProgress = false; }});
}

void Baking::cancel()
{
    m_job.cancel();
    m_restartDelay.stop();
    m_preview.end();
    if (!std::exchange(m_isRunning, false))
        return;
    m_workspace.notices().withdraw(bakeTopic);
    emit changed();
}

JobListener Baking::listenerFor(void (Baking::*next)(), float from, float to)
{
    return {this, [this, next] { (this->*next)(); },
            [this, from, to](float share) {
                const float before = std::exchange(m_progress, from + (to - from) * share);
                if (m_postsProgress && static_cast<int>(before * 10) != static_cast<int>(m_progress * 10))
                    postProgress();
                emit progressed();
            }};
}

void Baking::startJob()
{
    Document& document = m_workspace.document();
    if (document.isInGesture()) {
        m_restartDelay.start();
        return;
    }
    m_preview.end();
    m_isEdited = false;
    m_progress = 0;
    emit progressed();
    std::erase_if(m_settings.groundUnder, [&](const NodePtr& node) { return document.useCount(*node) == 0; });

    // The job gets a copy of the scene, from which it first removes the present bake.
    Copies copies;
    const auto scene = std::make_shared<Scene>(document.scene());
    scene->root = deepCopy(*scene->root, copies);
    BakeSettings settings = m_settings;
    for (NodePtr& node : settings.groundUnder)
        node = copies.at(node.get());
    const auto work = [scene, settings, path = document.path(),
                       assets = document.expansion().assets()](const Progress& proceeds) {
        Document copy(std::move(*scene), path);
        copy.expansion().assets() = assets;
        removeBake(copy);
        const auto baker = std::make_shared<Baker>(copy, settings, partOf(proceeds, 0, 0.7F));
        return Step{baker, baker->rough(partOf(proceeds, 0.7F, 1))};
    };
    m_job = {work, listenerFor(&Baking::showRough, 0, roughShare)};
}

void Baking::showRough()
{
    Step step;
    if (!m_workspace.attempt([&] { step = m_job.take(); })) {
        cancel();
        return;
    }
    if (!m_isEdited) {
        BakedNodes nodes(m_workspace.document().scene(), step.bake);
        std::vector<BakePreview::Shape> shapes;
        for (const BakedShape& baked : step.bake.shapes) {
            if (const Path path = pathAt(m_workspace.document(), baked.address);
                !path.isNull() && path.node()->is(NodeRole::Shape))
                shapes.push_back({path, nodes.copyOf(path.node(), baked, *path.place().field)});
        }
        m_preview.show(shapes, nodes.ground());
    }
    m_job = {
        [baker = std::move(step.baker)](const Progress& proceeds) { return Step{nullptr, baker->finish(proceeds)}; },
        listenerFor(&Baking::finish, roughShare, 1)};
}

void Baking::finish()
{
    Document& document = m_workspace.document();
    // The bake must not become a part of a drag's undo step.
    if (document.isInGesture()) {
        QTimer::singleShot(m_restartDelay.interval(), this, [this] {
            if (!m_job.isEmpty() && !m_job.isRunning() && m_progress >= roughShare)
                finish();
        });
        return;
    }
    Step step;
    const bool hasResult = m_workspace.attempt([&] { step = m_job.take(); });
    if (hasResult && m_isEdited && fingerprintOf(document, m_settings) != step.bake.fingerprint) {
        startJob();
        return;
    }
    m_isRunning = m_isEdited = false;
    m_preview.end();
    m_workspace.notices().withdraw(bakeTopic);
    if (hasResult) {
        keepReport(step.bake);
        keepingSelection([&] { applyBake(document, step.bake, m_settings); });
    }
    checkState();
}

void Baking::keepReport(const Bake& bake)
{
    m_leftOut = bake.leftOut;
    m_notes = bake.notes;
    m_reportedFingerprint = bake.fingerprint;
    m_lightsWithShadows.clear();
    for (const Address& light : bake.lightsWithShadows) {
        if (const Path path = pathAt(m_workspace.document(), light); !path.isNull())
            m_lightsWithShadows.emplace_back(path.node());
    }
    m_nodesLeftOut.clear();
    for (const LeftOut& group : m_leftOut) {
        for (const Address& address : group.addresses) {
            if (const Path path = pathAt(m_workspace.document(), address); !path.isNull())
                m_nodesLeftOut[group.reason].emplace_back(path.node());
        }
    }
}

/// Baking moves nodes into Switches, and removing a bake moves them out, which ends their paths.
void Baking::keepingSelection(const std::function<void()>& edit)
{
    const std::vector<Path> selected = m_workspace.selection();
    m_workspace.attempt(edit);
    if (m_workspace.selection().size() == selected.size())
        return;
    NodeSet nodes;
    for (const Path& path : selected)
        nodes.insert(path.node().get());
    m_workspace.select(firstUsesOf(m_workspace.document().content(), std::move(nodes)));
}

void Baking::remove()
{
    cancel();
    keepReport({});
    keepingSelection([this] { removeBake(m_workspace.document()); });
    checkState();
}

Value::Nodes Baking::lightsWithShadows() const
{
    Value::Nodes lights;
    for (const std::weak_ptr<Node>& held : m_lightsWithShadows) {
        if (const NodePtr light = held.lock(); light && light->flag("shadows"))
            lights.push_back(light);
    }
    return lights;
}

std::vector<Path> Baking::pathsLeftOut(LeftOut::Reason reason) const
{
    NodeSet nodes;
    if (const auto found = m_nodesLeftOut.find(reason); found != m_nodesLeftOut.end()) {
        for (const std::weak_ptr<Node>& node : found->second)
            nodes.insert(node.lock().get());
    }
    nodes.erase(nullptr);
    return firstUsesOf(m_workspace.document().content(), std::move(nodes));
}

void Baking::takeIn(LeftOut::Reason reason)
{
    Document& document = m_workspace.document();
    const bool areInlines = reason == LeftOut::Reason::InInline;
    std::set<std::string> refusals;
    Problems losses;
    bool hasChanged = false;
    document.edit(areInlines ? tr("Embed the Inlines") : tr("Unpack the prototypes"), [&] {
        for (const Path& path : pathsLeftOut(reason)) {
            // One that is refused changes nothing, and does not stop the others.
            try {
                if (areInlines)
                    std::ranges::move(embedInline(document, Path::find(document.content(), *path.node())).losses,
                                      std::back_inserter(losses));
                else
                    unpackInstance(document, path.node());
                hasChanged = true;
            } catch (const EditError& error) {
                refusals.insert(error.what());
            }
        }
    });
    postLosses(m_workspace, folded(std::move(losses)));
    if (!refusals.empty()) {
        QString text = asSentence(*refusals.begin());
        if (refusals.size() > 1)
            text += ' ' + tr("Others were left as they are too; the Bake section lists them.");
        m_workspace.notices().post({"refusal", text});
    }
    if (hasChanged)
        start(m_settings);
}

} // namespace patina

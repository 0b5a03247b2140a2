#include "ui/workspace/bound_nodes.h"

#include "core/base/text.h"
#include "core/play/player.h"
#include "render/batching/draw_list.h"
#include "render/picking/view_survey.h"
#include "ui/widgets/widgets.h"

#include <QEvent>

#include <utility>

namespace patina {
namespace {

EditTarget targetForNewNode(Workspace& workspace, Id type)
{
    return {Path(workspace.document().content()), {{"children", type}}};
}

/// An empty scene counts as deep as a preset's.
double fogDistanceAhead(Workspace& workspace, double distance)
{
    const Camera& camera = workspace.camera();
    const double inFog = fogDistanceTo(workspace, camera.position() + camera.forward() * static_cast<float>(distance));
    return inFog > 0 ? inFog : Atmosphere::nominalDepth;
}

class SceneFollower final : public QObject {
public:
    SceneFollower(Workspace& workspace, QWidget* widget, std::function<void()> refresh)
        : QObject(widget), m_refresh(std::move(refresh))
    {
        m_delay.setSingleShot(true);
        m_delay.callOnTimeout(this, [this, widget, &workspace] {
            // What is scrolled out of sight waits for the end of a drag.
            if (workspace.document().isInGesture() && widget->visibleRegion().isEmpty())
                m_delay.start(100);
            else
                m_refresh();
        });
        connect(&workspace.drawList().scene(), &EvaluatedScene::changed, this, [this, widget] {
            if (widget->isVisible())
                m_delay.start(0);
        });
        widget->installEventFilter(this);
    }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override
    {
        if (event->type() == QEvent::Show)
            m_delay.start(0);
        return false;
    }

private:
    std::function<void()> m_refresh;
    QTimer m_delay;
};

class BoundForm final : public QWidget {
public:
    BoundForm(Workspace& workspace, Id type, std::function<void(QVBoxLayout&, const EditTarget&)> fill)
        : m_workspace(workspace), m_type(type), m_fill(std::move(fill))
    {
        column(this);
        followScene(workspace, this, [this] { rebuildIfOutdated(); });
    }

private:
    void rebuildIfOutdated()
    {
        // The target resolves to the node that its first edit has made, so the form is kept and that edit's drag goes
        // on.
        const std::optional<EditTarget> bound = boundTarget(m_workspace, m_type);
        const bool isSame = bound && m_target ? &bound->node() == &m_target->node() && bound->path() == m_target->path()
                                              : !bound && !m_target;
        if (m_content && isSame)
            return;
        m_target = bound;
        discard(std::exchange(m_content, new QWidget));
        QVBoxLayout* rows = column(m_content, 2);
        if (bound)
            m_fill(*rows, *bound);
        else
            rows->addWidget(hintLabel(tr("This node is in an Inline or a prototype, so it cannot be edited here.")));
        layout()->addWidget(m_content);
    }

    Workspace& m_workspace;
    Id m_type;
    std::function<void(QVBoxLayout&, const EditTarget&)> m_fill;
    std::optional<EditTarget> m_target;
    QWidget* m_content = nullptr;
};

} // namespace

Id stackOf(Id type)
{
    return type == Id("Background") ? Id("X3DBackgroundNode") : type;
}

const Node& shownNode(Workspace& workspace, Id type)
{
    const Occurrence* bound = workspace.drawList().bindings().bound(stackOf(type));
    return bound ? *bound->node : targetForNewNode(workspace, type).node();
}

std::optional<EditTarget> boundTarget(Workspace& workspace, Id type)
{
    const Occurrence* bound = workspace.drawList().bindings().bound(stackOf(type));
    if (!bound)
        return targetForNewNode(workspace, type);
    const Path path = workspace.drawList().flat().pathOf(*bound);
    return path.node() == bound->node ? std::optional<EditTarget>(path) : std::nullopt;
}

EditTarget requiredBoundTarget(Workspace& workspace, Id type)
{
    if (const auto target = boundTarget(workspace, type))
        return *target;
    throw EditError(tr("the %1 is in an Inline or a prototype, so it cannot be edited here")
                        .arg(toQt(shownNode(workspace, type).type().name)));
}

double fogDistanceTo(Workspace& workspace, glm::vec3 point)
{
    const Occurrence* fog = workspace.drawList().bindings().bound("Fog");
    const glm::dmat3 toFog =
        fog && glm::determinant(fog->world) != 0 ? glm::inverse(glm::dmat3(fog->world)) : glm::dmat3(1);
    const double distance = glm::length(toFog * glm::dvec3(point - workspace.camera().position()));
    return std::isfinite(distance) ? distance : 0;
}

double reachOfScene(Workspace& workspace)
{
    return fogDistanceAhead(workspace, workspace.drawList().reachFrom(workspace.camera().position()));
}

double depthInView(Workspace& workspace)
{
    return fogDistanceAhead(workspace, surveyOf(workspace.drawList(), workspace.camera()).depth);
}

std::optional<Track> skyTrackOf(Workspace& workspace)
{
    const Node& background = shownNode(workspace, "Background");
    return background.name().empty() ? std::nullopt
                                     : trackOf(workspace.document(), workspace.player().wiring(), background,
                                               background.requiredField("skyColor"));
}

AtmosphereParts partsInView(Workspace& workspace)
{
    const std::optional<Track> sky = skyTrackOf(workspace);
    return {requiredBoundTarget(workspace, "Background"),
            requiredBoundTarget(workspace, "Fog"),
            requiredBoundTarget(workspace, "NavigationInfo"),
            [&workspace] { return depthInView(workspace); },
            workspace.camera().forward(),
            workspace.camera().position(),
            sky ? sky->fractionIn(workspace.player()) : 0};
}

std::optional<AtmosphereParts> editablePartsInView(Workspace& workspace)
{
    const bool areOwn = boundTarget(workspace, "Background") && boundTarget(workspace, "Fog") &&
                        boundTarget(workspace, "NavigationInfo");
    return areOwn ? std::optional(partsInView(workspace)) : std::nullopt;
}

void followScene(Workspace& workspace, QWidget* widget, const std::function<void()>& refresh)
{
    new SceneFollower(workspace, widget, refresh);
    refresh();
}

QWidget* makeBoundForm(Workspace& workspace, Id type, const std::function<void(QVBoxLayout&, const EditTarget&)>& fill)
{
    return new BoundForm(workspace, type, fill);
}

} // namespace patina

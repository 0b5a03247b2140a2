#include "environment/bound_nodes.h"

#include "common/widgets.h"
#include "schema/text.h"

#include <QEvent>

#include <utility>

namespace patina {
namespace {

Subject toBeMade(Workspace& workspace, Id type)
{
    return {Path(workspace.document().content()), {{"children", type}}};
}

class SceneFollower final : public QObject {
public:
    SceneFollower(Workspace& workspace, QWidget* widget, std::function<void()> refresh)
        : QObject(widget), m_refresh(std::move(refresh))
    {
        m_soon.setSingleShot(true);
        m_soon.callOnTimeout(this, m_refresh);
        connect(&workspace.drawList(), &DrawList::changed, this, [this, widget] {
            if (widget->isVisible())
                m_soon.start();
        });
        widget->installEventFilter(this);
    }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override
    {
        if (event->type() == QEvent::Show)
            m_soon.start();
        return false;
    }

private:
    std::function<void()> m_refresh;
    QTimer m_soon;
};

class BoundForm final : public QWidget {
public:
    BoundForm(Workspace& workspace, Id type, std::function<void(QVBoxLayout&, const Subject&)> fill)
        : m_workspace(workspace), m_type(type), m_fill(std::move(fill))
    {
        column(this);
        connect(&workspace.document(), &Document::aboutToReset, this,
                [this] { discard(std::exchange(m_content, nullptr)); });
        followScene(workspace, this, [this] { rebuildIfOutdated(); });
    }

private:
    void rebuildIfOutdated()
    {
        // A subject finds the node that its own first edit has made, so that edit's drag goes on.
        const std::optional<Subject> bound = boundSubject(m_workspace, m_type);
        const bool isSame = bound && m_subject
                                ? &bound->node() == &m_subject->node() && bound->path() == m_subject->path()
                                : !bound && !m_subject;
        if (m_content && isSame)
            return;
        m_subject = bound;
        discard(std::exchange(m_content, new QWidget));
        QVBoxLayout* rows = column(m_content, 2);
        if (bound)
            m_fill(*rows, *bound);
        else
            rows->addWidget(hintLabel("This one is set in an Inline or a prototype."));
        layout()->addWidget(m_content);
    }

    Workspace& m_workspace;
    Id m_type;
    std::function<void(QVBoxLayout&, const Subject&)> m_fill;
    std::optional<Subject> m_subject;
    QWidget* m_content = nullptr;
};

} // namespace

Id stackOf(Id type)
{
    return type == Id("Background") ? Id("X3DBackgroundNode") : type;
}

const Node& shownNode(Workspace& workspace, Id type)
{
    const Occurrence* bound = workspace.drawList().bound(stackOf(type));
    return bound ? *bound->node : toBeMade(workspace, type).node();
}

std::optional<Subject> boundSubject(Workspace& workspace, Id type)
{
    const Occurrence* bound = workspace.drawList().bound(stackOf(type));
    if (!bound)
        return toBeMade(workspace, type);
    const Path path = workspace.drawList().pathOf(*bound);
    return path.node() == bound->node ? std::optional<Subject>(path) : std::nullopt;
}

Subject editedSubject(Workspace& workspace, Id type)
{
    if (const auto subject = boundSubject(workspace, type))
        return *subject;
    throw EditError(concat("the ", shownNode(workspace, type).type().name, " is set in an Inline or a prototype"));
}

double fogDistanceTo(Workspace& workspace, glm::vec3 point)
{
    const Occurrence* fog = workspace.drawList().bound("Fog");
    const glm::mat3 toWorld = fog && glm::determinant(fog->world) != 0 ? glm::mat3(fog->world) : glm::mat3(1);
    const double distance = glm::length(glm::inverse(glm::dmat3(toWorld)) *
                                        (glm::dvec3(point) - glm::dvec3(workspace.camera().position())));
    return std::isfinite(distance) ? distance : 0;
}

double reachOfScene(Workspace& workspace)
{
    DrawList& list = workspace.drawList();
    const glm::vec3 eye = workspace.camera().position();
    float reach = 0;
    for (const DrawItem* piece : list.pieces()) {
        // A floor that runs to the horizon, or a room around the viewer, counts for only a part of its size.
        const Box box = list.boundsOfPieces({piece});
        const float away = box.isEmpty() ? 0 : glm::distance(eye, box.center());
        reach = std::max({reach, away + std::min(away, box.radius()), box.radius() / 3});
    }
    const double distance = fogDistanceTo(workspace, eye + workspace.camera().forward() * reach);
    return distance > 0 ? distance : 10;
}

void followScene(Workspace& workspace, QWidget* widget, const std::function<void()>& refresh)
{
    new SceneFollower(workspace, widget, refresh);
    refresh();
}

QWidget* makeBoundForm(Workspace& workspace, Id type, const std::function<void(QVBoxLayout&, const Subject&)>& fill)
{
    return new BoundForm(workspace, type, fill);
}

} // namespace patina

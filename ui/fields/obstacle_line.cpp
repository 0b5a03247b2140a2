#include "ui/fields/obstacle_line.h"

#include "core/base/assign.h"
#include "core/check/obstacles.h"
#include "render/batching/draw_list.h"
#include "ui/fields/field_binding.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"

#include <QPushButton>

namespace patina {

namespace {

/// Returns an obstacle for each node, or none if the field has an effect in any of them.
std::vector<Obstacle> obstaclesOf(const FieldBinding& binding)
{
    std::vector<Obstacle> obstacles;
    for (const EditTarget& target : binding.targets()) {
        std::optional<Obstacle> obstacle = obstacleTo(binding.workspace().drawList().scene(), target, binding.field());
        if (!obstacle)
            return {};
        obstacles.push_back(std::move(*obstacle));
    }
    return obstacles;
}

} // namespace

ObstacleLine::ObstacleLine(FieldBinding& binding) : m_binding(binding)
{
    column(this)->setContentsMargins(formIndent, 0, 4, 2);
    // The history changes when a drag has ended, so no row moves under the pointer.
    connect(&binding.workspace().document().history(), &QUndoStack::indexChanged, this, &ObstacleLine::refresh);
    refresh();
}

void ObstacleLine::refresh()
{
    const std::vector<Obstacle> obstacles = obstaclesOf(m_binding);
    const Obstacle first = obstacles.empty() ? Obstacle() : obstacles.front();
    if (setIfChanged(m_shown, first.reason + first.remedy)) {
        discard(std::exchange(m_content, new QWidget));
        QLabel* reason = hintLabel(first.reason);
        reason->setObjectName("obstacle");
        QHBoxLayout* line = row({reason}, m_content, 6);
        line->setStretch(0, 1);
        if (first.apply) {
            QPushButton* button = commandButton(first.remedy, this, [this] { remedy(); });
            button->setProperty("role", "link");
            line->addWidget(button);
        }
        layout()->addWidget(m_content);
    }
    // Showing a widget that has no parent yet would make it a window.
    if (obstacles.empty() || parentWidget())
        setHidden(obstacles.empty());
}

void ObstacleLine::remedy()
{
    const std::vector<Obstacle> obstacles = obstaclesOf(m_binding);
    Document& document = m_binding.workspace().document();
    m_binding.attempt([&] {
        document.edit(tr("Make %1 take effect").arg(toQt(m_binding.field().name)), [&] {
            for (const Obstacle& obstacle : obstacles) {
                if (obstacle.apply && obstacle.remedy == obstacles.front().remedy)
                    obstacle.apply(document);
            }
        });
    });
}

} // namespace patina

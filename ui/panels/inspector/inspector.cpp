#include "ui/panels/inspector/inspector.h"

#include "core/edit/material/shapes.h"
#include "core/scene/graph.h"
#include "ui/fields/node_form.h"
#include "ui/panels/inspector/inspector_header.h"
#include "ui/panels/inspector/place_section.h"
#include "ui/panels/inspector/route_list.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"

#include <QKeyEvent>
#include <QPushButton>
#include <QScrollArea>

#include <algorithm>
#include <utility>

namespace patina {

namespace {

/// The appearance panel is slow to make for more shapes than this, so it is then shown only on request.
constexpr int maxShapesUnasked = 200;

/// Counts the shapes, but stops just past maxShapesUnasked.
int countShapes(const std::vector<Path>& paths)
{
    int count = 0;
    for (const Path& path : paths) {
        visitNodes(*path.node(), [&](const Node& node) {
            const bool isShape = count <= maxShapesUnasked && node.is(NodeRole::Shape) && !node.isReference();
            count += isShape ? 1 : 0;
            return !isShape && count <= maxShapesUnasked && !node.type().isStatement();
        });
    }
    return count;
}

} // namespace

Inspector::Inspector(CurrentWorkspace& workspace, const FieldOverrides& overrides)
    : m_workspace(workspace), m_overrides(overrides), m_top(column(nullptr, 6)),
      m_search(searchBox(tr("Find a field"))), m_hint(plainLabel({}, "dim"))
{
    m_top->setContentsMargins(8, 2, 8, 0);
    m_top->addWidget(m_search);
    setFocusProxy(m_search);

    auto* page = new QWidget;
    m_scrolled = column(page);
    m_scrolled->setContentsMargins(8, 0, 3, 8);
    m_hint->setWordWrap(true);
    m_hint->setAlignment(Qt::AlignCenter);
    m_hint->setMargin(16);
    m_scrolled->addWidget(m_hint);
    m_scrolled->addStretch();
    auto* scroll = new QScrollArea;
    scroll->setWidget(page);
    scroll->setWidgetResizable(true);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll->setMinimumWidth(fontMetrics().horizontalAdvance('x') * 40);

    QVBoxLayout* layout = column(this, 6);
    layout->addLayout(m_top);
    layout->addWidget(scroll);

    workspace.connectTo(&Workspace::selectionChanged, this, &Inspector::rebuild);
    connect(&workspace, &CurrentWorkspace::switched, this, &Inspector::rebuild);
    connect(&workspace, &CurrentWorkspace::switched, m_search, &QLineEdit::clear);
    connect(m_search, &QLineEdit::textChanged, this, &Inspector::applyFilter);
    rebuild();
}

QSize Inspector::sizeHint() const
{
    return {fontMetrics().horizontalAdvance('x') * 48, 500};
}

bool Inspector::event(QEvent* event)
{
    // A digit that is typed here is meant for a value, and not for the camera.
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() >= Qt::Key_0 &&
        static_cast<QKeyEvent*>(event)->key() <= Qt::Key_9) {
        event->accept();
        return true;
    }
    return QWidget::event(event);
}

/// A shape shows its position and appearance first. A group shows its own fields, and then the appearance of all its
/// shapes.
QWidget* Inspector::makePage()
{
    const std::vector<Path>& selection = m_workspace->selection();
    const EditTargets targets(selection.begin(), selection.end());
    auto* page = new QWidget;
    QVBoxLayout* layout = column(page, 2);
    if (std::ranges::all_of(selection, [](const Path& path) {
            return path.node()->is(NodeRole::Shape) && !path.node()->isReference();
        })) {
        if (selection.size() == 1) {
            layout->addWidget(makePlaceSection(*m_workspace, selection.front()));
            layout->addSpacing(6);
        }
        layout->addWidget(m_overrides.shapePanelFor(*m_workspace, selection));
        layout->addWidget(new Section("shape", tr("Shape"), true, [this, targets](QVBoxLayout& rows) {
            rows.addWidget(new NodeForm(*m_workspace, targets, 0, m_overrides));
        }));
        addRoutes(*layout);
        return page;
    }
    layout->addWidget(new NodeForm(*m_workspace, targets, 0, m_overrides));
    const auto isChild = [](const Path& path) {
        return path.node()->is("X3DChildNode") || path.node()->type().isPrototype();
    };
    const auto isInShape = [](const Path& path) {
        return std::ranges::any_of(path.parent().steps(),
                                   [](const Path::Step& step) { return step.node->is(NodeRole::Shape); });
    };
    const int shapes = std::ranges::all_of(selection, isChild) && std::ranges::none_of(selection, isInShape)
                           ? countShapes(selection)
                           : 0;
    if (shapes > 0) {
        layout->addSpacing(4);
        layout->addWidget(new Section("shapesAppearance", tr("Materials of the shapes inside"), true,
                                      [this, selection, shapes](QVBoxLayout& rows) {
                                          const auto fill = [this, selection, &rows] {
                                              rows.addWidget(m_overrides.shapePanelFor(*m_workspace, selection));
                                          };
                                          if (shapes <= maxShapesUnasked) {
                                              fill();
                                              return;
                                          }
                                          QPushButton* ask =
                                              commandButton(tr("Edit all these materials at once"), this, fill);
                                          connect(ask, &QPushButton::clicked, ask, &QWidget::hide);
                                          rows.addWidget(ask);
                                      }));
    }
    addRoutes(*layout);
    return page;
}

void Inspector::addRoutes(QVBoxLayout& layout)
{
    const Path path = m_workspace->focus();
    if (m_workspace->selection().size() == 1 && !path.node()->type().isStatement() && !path.node()->isReference())
        layout.addWidget(new Section("routes", tr("Routes"), true, [this, path](QVBoxLayout& rows) {
            rows.addWidget(new RouteList(*m_workspace, path));
        }));
}

void Inspector::rebuild()
{
    discard(std::exchange(m_header, nullptr));
    discard(std::exchange(m_page, nullptr));
    if (!m_workspace->selection().empty()) {
        auto* header = new InspectorHeader(*m_workspace);
        connect(header, &InspectorHeader::inlineFileChosen, this, &Inspector::inlineFileChosen);
        m_top->insertWidget(0, m_header = header);
        m_scrolled->insertWidget(0, m_page = makePage());
    }
    m_search->setHidden(!m_page);
    applyFilter();
}

void Inspector::applyFilter()
{
    const bool showsFields = m_page && filterWidgets(*m_page->layout(), m_search->text());
    m_hint->setText(!m_page ? tr("Click an object in the viewport, or a node in the outline, to edit it.")
                    : m_search->text().isEmpty() ? tr("There are no fields to edit.")
                                                 : tr("No field has that name."));
    m_hint->setHidden(showsFields);
}

} // namespace patina

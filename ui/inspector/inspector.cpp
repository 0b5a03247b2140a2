#include "inspector/inspector.h"

#include "common/controls.h"
#include "common/widgets.h"
#include "edit/look/shapes.h"
#include "inspector/inspector_header.h"
#include "inspector/node_form.h"
#include "materials/look_panel.h"
#include "play/route_list.h"
#include "scene/graph.h"

#include <QPushButton>
#include <QScrollArea>

#include <algorithm>
#include <utility>

namespace patina {

namespace {

/// The look of more shapes than this takes long to show, and so waits to be asked for.
constexpr int mostShapesUnasked = 200;

/// It stops counting just past that.
int countShapes(const std::vector<Path>& paths)
{
    int count = 0;
    for (const Path& path : paths) {
        visitNodes(*path.node(), [&](const Node& node) {
            const bool isShape = count <= mostShapesUnasked && node.is("Shape") && !node.isReference();
            count += isShape ? 1 : 0;
            return !isShape && count <= mostShapesUnasked && !node.type().isStatement();
        });
    }
    return count;
}

} // namespace

Inspector::Inspector(Workspace& workspace)
    : m_workspace(workspace), m_top(column(nullptr, 6)), m_search(searchBox("Find a field")),
      m_hint(plainLabel({}, "dim"))
{
    m_top->setContentsMargins(8, 2, 8, 0);
    m_top->addWidget(m_search);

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

    connect(&workspace, &Workspace::selectionChanged, this, &Inspector::rebuild);
    connect(m_search, &QLineEdit::textChanged, this, &Inspector::applyFilter);
    rebuild();
}

QSize Inspector::sizeHint() const
{
    return {fontMetrics().horizontalAdvance('x') * 48, 500};
}

/// A shape shows its look first. A group shows its own fields, then the look of all that it holds.
QWidget* Inspector::makePage()
{
    const std::vector<Path>& selection = m_workspace.selection();
    const Subjects subjects(selection.begin(), selection.end());
    auto* page = new QWidget;
    QVBoxLayout* layout = column(page, 2);
    if (std::ranges::all_of(selection,
                            [](const Path& path) { return path.node()->is("Shape") && !path.node()->isReference(); })) {
        layout->addWidget(new LookPanel(m_workspace, selection));
        layout->addWidget(new Section("Shape", true, [this, subjects](QVBoxLayout& rows) {
            rows.addWidget(new NodeForm(m_workspace, subjects, 0));
        }));
        addRoutes(*layout);
        return page;
    }
    layout->addWidget(new NodeForm(m_workspace, subjects, 0));
    const auto isChild = [](const Path& path) {
        return path.node()->is("X3DChildNode") || path.node()->type().isPrototype();
    };
    const auto isInShape = [](const Path& path) {
        return std::ranges::any_of(path.parent().steps(),
                                   [](const Path::Step& step) { return step.node->is("Shape"); });
    };
    const int shapes = std::ranges::all_of(selection, isChild) && std::ranges::none_of(selection, isInShape)
                           ? countShapes(selection)
                           : 0;
    if (shapes > 0) {
        layout->addSpacing(4);
        layout->addWidget(new Section("Look of its shapes", true, [this, selection, shapes](QVBoxLayout& rows) {
            const auto fill = [this, selection, &rows] { rows.addWidget(new LookPanel(m_workspace, selection)); };
            if (shapes <= mostShapesUnasked) {
                fill();
                return;
            }
            QPushButton* ask = commandButton("Edit all its materials at once", this, fill);
            connect(ask, &QPushButton::clicked, ask, &QWidget::hide);
            rows.addWidget(ask);
        }));
    }
    addRoutes(*layout);
    return page;
}

void Inspector::addRoutes(QVBoxLayout& layout)
{
    const Path path = m_workspace.focus();
    if (m_workspace.selection().size() == 1 && !path.node()->type().isStatement() && !path.node()->isReference())
        layout.addWidget(new Section(
            "Routes", true, [this, path](QVBoxLayout& rows) { rows.addWidget(new RouteList(m_workspace, path)); }));
}

void Inspector::rebuild()
{
    discard(std::exchange(m_header, nullptr));
    discard(std::exchange(m_page, nullptr));
    if (!m_workspace.selection().empty()) {
        m_top->insertWidget(0, m_header = new InspectorHeader(m_workspace));
        m_scrolled->insertWidget(0, m_page = makePage());
    }
    m_search->setHidden(!m_page);
    applyFilter();
}

void Inspector::applyFilter()
{
    const bool showsFields = m_page && filterWidgets(*m_page->layout(), m_search->text());
    m_hint->setText(!m_page ? "Click an object in the viewport, or a node in the outline, to edit it."
                    : m_search->text().isEmpty() ? "There are no fields to edit."
                                                 : "No field has that name.");
    m_hint->setHidden(showsFields);
}

} // namespace patina

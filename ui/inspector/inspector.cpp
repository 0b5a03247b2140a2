#include "inspector/inspector.h"

#include "common/widgets.h"
#include "inspector/inspector_header.h"
#include "inspector/node_form.h"

#include <QScrollArea>

#include <utility>

namespace patina {

Inspector::Inspector(Workspace& workspace)
    : m_workspace(workspace), m_top(column(nullptr, 6)), m_search(searchBox("Find a field")),
      m_hint(plainLabel({}, "dim"))
{
    m_top->setContentsMargins(8, 2, 8, 0);
    m_top->addWidget(m_search);

    auto* page = new QWidget;
    m_scrolled = column(page);
    m_scrolled->setContentsMargins(8, 0, 2, 8);
    m_hint->setWordWrap(true);
    m_hint->setAlignment(Qt::AlignCenter);
    m_hint->setMargin(16);
    m_scrolled->addWidget(m_hint);
    m_scrolled->addStretch();
    auto* scroll = new QScrollArea;
    scroll->setWidget(page);
    scroll->setWidgetResizable(true);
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

void Inspector::clear()
{
    discard(std::exchange(m_header, nullptr));
    discard(std::exchange(m_form, nullptr));
}

void Inspector::rebuild()
{
    clear();
    if (!m_workspace.selection().empty()) {
        m_top->insertWidget(0, m_header = new InspectorHeader(m_workspace));
        m_scrolled->insertWidget(0, m_form = new NodeForm(m_workspace, m_workspace.selection(), 0));
    }
    m_search->setHidden(!m_form);
    applyFilter();
}

void Inspector::applyFilter()
{
    const bool showsFields = m_form && m_form->filter(m_search->text());
    m_hint->setText(!m_form ? "Click an object in the viewport, or a node in the outline, to edit it."
                    : m_search->text().isEmpty() ? "There are no fields to edit."
                                                 : "No field has that name.");
    m_hint->setHidden(showsFields);
}

} // namespace patina

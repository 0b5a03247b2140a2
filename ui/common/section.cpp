#include "common/section.h"

#include "common/widgets.h"

#include <QSettings>

#include <utility>

namespace patina {

bool filterWidgets(const QLayout& layout, const QString& text)
{
    bool any = false;
    for (int i = 0; i < layout.count(); ++i) {
        QWidget* widget = layout.itemAt(i)->widget();
        if (auto* searchable = dynamic_cast<Searchable*>(widget))
            any = searchable->filter(text) || any;
        else if (widget)
            widget->setVisible(text.isEmpty());
    }
    return any;
}

Section::Section(const QString& title, bool opensAtFirst, Fill fill)
    : m_heading(foldButton({})), m_body(new QWidget), m_fill(std::move(fill))
{
    setObjectName(title + " section");
    m_heading->setObjectName("heading");
    m_heading->setProperty("role", "heading");
    m_heading->setText(title);
    m_heading->setAccessibleName(title);
    m_heading->setIconSize({12, 12});
    m_heading->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    m_heading->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    column(m_body, 2)->setContentsMargins(0, 0, 0, 3);
    QVBoxLayout* layout = column(this, 2);
    layout->addWidget(m_heading);
    layout->addWidget(m_body);
    m_body->hide();

    const QString key = "sections/" + title;
    connect(m_heading, &QToolButton::toggled, this, [this](bool open) {
        fillOnce();
        m_body->setVisible(open);
    });
    connect(m_heading, &QToolButton::clicked, this, [key](bool open) { QSettings().setValue(key, open); });
    setOpen(QSettings().value(key, opensAtFirst).toBool());
}

void Section::setOpen(bool open)
{
    m_heading->setChecked(open);
}

void Section::fillOnce()
{
    if (const Fill fill = std::exchange(m_fill, nullptr))
        fill(*static_cast<QVBoxLayout*>(m_body->layout()));
}

bool Section::filter(const QString& text)
{
    if (!text.isEmpty())
        fillOnce();
    const bool any = filterWidgets(*m_body->layout(), text) || text.isEmpty();
    m_body->setVisible(!text.isEmpty() || m_heading->isChecked());
    setVisible(any);
    return any;
}

} // namespace patina

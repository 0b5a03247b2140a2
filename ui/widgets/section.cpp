#include "ui/widgets/section.h"

#include "ui/widgets/widgets.h"

#include <QSettings>

#include <map>
#include <utility>

namespace patina {

namespace {

/// Settings of format 1 kept a section's fold under its English title.
QString titleKeyOf(const QString& id)
{
    static const std::map<QString, QString> titles{{"acoustics", "Acoustics"},
                                                   {"backSide", "Back side"},
                                                   {"bindables", "Skies and fogs of the scene"},
                                                   {"color", "Colour"},
                                                   {"emission", "Emission"},
                                                   {"fog", "Fog"},
                                                   {"hatching", "Hatching"},
                                                   {"lines", "Lines"},
                                                   {"mapping", "Mapping"},
                                                   {"maps", "Maps"},
                                                   {"panorama", "Panorama"},
                                                   {"points", "Points"},
                                                   {"presets", "Presets"},
                                                   {"routes", "Routes"},
                                                   {"shader", "Shader"},
                                                   {"shape", "Shape"},
                                                   {"shapesAppearance", "Look of its shapes"},
                                                   {"skyAndGround", "Sky and ground"},
                                                   {"surface", "Surface"},
                                                   {"transparency", "Transparency"}};
    return titles.contains(id) ? "sections/" + titles.at(id) : QString();
}

} // namespace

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

Section::Section(const QString& id, const QString& title, bool opensAtFirst, Fill fill, const QString& keywords)
    : m_heading(foldButton({})), m_body(new QWidget), m_fill(std::move(fill)), m_words(title + ' ' + keywords)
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

    const QString key = "openSections/" + id;
    connect(m_heading, &QToolButton::toggled, this, [this](bool open) {
        fillOnce();
        m_body->setVisible(open);
    });
    connect(m_heading, &QToolButton::clicked, this, [key](bool open) { QSettings().setValue(key, open); });
    const QSettings settings;
    const QString oldKey = titleKeyOf(id);
    setOpen(settings.value(key, oldKey.isEmpty() ? opensAtFirst : settings.value(oldKey, opensAtFirst)).toBool());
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
    // Only the start of a word counts, or "ap" would show both Maps and Shape.
    const bool isWhole = text.isEmpty() || (' ' + m_words).contains(' ' + text.trimmed(), Qt::CaseInsensitive);
    const bool any = filterWidgets(*m_body->layout(), isWhole ? QString() : text) || isWhole;
    m_body->setVisible(!text.isEmpty() || m_heading->isChecked());
    setVisible(any);
    return any;
}

} // namespace patina

#include "ui/widgets/controls.h"

#include "ui/widgets/widgets.h"

#include <QButtonGroup>
#include <QDropEvent>
#include <QGridLayout>
#include <QMimeData>
#include <QPushButton>

namespace patina {

ChoiceBox::ChoiceBox(const QStringList& choices)
{
    addItems(choices);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setFocusPolicy(Qt::StrongFocus);
}

void ChoiceBox::showPopup()
{
    emit aboutToShowPopup();
    QComboBox::showPopup();
}

void ChoiceBox::wheelEvent(QWheelEvent* event)
{
    event->ignore();
}

Segments::Segments(const QStringList& labels, int columns) : m_buttons(new QButtonGroup(this))
{
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    for (const QString& label : labels) {
        auto* button = new QPushButton(label);
        button->setProperty("role", "segment");
        button->setCheckable(true);
        const int index = layout->count();
        m_buttons->addButton(button, index);
        layout->addWidget(button, index / columns, index % columns);
    }
    connect(m_buttons, &QButtonGroup::idClicked, this, &Segments::chosen);
}

void Segments::setCurrent(int index)
{
    m_buttons->setExclusive(false);
    for (QAbstractButton* button : m_buttons->buttons())
        button->setChecked(m_buttons->id(button) == index);
    m_buttons->setExclusive(true);
}

int Segments::current() const
{
    return m_buttons->checkedId();
}

QPushButton* commandButton(const QString& label, QObject* context, const std::function<void()>& act)
{
    auto* button = new QPushButton(label);
    QObject::connect(button, &QPushButton::clicked, context, act);
    return button;
}

int labelWidth(const QWidget& widget, int depth)
{
    constexpr int maxAligned = 3;
    return widget.fontMetrics().horizontalAdvance("Texture transform") + (2 - std::min(depth, maxAligned)) * formIndent;
}

QWidget* labelledRow(const QString& label, QWidget* control, int depth)
{
    constexpr int resetButtonWidth = 23;
    auto* holder = new QWidget;
    holder->setObjectName(label);
    QLabel* text = plainLabel(label);
    text->setFixedSize(labelWidth(*holder, depth), 22);
    control->setAccessibleName(label);
    QHBoxLayout* layout = row({text, control}, holder, 2);
    layout->setAlignment(text, Qt::AlignTop);
    layout->setStretch(1, 1);
    layout->addSpacing(resetButtonWidth);
    return holder;
}

QStringList droppedFiles(const QMimeData& data)
{
    QStringList files;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile())
            files << url.toLocalFile();
    }
    return files;
}

} // namespace patina

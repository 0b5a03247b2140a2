#include "ui/widgets/notice_bar.h"

#include "ui/widgets/widgets.h"

#include <QPushButton>
#include <QTimer>

namespace patina {

NoticeBar::NoticeBar() : m_layout(column(this, 0))
{
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
}

void NoticeBar::post(const Notice& notice)
{
    withdraw(notice.topic);
    auto* strip = new QFrame;
    strip->setObjectName(notice.topic);
    strip->setProperty("role", "notice");
    QLabel* text = plainLabel(notice.text);
    text->setWordWrap(true);
    text->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QHBoxLayout* layout = row({text}, strip, 6);
    layout->setContentsMargins(10, 4, 4, 4);
    layout->setStretch(0, 1);

    const auto close = [this, topic = notice.topic] { withdraw(topic); };
    for (const Notice::Choice& choice : notice.choices) {
        auto* button = new QPushButton(asButtonText(choice.label));
        // Taking the focus would pass it on to some other control when the notice goes.
        button->setFocusPolicy(Qt::TabFocus);
        layout->addWidget(button);
        connect(button, &QPushButton::clicked, this, [close, act = choice.act] {
            close();
            act();
        });
    }
    QToolButton* dismiss = iconButton("close", tr("Dismiss"));
    layout->addWidget(dismiss);
    connect(dismiss, &QToolButton::clicked, this, close);
    if (notice.onDismissed)
        connect(dismiss, &QToolButton::clicked, this, notice.onDismissed);
    if (notice.choices.empty())
        QTimer::singleShot(std::chrono::seconds(7), strip, close);
    m_layout->addWidget(m_strips[notice.topic] = strip);
}

void NoticeBar::withdraw(const QString& topic)
{
    if (const auto strip = m_strips.extract(topic))
        discard(strip.mapped());
}

} // namespace patina

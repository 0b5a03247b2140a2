#include "ui/widgets/notice_bar.h"

#include "ui/widgets/widgets.h"

#include <QPushButton>

#include <utility>

namespace patina {

NoticeBar::NoticeBar() : m_layout(column(this, 0))
{
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
}

void NoticeBar::setSources(const QList<Notices*>& sources)
{
    for (const Notices* old : std::exchange(m_sources, {sources.begin(), sources.end()})) {
        if (old)
            old->disconnect(this);
    }
    for (const Notices* source : sources)
        connect(source, &Notices::changed, this, &NoticeBar::refresh);
    refresh();
}

/// A notice that stays keeps its strip, so that the strip's buttons keep the focus.
void NoticeBar::refresh()
{
    auto outdated = std::exchange(m_strips, {});
    for (Notices* source : std::as_const(m_sources)) {
        if (!source)
            continue;
        for (const auto& notice : source->all()) {
            if (auto kept = outdated.extract(notice))
                m_strips.insert(std::move(kept));
            else
                m_layout->addWidget(m_strips[notice] = makeStrip(*source, *notice));
        }
    }
    for (const auto& [notice, strip] : outdated)
        discard(strip);
}

QWidget* NoticeBar::makeStrip(Notices& source, const Notice& notice)
{
    auto* strip = new QFrame;
    strip->setObjectName(notice.topic);
    strip->setProperty("role", "notice");
    QLabel* text = plainLabel(notice.text);
    text->setWordWrap(true);
    text->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QHBoxLayout* layout = row({text}, strip, 6);
    layout->setContentsMargins(10, 4, 4, 4);
    layout->setStretch(0, 1);

    const auto close = [&source, topic = notice.topic] { source.withdraw(topic); };
    for (const Notice::Choice& choice : notice.choices) {
        auto* button = new QPushButton(asButtonText(choice.label));
        // Taking the focus would pass it on to some other control when the notice goes.
        button->setFocusPolicy(Qt::TabFocus);
        layout->addWidget(button);
        connect(button, &QPushButton::clicked, &source, [close, act = choice.act] {
            close();
            act();
        });
    }
    QToolButton* dismiss = iconButton("close", tr("Dismiss"));
    layout->addWidget(dismiss);
    connect(dismiss, &QToolButton::clicked, &source, close);
    if (notice.onDismissed)
        connect(dismiss, &QToolButton::clicked, &source, notice.onDismissed);
    return strip;
}

} // namespace patina

#include "ui/widgets/chooser.h"

#include "ui/widgets/icons.h"
#include "ui/widgets/widgets.h"

#include <QApplication>
#include <QKeyEvent>
#include <QListWidget>
#include <QScreen>

#include <algorithm>

namespace patina {

Chooser::Chooser(const QString& prompt, QWidget* parent)
    : QFrame(parent, Qt::Popup), m_search(searchBox(prompt)), m_list(new QListWidget), m_help(plainLabel({}, "dim"))
{
    setAttribute(Qt::WA_DeleteOnClose);
    setProperty("role", "popup");
    m_help->setWordWrap(true);
    m_help->setAlignment(Qt::AlignTop);
    m_help->setFixedHeight(3 * fontMetrics().lineSpacing());
    m_list->setFocusPolicy(Qt::NoFocus);
    m_list->setUniformItemSizes(true);
    m_list->setIconSize({16, 16});
    m_list->setMouseTracking(true);
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    QVBoxLayout* layout = column(this, 6);
    layout->setContentsMargins(7, 7, 7, 5);
    for (QWidget* widget : std::initializer_list<QWidget*>{m_search, m_list, m_help})
        layout->addWidget(widget);

    m_search->installEventFilter(this);
    connect(m_search, &QLineEdit::textChanged, this, &Chooser::narrow);
    connect(m_search, &QLineEdit::returnPressed, this, &Chooser::chooseCurrent);
    connect(m_list, &QListWidget::itemClicked, this, &Chooser::chooseCurrent);
    connect(m_list, &QListWidget::itemEntered, m_list, qOverload<QListWidgetItem*>(&QListWidget::setCurrentItem));
    connect(m_list, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
        m_help->setText(item ? item->data(Qt::UserRole).toString() : tr("Nothing with that name can be used here."));
    });
}

void Chooser::addChoice(const QIcon& icon, const QString& name, const QString& help, std::function<void()> choose)
{
    (new QListWidgetItem(icon, name, m_list))->setData(Qt::UserRole, help);
    m_choices.push_back(std::move(choose));
}

void Chooser::setPictureSide(int side)
{
    m_list->setIconSize({side, side});
}

void Chooser::setPicture(int choice, const QIcon& picture)
{
    m_list->item(choice)->setIcon(picture);
}

void Chooser::popUp(QPoint global)
{
    const int rowHeight = std::max(m_list->sizeHintForRow(0), 22);
    m_list->setFixedHeight(rowHeight * std::clamp(m_list->count(), 2, 12) + 2);
    resize(24 * fontMetrics().height() * 4 / 5, sizeHint().height());
    const QRect screen = parentWidget()->screen()->availableGeometry();
    move(std::max(screen.left(), std::min(global.x(), screen.right() - width())),
         std::max(screen.top(), std::min(global.y(), screen.bottom() - height())));
    narrow({});
    show();
    m_search->setFocus();
}

bool Chooser::eventFilter(QObject* watched, QEvent* event)
{
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key == Qt::Key_Up || key == Qt::Key_Down || key == Qt::Key_PageUp || key == Qt::Key_PageDown)
        return QApplication::sendEvent(m_list, event);
    return QFrame::eventFilter(watched, event);
}

void Chooser::narrow(const QString& text)
{
    // The whole name is the best match, then its start, then the start of a later word, and last any part of it.
    const QString wanted = QString(text).remove(' ');
    QListWidgetItem* best = nullptr;
    int bestMerit = 0;
    for (int i = 0; i < m_list->count(); ++i) {
        QListWidgetItem* item = m_list->item(i);
        const QString name = item->text().section("  (", 0, 0).remove(' ');
        const int merit = !hasWords(name, text)                                              ? 0
                          : name.compare(wanted, Qt::CaseInsensitive) == 0                   ? 4
                          : name.startsWith(wanted, Qt::CaseInsensitive)                     ? 3
                          : item->text().contains(' ' + text.trimmed(), Qt::CaseInsensitive) ? 2
                                                                                             : 1;
        item->setHidden(merit == 0);
        if (merit > bestMerit)
            std::tie(best, bestMerit) = std::pair(item, merit);
    }
    m_list->setCurrentItem(best);
}

void Chooser::chooseCurrent()
{
    if (m_list->currentRow() < 0)
        return;
    const std::function<void()> choose = m_choices[m_list->currentRow()];
    close();
    choose();
}

} // namespace patina

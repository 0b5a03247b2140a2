#include "ui/panels/source/find_bar.h"

#include "ui/panels/source/source_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"

#include <QKeyEvent>
#include <QPushButton>

namespace patina {

FindBar::FindBar(SourceView& view)
    : m_view(view), m_sought(new QLineEdit), m_replacement(new QLineEdit), m_matchesCase(new QToolButton),
      m_count(plainLabel({}, "dim"))
{
    for (const auto& [edit, name] : {std::pair(m_sought, tr("Find")), {m_replacement, tr("Replace with")}}) {
        edit->setPlaceholderText(name);
        edit->setAccessibleName(name);
    }
    m_count->setObjectName("matches");
    m_matchesCase->setText("Aa");
    m_matchesCase->setCheckable(true);
    describe(*m_matchesCase, tr("Match case"));
    QToolButton* previous = iconButton("up", tr("Previous match (Shift+Enter)"));
    QToolButton* next = iconButton("unfolded", tr("Next match (Enter)"));
    QToolButton* close = iconButton("close", tr("Close the search (Esc)"));
    QVBoxLayout* layout = column(this);
    layout->setContentsMargins(6, 2, 4, 4);
    layout->addLayout(row({m_sought, m_count, m_matchesCase, previous, next, close}));
    layout->addLayout(row({m_replacement, commandButton(tr("Replace"), this, [this] { replace(); }),
                           commandButton(tr("Replace all"), this, [this] { replaceAll(); })}));
    setTabOrder(m_sought, m_replacement);

    const auto findHere = [this] { find(static_cast<qsizetype>(m_view.selectedOffsets().first), false); };
    connect(m_sought, &QLineEdit::textEdited, this, findHere);
    connect(m_matchesCase, &QToolButton::toggled, this, findHere);
    connect(previous, &QToolButton::clicked, this, [this] { findNext(true); });
    connect(next, &QToolButton::clicked, this, [this] { findNext(false); });
    connect(close, &QToolButton::clicked, this, &QWidget::hide);
    hide();
}

void FindBar::start()
{
    constexpr std::size_t longest = 200;
    if (const auto [begin, end] = m_view.selectedOffsets();
        end > begin && end - begin < longest && !m_view.textCursor().selectedText().contains(QChar::ParagraphSeparator))
        m_sought->setText(toQt(m_view.folded().view().substr(begin, end - begin)));
    show();
    m_sought->setFocus();
    m_sought->selectAll();
}

void FindBar::keyPressEvent(QKeyEvent* event)
{
    const bool enters = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (enters && m_replacement->hasFocus()) {
        replace();
    } else if (enters) {
        findNext(event->modifiers().testFlag(Qt::ShiftModifier));
    } else if (event->key() == Qt::Key_Escape) {
        m_view.setFocus();
        hide();
    } else {
        QWidget::keyPressEvent(event);
    }
}

std::pair<QByteArray, QByteArray> FindBar::comparable() const
{
    const QByteArray sought = m_sought->text().toUtf8();
    return m_matchesCase->isChecked() ? std::pair(m_view.text(), sought)
                                      : std::pair(m_view.text().toLower(), sought.toLower());
}

void FindBar::find(qsizetype from, bool backwards)
{
    const auto [text, sought] = comparable();
    qsizetype at = !backwards ? text.indexOf(sought, from) : from < 0 ? -1 : text.lastIndexOf(sought, from);
    if (at < 0)
        at = backwards ? text.lastIndexOf(sought) : text.indexOf(sought);
    setStyleFlag(*m_sought, "fails", at < 0);
    m_count->setText(sought.isEmpty() ? QString()
                     : at < 0         ? tr("none")
                                      : tr("%L1 of %L2")
                                    .arg(QByteArrayView(text).first(at + sought.size()).count(sought))
                                    .arg(text.count(sought)));
    if (at >= 0 && !sought.isEmpty())
        m_view.showOffset(at, sought.size());
}

void FindBar::findNext(bool backwards)
{
    const auto [begin, end] = m_view.selectedOffsets();
    find(backwards ? static_cast<qsizetype>(begin) - 1 : static_cast<qsizetype>(end), backwards);
    emit moved();
}

void FindBar::replace()
{
    const auto [text, sought] = comparable();
    if (const auto [begin, end] = m_view.selectedOffsets();
        end > begin && text.sliced(static_cast<qsizetype>(begin), static_cast<qsizetype>(end - begin)) == sought) {
        m_view.insertPlainText(m_replacement->text());
        emit replaced();
    }
    findNext(false);
}

void FindBar::replaceAll()
{
    const auto [text, sought] = comparable();
    if (sought.isEmpty())
        return;
    const QByteArrayView old = m_view.text();
    const QByteArray replacement = m_replacement->text().toUtf8();
    QByteArray result;
    qsizetype copiedTo = 0;
    int count = 0;
    for (qsizetype at = text.indexOf(sought); at >= 0; at = text.indexOf(sought, copiedTo), ++count) {
        result.append(old.sliced(copiedTo, at - copiedTo)).append(replacement);
        copiedTo = at + sought.size();
    }
    result.append(old.sliced(copiedTo));
    m_count->setText(tr("%L1 replaced").arg(count));
    if (!m_view.setText(result).empty())
        emit replaced();
}

} // namespace patina

#include "ui/panels/source/source_view.h"

#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"

#include <QAbstractItemView>
#include <QCompleter>
#include <QMenu>
#include <QMimeData>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QStringListModel>

namespace patina {
namespace {

QTextCursor stretchOf(QTextDocument& document, qsizetype position, qsizetype length)
{
    QTextCursor cursor(&document);
    cursor.setPosition(static_cast<int>(position));
    cursor.setPosition(static_cast<int>(position + length), QTextCursor::KeepAnchor);
    return cursor;
}

QString textOf(const QTextCursor& cursor)
{
    return cursor.selectedText().replace(QChar::ParagraphSeparator, '\n').replace(QChar::LineSeparator, '\n');
}

bool isFindKey(const QKeyEvent& key)
{
    return key.matches(QKeySequence::Find) || key.keyCombination() == (Qt::CTRL | Qt::Key_H);
}

} // namespace

SourceView::SourceView()
    : CodeView(Syntax::Markup), m_names(new QStringListModel(this)), m_completer(new QCompleter(m_names, this))
{
    setAccessibleName(tr("Source text"));
    setUndoRedoEnabled(false);
    m_completer->setWidget(this);
    m_completer->setCaseSensitivity(Qt::CaseInsensitive);
    connect(m_completer, qOverload<const QString&>(&QCompleter::activated), this, &SourceView::insertName);
    connect(document(), &QTextDocument::contentsChange, this, &SourceView::takeTyping);
    // The text may not be changed from within the signal above, and this one follows it.
    connect(document(), &QTextDocument::contentsChanged, this, &SourceView::undoRefusedTyping);
}

void SourceView::apply(const FoldedText::Splice& splice)
{
    const QScopedValueRollback applying(m_isApplying, true);
    if (splice.removed + 1 == document()->characterCount() && !splice.added.isEmpty())
        setPlainText(splice.added);
    else if (splice.removed > 0 || !splice.added.isEmpty())
        stretchOf(*document(), splice.position, splice.removed).insertText(splice.added);
}

Difference SourceView::setText(const QByteArray& text)
{
    const Difference difference = Difference::between(m_folded.view(), viewOf(text));
    if (!difference.empty())
        apply(m_folded.setText(text, difference));
    return difference;
}

void SourceView::clearText()
{
    setText({});
    m_folded = {};
    m_copied.clear();
}

void SourceView::takeTyping(int position, int /*removed*/, int added)
{
    if (m_isApplying)
        return;
    // Qt's counts may include the mark at the document's end.
    const qsizetype size = document()->characterCount() - 1;
    const qsizetype length = std::min<qsizetype>(added, size - position);
    const FoldedText::Splice splice{position, m_folded.shownSize() + length - size,
                                    textOf(stretchOf(*document(), position, length))};
    if (m_folded.type(splice))
        emit typed();
    else
        m_refused = splice;
}

/// A label stands for hidden text, so typing into a label unfolds that text instead.
void SourceView::undoRefusedTyping()
{
    const auto refused = std::exchange(m_refused, std::nullopt);
    if (!refused)
        return;
    const qsizetype end = refused->position + refused->removed;
    apply({refused->position, refused->added.size(), m_folded.shown(refused->position, end)});
    apply(m_folded.unfold(m_folded.offsetAt(m_folded.foldAt(refused->position) ? refused->position : end)));
}

std::pair<std::size_t, std::size_t> SourceView::selectedOffsets() const
{
    const QTextCursor cursor = textCursor();
    const FoldedText::Fold* cut = cursor.hasSelection() ? m_folded.foldAt(cursor.selectionEnd() - 1) : nullptr;
    return {m_folded.offsetAt(cursor.selectionStart()), cut ? cut->end : m_folded.offsetAt(cursor.selectionEnd())};
}

void SourceView::showOffset(std::size_t offset, std::size_t length)
{
    const FoldedText::Fold* fold = m_folded.foldAt(m_folded.positionOf(offset));
    if (fold && (offset > fold->begin || length > 0))
        apply(m_folded.unfold(offset));
    if (length > 0)
        apply(m_folded.unfold(offset + length - 1));
    const qsizetype position = m_folded.positionOf(offset);
    showPosition(static_cast<int>(position),
                 length > 0 ? static_cast<int>(m_folded.positionOf(offset + length) - position) : 0);
}

int SourceView::lineAt(int position) const
{
    return CodeView::lineAt(position) + m_folded.lineEndsFoldedBefore(position);
}

QList<QTextLayout::FormatRange> SourceView::marksIn(const QTextBlock& block) const
{
    const ThemeColors colors = ThemeColors::current();
    QTextCharFormat format;
    format.setForeground(colors.text);
    format.setBackground(colors.raised);
    QList<QTextLayout::FormatRange> marks;
    const std::vector<FoldedText::Fold>& folds = m_folded.folds();
    for (auto fold = std::ranges::lower_bound(folds, block.position(), {}, &FoldedText::Fold::position);
         fold != folds.end() && fold->position < block.position() + block.length(); ++fold)
        marks << QTextLayout::FormatRange{static_cast<int>(fold->position) - block.position(),
                                          static_cast<int>(fold->label.size()), format};
    return marks;
}

bool SourceView::event(QEvent* event)
{
    const auto* key = event->type() == QEvent::ShortcutOverride ? static_cast<QKeyEvent*>(event) : nullptr;
    if (key && (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo))) {
        // The window's command handles the key, once the typed text has become an undo step.
        emit editingFinished();
        event->ignore();
        return true;
    }
    if (key && isFindKey(*key)) {
        event->accept();
        return true;
    }
    return CodeView::event(event);
}

void SourceView::keyPressEvent(QKeyEvent* event)
{
    const bool isOffering = m_completer->popup()->isVisible();
    if (isOffering && QList<int>{Qt::Key_Return, Qt::Key_Enter, Qt::Key_Tab, Qt::Key_Escape}.contains(event->key())) {
        event->ignore(); // The completer handles the key.
    } else if (isFindKey(*event)) {
        emit findRequested();
    } else if (event->keyCombination() == (Qt::CTRL | Qt::Key_Space)) {
        offerNames(true);
    } else {
        const qsizetype size = m_folded.shownSize();
        const int position = textCursor().position();
        CodeView::keyPressEvent(event);
        if (size == m_folded.shownSize() && position != textCursor().position() && event->text().isEmpty())
            emit cursorMoved();
        if (isOffering || (event->text().size() == 1 && event->text().front().isLetter()))
            offerNames(false);
    }
}

void SourceView::mouseReleaseEvent(QMouseEvent* event)
{
    CodeView::mouseReleaseEvent(event);
    if (event->button() != Qt::LeftButton || textCursor().hasSelection())
        return;
    const int position = textCursor().position();
    if (const FoldedText::Fold* fold = m_folded.foldAt(position); fold && fold->position < position) {
        const auto start = static_cast<int>(fold->position);
        apply(m_folded.unfold(fold->begin));
        setTextCursor(stretchOf(*document(), start, 0));
    }
    emit cursorMoved();
}

void SourceView::contextMenuEvent(QContextMenuEvent* event)
{
    QMenu* menu = createStandardContextMenu();
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const char* name : {"edit-undo", "edit-redo"})
        menu->removeAction(menu->findChild<QAction*>(name));
    menu->addSeparator();
    menu->addAction(tr("Find and Replace"), this, &SourceView::findRequested);
    QAction* wrap =
        menu->addAction(tr("Wrap Long Lines"), this, [this](bool on) { setLineWrapMode(on ? WidgetWidth : NoWrap); });
    wrap->setCheckable(true);
    wrap->setChecked(lineWrapMode() != NoWrap);
    menu->popup(event->globalPos());
}

QMimeData* SourceView::createMimeDataFromSelection() const
{
    const auto [begin, end] = selectedOffsets();
    auto* data = new QMimeData;
    m_copied = QByteArrayView(m_folded.view().substr(begin, end - begin)).toByteArray();
    data->setText(QString::fromUtf8(m_copied));
    return data;
}

/// The bytes go straight into the text, as Qt's editor would drop their line ends.
void SourceView::insertFromMimeData(const QMimeData* data)
{
    if (isReadOnly() || !data->hasText())
        return;
    const QByteArray given = data->text().toUtf8();
    const QByteArray pasted = given == m_copied ? given : m_folded.withOwnLineEnds(given);
    const auto [begin, end] = selectedOffsets();
    const bool hasChanged =
        !setText(QByteArray(text()).replace(static_cast<qsizetype>(begin), static_cast<qsizetype>(end - begin), pasted))
             .empty();
    setTextCursor(stretchOf(*document(), m_folded.positionOf(begin + static_cast<std::size_t>(pasted.size())), 0));
    ensureCursorVisible();
    if (hasChanged)
        emit typed();
}

/// Qt would report a move as one change of all that lies between, with the labels of its folds as text.
void SourceView::dropEvent(QDropEvent* event)
{
    QDragLeaveEvent leaving;
    dragLeaveEvent(&leaving);
    if (isReadOnly() || !canInsertFromMimeData(event->mimeData()))
        return;
    const QTextCursor place = cursorForPosition(event->position().toPoint());
    if (event->dropAction() == Qt::MoveAction && (event->source() == this || event->source() == viewport()))
        textCursor().removeSelectedText();
    setTextCursor(place);
    insertFromMimeData(event->mimeData());
    event->acceptProposedAction();
}

QString SourceView::wordAtCursor() const
{
    const QString line = textCursor().block().text().first(textCursor().positionInBlock());
    return line.last(
        std::find_if(line.rbegin(), line.rend(), [](QChar c) { return !c.isLetterOrNumber() && c != '_'; }) -
        line.rbegin());
}

void SourceView::offerNames(bool isAsked)
{
    constexpr int linesBefore = 300;
    const QString word = wordAtCursor();
    QStringList names;
    if (!isReadOnly() && (isAsked || word.size() >= 2)) {
        const int from =
            document()->findBlockByNumber(std::max(textCursor().blockNumber() - linesBefore, 0)).position();
        names =
            namesAfter(textOf(stretchOf(*document(), from, textCursor().position() - word.size() - from)), syntax());
    }
    names.sort(Qt::CaseInsensitive);
    m_names->setStringList(names);
    m_completer->setCompletionPrefix(word);
    QAbstractItemView& list = *m_completer->popup();
    // After a complete name the list is hidden, so that Enter starts a new line.
    if (m_completer->completionCount() == 0 || (!isAsked && names.contains(word))) {
        list.hide();
        return;
    }
    QRect place = cursorRect().translated(viewportMargins().left() - fontMetrics().horizontalAdvance(word), 0);
    place.setWidth(list.sizeHintForColumn(0) + list.verticalScrollBar()->sizeHint().width() + 16);
    m_completer->complete(place);
    list.setCurrentIndex(m_completer->completionModel()->index(0, 0));
}

void SourceView::insertName(const QString& name)
{
    const qsizetype length = wordAtCursor().size();
    stretchOf(*document(), textCursor().position() - length, length).insertText(name);
}

} // namespace patina

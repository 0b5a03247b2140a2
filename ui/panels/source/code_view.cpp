#include "ui/panels/source/code_view.h"

#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"

#include <QFontDatabase>
#include <QPainter>
#include <QRegularExpression>
#include <QScrollBar>
#include <QToolTip>

namespace patina {
namespace {

constexpr int markWidth = 3;

/// Returns an invalid colour for tokens that keep the normal text colour.
QColor colorOf(LineLexer::Kind kind, bool isDark)
{
    switch (kind) {
    case LineLexer::Kind::Comment: return isDark ? 0x858d99 : 0x6a727e;
    case LineLexer::Kind::Type: return isDark ? 0x62d0ba : 0x087060;
    case LineLexer::Kind::Field: return isDark ? 0xa3c4f3 : 0x1f55a6;
    case LineLexer::Kind::Keyword: return isDark ? 0xcfa6f2 : 0x7a3cb5;
    case LineLexer::Kind::Text: return isDark ? 0xe6c384 : 0x8a5a00;
    case LineLexer::Kind::Number: return isDark ? 0xf2a583 : 0xad431a;
    default: return {};
    }
}

QColor colorOf(Severity severity)
{
    const ThemeColors colors = ThemeColors::current();
    return severity == Severity::Error ? colors.error : severity == Severity::Warning ? colors.warning : colors.dim;
}

QList<QTextLayout::FormatRange> formatsOf(const std::vector<LineLexer::Token>& tokens, QStringView line, Syntax syntax)
{
    const bool isDark = ThemeColors::isDark();
    QList<QTextLayout::FormatRange> formats;
    for (const LineLexer::Token& token : tokens) {
        const QColor color = colorOf(token.kind, isDark);
        if (!color.isValid() || (syntax == Syntax::Code && token.kind == LineLexer::Kind::Field))
            continue;
        // Qt shapes each range separately, so neighbouring tokens of one colour are merged.
        const int lastEnd = formats.isEmpty() ? 0 : formats.back().start + formats.back().length;
        if (formats.isEmpty() || formats.back().format.foreground().color() != color ||
            !line.sliced(lastEnd, token.begin - lastEnd).trimmed().isEmpty())
            formats.emplace_back(QTextLayout::FormatRange{static_cast<int>(token.begin), 0, {}})
                .format.setForeground(color);
        formats.back().length = static_cast<int>(token.begin + token.length) - formats.back().start;
    }
    return formats;
}

/// Returns an underline from the column to the end of its word, or of an attribute's value.
QTextLayout::FormatRange underlineIn(const QString& line, const CodeView::Underline& underline)
{
    static const QRegularExpression word(R"([^\s=>]+(=("[^"]*"|'[^']*'))?)");
    const qsizetype start = std::clamp<qsizetype>(underline.column, 0, std::max<qsizetype>(line.size() - 1, 0));
    const QRegularExpressionMatch match = word.match(line, start);
    QTextCharFormat format;
    format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
    format.setUnderlineColor(colorOf(underline.severity));
    return {static_cast<int>(start), static_cast<int>(std::max<qsizetype>(match.capturedEnd() - start, 1)), format};
}

QString indentOf(const QString& line)
{
    return line.first(std::ranges::find_if(line, [](QChar c) { return c != ' ' && c != '\t'; }) - line.begin());
}

} // namespace

CodeView::CodeView(Syntax syntax) : m_syntax(syntax), m_margin(new QWidget(this))
{
    setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    setLineWrapMode(NoWrap);
    setTabStopDistance(4 * fontMetrics().horizontalAdvance(' '));
    m_margin->installEventFilter(this);
    connect(this, &QPlainTextEdit::updateRequest, m_margin, qOverload<>(&QWidget::update));
    connect(this, &QPlainTextEdit::blockCountChanged, this, &CodeView::layOutMargin, Qt::QueuedConnection);
    connect(this, &QPlainTextEdit::cursorPositionChanged, viewport(), qOverload<>(&QWidget::update));
}

void CodeView::setUnderlines(Underlines underlines)
{
    m_underlines = std::move(underlines);
    viewport()->update();
    m_margin->update();
}

void CodeView::setChanges(std::vector<Hunk> changes)
{
    m_changes = std::move(changes);
    m_margin->update();
}

void CodeView::showPosition(int position, int length)
{
    QTextCursor cursor = textCursor();
    cursor.setPosition(position);
    cursor.setPosition(position + length, QTextCursor::KeepAnchor);
    const std::vector<QTextBlock> shown = blocksInView();
    const bool isInView =
        shown.size() > 2 && shown.front().position() <= position && position < shown.rbegin()[1].position();
    horizontalScrollBar()->setValue(0);
    setTextCursor(cursor);
    if (!isInView)
        centerCursor();
    ensureCursorVisible();
}

int CodeView::lineAt(int position) const
{
    return document()->findBlock(position).blockNumber();
}

QList<QTextLayout::FormatRange> CodeView::marksIn(const QTextBlock& /*block*/) const
{
    return {};
}

std::vector<QTextBlock> CodeView::blocksInView() const
{
    std::vector<QTextBlock> blocks;
    double top = contentOffset().y();
    for (QTextBlock block = firstVisibleBlock(); block.isValid() && top < viewport()->height(); block = block.next()) {
        blocks.push_back(block);
        top += blockBoundingRect(block).height();
    }
    return blocks;
}

std::ranges::subrange<CodeView::Underlines::const_iterator> CodeView::underlinesOf(const QTextBlock& block) const
{
    return {m_underlines.lower_bound(lineAt(block.position())),
            m_underlines.upper_bound(lineAt(block.position() + block.length() - 1))};
}

void CodeView::colorBlocks()
{
    // A comment or a string that began more lines up than this is not recognised.
    constexpr int linesBefore = 150;
    const std::vector<QTextBlock> blocks = blocksInView();
    if (blocks.empty())
        return;
    LineLexer lexer(m_syntax);
    for (QTextBlock block = document()->findBlockByNumber(std::max(blocks.front().blockNumber() - linesBefore, 0));
         block != blocks.front(); block = block.next())
        lexer.read(block.text());

    for (const QTextBlock& block : blocks) {
        const QString line = block.text();
        QList<QTextLayout::FormatRange> formats = formatsOf(lexer.read(line), line, m_syntax);
        formats += marksIn(block);
        for (const Underline& underline : underlinesOf(block) | std::views::values | std::views::take(20))
            formats << underlineIn(line, underline);
        if (formats != block.layout()->formats()) {
            block.layout()->setFormats(formats);
            document()->markContentsDirty(block.position(), block.length());
        }
    }
}

void CodeView::paintEvent(QPaintEvent* event)
{
    colorBlocks();
    if (const QRect line = cursorRect(); !textCursor().hasSelection())
        QPainter(viewport()).fillRect(0, line.top(), viewport()->width(), line.height(), ThemeColors::current().window);
    TextArea::paintEvent(event);
}

void CodeView::layOutMargin()
{
    const auto digits = std::max<qsizetype>(QString::number(lineAt(document()->characterCount() - 1) + 1).size(), 3);
    const int width = static_cast<int>(digits + 1) * fontMetrics().horizontalAdvance('9') + 2 * markWidth;
    setViewportMargins(width, 0, 0, 0);
    m_margin->setGeometry(contentsRect().left(), contentsRect().top(), width, contentsRect().height());
}

void CodeView::resizeEvent(QResizeEvent* event)
{
    TextArea::resizeEvent(event);
    layOutMargin();
}

void CodeView::paintMargin()
{
    const ThemeColors colors = ThemeColors::current();
    QPainter painter(m_margin);
    painter.fillRect(m_margin->rect(), colors.base);
    painter.setFont(font());
    const int markLeft = m_margin->width() - markWidth;
    for (const QTextBlock& block : blocksInView()) {
        const QRect place = blockBoundingGeometry(block).translated(contentOffset()).toRect();
        const int line = lineAt(block.position());
        const auto problems = underlinesOf(block) | std::views::values;
        const auto worst = std::ranges::min_element(problems, {}, &Underline::severity);
        painter.setPen(worst != problems.end()         ? colorOf((*worst).severity)
                       : block == textCursor().block() ? colors.text
                                                       : colors.dim);
        painter.drawText(0, place.top(), markLeft - markWidth, fontMetrics().height(), Qt::AlignRight,
                         QString::number(line + 1));

        const int lastLine = lineAt(block.position() + block.length() - 1);
        for (auto hunk = std::ranges::upper_bound(m_changes, line, {},
                                                  [](const Hunk& h) { return h.newLine + std::max(h.newCount, 1); });
             hunk != m_changes.end() && hunk->newLine <= lastLine; ++hunk) {
            if (hunk->newCount == 0)
                painter.fillRect(markLeft - markWidth, place.top() - 1, 2 * markWidth, 3, colors.error);
            else
                painter.fillRect(markLeft, place.top(), markWidth, place.height(),
                                 hunk->oldCount == 0 ? colors.accent : colors.warning);
        }
    }
}

bool CodeView::eventFilter(QObject* watched, QEvent* event)
{
    if (watched != m_margin || event->type() != QEvent::Paint)
        return TextArea::eventFilter(watched, event);
    paintMargin();
    return true;
}

bool CodeView::viewportEvent(QEvent* event)
{
    if (event->type() != QEvent::ToolTip)
        return TextArea::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    QStringList texts;
    for (const Underline& underline :
         underlinesOf(cursorForPosition(help->pos()).block()) | std::views::values | std::views::take(5))
        texts << underline.text;
    QToolTip::showText(help->globalPos(), texts.isEmpty() ? QString() : asToolTip(texts.join('\n')), this);
    return true;
}

void CodeView::indentLines(bool outwards)
{
    const QTextCursor selection = textCursor();
    const QTextBlock last = document()->findBlock(selection.selectionEnd() - (selection.hasSelection() ? 1 : 0));
    for (QTextBlock block = document()->findBlock(selection.selectionStart());
         block.isValid() && block.blockNumber() <= last.blockNumber(); block = block.next()) {
        const QString indent = indentOf(block.text());
        const QString step = indent.startsWith('\t') ? "\t" : "  ";
        QTextCursor start(block);
        start.movePosition(QTextCursor::Right, QTextCursor::KeepAnchor,
                           outwards ? static_cast<int>(std::min(step.size(), indent.size())) : 0);
        start.insertText(outwards ? QString() : step);
    }
}

void CodeView::keyPressEvent(QKeyEvent* event)
{
    if (isReadOnly()) {
        TextArea::keyPressEvent(event);
        return;
    }
    const QTextCursor cursor = textCursor();
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        const QTextBlock block = document()->findBlock(cursor.selectionStart());
        insertPlainText('\n' + indentOf(block.text().first(cursor.selectionStart() - block.position())));
        ensureCursorVisible();
    } else if (event->key() == Qt::Key_Backtab || (event->key() == Qt::Key_Tab && cursor.hasSelection())) {
        indentLines(event->key() == Qt::Key_Backtab);
    } else if (event->key() == Qt::Key_Tab) {
        insertPlainText(cursor.block().text().startsWith('\t') ? "\t" : "  ");
    } else {
        TextArea::keyPressEvent(event);
    }
}

} // namespace patina

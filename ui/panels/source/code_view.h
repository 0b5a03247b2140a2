#pragma once

#include "core/scene/problem.h"
#include "core/source/line_lexer.h"
#include "core/source/text_diff.h"
#include "ui/widgets/typing.h"

#include <QTextBlock>

#include <map>
#include <ranges>

namespace patina {

/// A text editor with syntax colours, line numbers, marks for changed lines, and underlined problems. Only the visible
/// lines are processed, so the cost does not grow with the text.
class CodeView : public TextArea {
    Q_OBJECT

public:
    struct Underline {
        int column; ///< The column, counted from 0.
        Severity severity;
        QString text;
    };
    /// The key is the line, counted from 0.
    using Underlines = std::multimap<int, Underline>;

    explicit CodeView(Syntax syntax);

    Syntax syntax() const { return m_syntax; }
    void setSyntax(Syntax syntax) { m_syntax = syntax; }
    const Underlines& underlines() const { return m_underlines; }
    void setUnderlines(Underlines underlines);
    const std::vector<Hunk>& changes() const { return m_changes; }
    void setChanges(std::vector<Hunk> changes);
    /// Puts the cursor at a position, and scrolls if the position is out of view.
    void showPosition(int position, int length = 0);

protected:
    /// Returns the line of the file, counted from 0, that a position is on.
    virtual int lineAt(int position) const;
    /// Returns extra formats to draw over the syntax colours.
    virtual QList<QTextLayout::FormatRange> marksIn(const QTextBlock& block) const;

    bool eventFilter(QObject* watched, QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    std::vector<QTextBlock> blocksInView() const;
    /// Returns the underlines of all the file's lines that a block shows.
    std::ranges::subrange<Underlines::const_iterator> underlinesOf(const QTextBlock& block) const;
    void colorBlocks();
    void layOutMargin();
    void paintMargin();
    void indentLines(bool outwards);

    Syntax m_syntax;
    QWidget* m_margin;
    Underlines m_underlines;
    std::vector<Hunk> m_changes;
};

} // namespace patina

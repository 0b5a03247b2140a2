#pragma once

#include "core/source/folded_text.h"
#include "ui/panels/source/code_view.h"

class QCompleter;
class QStringListModel;

namespace patina {

/// Shows the text of a whole file, with long lists folded. It has no undo history of its own. Offsets count bytes of
/// the text.
class SourceView : public CodeView {
    Q_OBJECT

public:
    SourceView();

    const FoldedText& folded() const { return m_folded; }
    const QByteArray& text() const { return m_folded.text(); }
    /// Replaces only the part of the text that differs, and returns that part.
    Difference setText(const QByteArray& text);
    /// Empties the view before it shows another file.
    void clearText();
    /// Where the selection begins and ends.
    std::pair<std::size_t, std::size_t> selectedOffsets() const;
    /// Selects a range of the text, and unfolds it if necessary.
    void showOffset(std::size_t offset, std::size_t length = 0);

signals:
    void typed();
    /// The user moved the cursor without changing the text.
    void cursorMoved();
    void findRequested();

protected:
    int lineAt(int position) const override;
    QList<QTextLayout::FormatRange> marksIn(const QTextBlock& block) const override;

    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    QMimeData* createMimeDataFromSelection() const override;
    void insertFromMimeData(const QMimeData* data) override;
    void dropEvent(QDropEvent* event) override;

private:
    void apply(const FoldedText::Splice& splice);
    void takeTyping(int position, int removed, int added);
    void undoRefusedTyping();
    QString wordAtCursor() const;
    void offerNames(bool isAsked);
    void insertName(const QString& name);

    FoldedText m_folded;
    /// The bytes that were last cut or copied here, so that they can be pasted back exactly.
    mutable QByteArray m_copied;
    QStringListModel* m_names;
    QCompleter* m_completer;
    bool m_isApplying = false;
    std::optional<FoldedText::Splice> m_refused; ///< Typing inside a fold's label, which must be undone.
};

} // namespace patina

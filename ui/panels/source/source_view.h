#pragma once

#include "core/source/folded_text.h"
#include "ui/panels/source/code_view.h"

class QCompleter;
class QStringListModel;

namespace patina {

/// The text of a whole file, with its long lists folded. It has no history of its own. Offsets are bytes of the text.
class SourceView : public CodeView {
    Q_OBJECT

public:
    SourceView();

    const FoldedText& folded() const { return m_folded; }
    const QByteArray& text() const { return m_folded.text(); }
    /// Changes only what differs, which it gives.
    Difference setText(const QByteArray& text);
    /// For another file.
    void clearText();
    /// Where the selection begins and ends.
    std::pair<std::size_t, std::size_t> selectedOffsets() const;
    /// Selects a stretch, and unfolds it if need be.
    void showOffset(std::size_t offset, std::size_t length = 0);

signals:
    void typed();
    /// By the user, and with no change of the text.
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
    mutable QByteArray m_copied; ///< What was last cut or copied here. It is pasted back byte for byte.
    QStringListModel* m_names;
    QCompleter* m_completer;
    bool m_isApplying = false;
    std::optional<FoldedText::Splice> m_refused; ///< Typing that went into the label of a fold.
};

} // namespace patina

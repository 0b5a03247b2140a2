#pragma once

#include "core/base/files.h"
#include "core/source/text_diff.h"

#include <QByteArray>
#include <QString>

namespace patina {

/// A file's text, and the shorter text that an editor shows for it. A short label replaces each long list of numbers,
/// each embedded file, and the rest of a very long line. Each line ending is shown as one character. An "offset" counts
/// bytes of the file's text, and a "position" counts UTF-16 units of the shown text. Typing changes only the bytes that
/// were typed over.
class FoldedText {
public:
    struct Fold {
        std::size_t begin;
        std::size_t end;
        qsizetype position;
        QString label;
        int lineEnds;

        qsizetype endPosition() const { return position + label.size(); }
    };

    /// A change of the shown text.
    struct Splice {
        qsizetype position = 0;
        qsizetype removed = 0;
        QString added = {};
    };

    const QByteArray& text() const { return m_text; }
    std::string_view view() const { return viewOf(m_text); }
    qsizetype shownSize() const { return m_shownSize; }
    QString shown(qsizetype from, qsizetype to) const;

    /// Replaces the text, which is UTF-8. Unfolded parts outside the difference stay unfolded.
    Splice setText(QByteArray text, const Difference& difference);
    /// Applies typing from the editor. Returns false, and changes nothing, if the splice covers only part of a label.
    bool type(Splice splice);
    /// Converts the line endings of pasted text to those of the file.
    QByteArray withOwnLineEnds(const QByteArray& pasted) const;
    /// Unfolds some of the text around an offset, if the offset is in a fold.
    Splice unfold(std::size_t offset);

    /// Converts a position to an offset. A position inside a label gives the start of its fold.
    std::size_t offsetAt(qsizetype position) const;
    /// Converts an offset to a position. An offset inside a fold gives the start of its label.
    qsizetype positionOf(std::size_t offset) const;
    const std::vector<Fold>& folds() const { return m_folds; }
    /// Returns the fold whose label covers this position, or null.
    const Fold* foldAt(qsizetype position) const;
    int lineEndsFoldedBefore(qsizetype position) const;
    /// Converts a line and a column to an offset. Both count from 0, and the column counts characters.
    std::size_t offsetOfLine(int line, int column) const;

private:
    QString plain(std::size_t begin, std::size_t end) const;
    /// show() adds a range to a splice as plain text, and fold() adds it as a fold.
    void show(Splice& splice, std::size_t begin, std::size_t end) const;
    void fold(Splice& splice, std::vector<Fold>& folds, std::size_t begin, std::size_t end, std::size_t numbers) const;
    /// Replaces the folds that began in the changed range with `made`, and shifts the later folds.
    void replaceFolds(const Difference& difference, const Splice& splice, const std::vector<Fold>& made);

    QByteArray m_text;
    /// The first line ending of the latest text that had one. It is kept because the user may cut all the text and
    /// paste it back.
    std::string m_lineEnd = "\n";
    std::vector<Fold> m_folds;
    qsizetype m_shownSize = 0;
};

} // namespace patina

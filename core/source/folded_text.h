#pragma once

#include "core/base/files.h"
#include "core/source/text_diff.h"

#include <QByteArray>
#include <QString>

namespace patina {

/// A file's text, and how an editor shows it: with a short label for each long list of numbers, each embedded file, and
/// for the rest of a very long line, and with one character for each line end. Offsets count the bytes of the text, and
/// positions the UTF-16 units of what is shown. What is typed changes only its own bytes.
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

    /// A change of what is shown.
    struct Splice {
        qsizetype position = 0;
        qsizetype removed = 0;
        QString added = {};
    };

    const QByteArray& text() const { return m_text; }
    std::string_view view() const { return viewOf(m_text); }
    qsizetype shownSize() const { return m_shownSize; }
    QString shown(qsizetype from, qsizetype to) const;

    /// Takes another text, in UTF-8. What is unfolded stays so, outside of the difference.
    Splice setText(QByteArray text, const Difference& difference);
    /// Follows the editor. False, and nothing changes, if the splice takes only a part of a label.
    bool type(Splice splice);
    /// Pasted text with its line ends made like the file's.
    QByteArray withOwnLineEnds(const QByteArray& pasted) const;
    /// Shows some of the text around an offset, if that is in a fold.
    Splice unfold(std::size_t offset);

    /// Within a label, where its fold begins.
    std::size_t offsetAt(qsizetype position) const;
    /// Within a fold, where its label begins.
    qsizetype positionOf(std::size_t offset) const;
    const std::vector<Fold>& folds() const { return m_folds; }
    /// The one whose label has the character at this position, or null.
    const Fold* foldAt(qsizetype position) const;
    int lineEndsFoldedBefore(qsizetype position) const;
    /// The line is counted from 0, and so is the column, in characters.
    std::size_t offsetOfLine(int line, int column) const;

private:
    QString plain(std::size_t begin, std::size_t end) const;
    /// Adds a stretch to a splice as it is, or as a fold.
    void show(Splice& splice, std::size_t begin, std::size_t end) const;
    void fold(Splice& splice, std::vector<Fold>& folds, std::size_t begin, std::size_t end, std::size_t numbers) const;
    /// The folds that began between two old offsets give way to new ones, and the later ones move.
    void replaceFolds(const Difference& difference, const Splice& splice, const std::vector<Fold>& made);

    QByteArray m_text;
    std::string m_lineEnd = "\n"; ///< The first of the last text that had one, as all may be cut and pasted back.
    std::vector<Fold> m_folds;
    qsizetype m_shownSize = 0;
};

} // namespace patina

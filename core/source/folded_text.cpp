#include "core/source/folded_text.h"

#include "core/base/text.h"
#include "core/base/translation.h"

#include <QLocale>
#include <QStringDecoder>

#include <algorithm>

namespace patina {
namespace {

constexpr std::size_t fewestFoldedNumbers = 64;
constexpr std::size_t longestBase64 = 200;
// Qt lays out a whole line again after each change to it.
constexpr std::size_t longestLine = 3000;
constexpr std::size_t unfoldedAtOnce = 3000;

struct Step {
    std::size_t bytes;
    qsizetype units;
};

Step stepAt(std::string_view text, std::size_t at)
{
    const auto lead = static_cast<unsigned char>(text[at]);
    if (lead < 0x80)
        return {lead == '\r' && text.substr(at + 1, 1) == "\n" ? 2U : 1U, 1};
    return lead < 0xE0 ? Step{2, 1} : lead < 0xF0 ? Step{3, 1} : Step{4, 2};
}

/// Returns the first offset at or after `at` that does not split a character or a CRLF.
std::size_t cutAt(std::string_view text, std::size_t at)
{
    while (at > 0 && at < text.size() && ((text[at] & 0xC0) == 0x80 || text.substr(at - 1, 2) == "\r\n"))
        ++at;
    return at;
}

bool startsNumber(char c)
{
    return isDigit(c) || c == '-' || c == '.' || c == '+';
}

bool continuesWord(char c)
{
    return startsNumber(c) || isLetter(c) || c == '_';
}

/// A range of the text that is shown or folded as a whole.
struct Piece {
    std::size_t end;
    bool folds = false;
    std::size_t numbers = 0;
};

Piece pieceAt(std::string_view text, std::size_t at, std::size_t lineLength)
{
    const auto upTo = [&](std::string_view ends) { return std::min(text.find_first_of(ends, at), text.size()); };
    if (lineLength > longestLine && text[at] != '\r' && text[at] != '\n')
        return {upTo("\r\n"), true};
    if (at > 0 && text[at - 1] == ',' && text.substr(0, at).ends_with(";base64,") && upTo("\"'<&") - at > longestBase64)
        return {upTo("\"'<&"), true};
    Piece piece{at + stepAt(text, at).bytes};
    for (const bool startsWord = at == 0 || !continuesWord(text[at - 1]);
         startsWord && at < text.size() && startsNumber(text[at]);) {
        while (at < text.size() && continuesWord(text[at]))
            ++at;
        piece = {at, piece.numbers + 1 >= fewestFoldedNumbers, piece.numbers + 1};
        while (at < text.size() && (isBlank(text[at]) || text[at] == ','))
            ++at;
    }
    return piece;
}

} // namespace

QString FoldedText::plain(std::size_t begin, std::size_t end) const
{
    QStringDecoder decode(QStringConverter::Utf8, QStringConverter::Flag::ConvertInitialBom);
    QString text = decode(QByteArrayView(m_text.constData() + begin, static_cast<qsizetype>(end - begin)));
    for (QChar& c : text.replace("\r\n", "\n")) {
        // A QTextDocument would treat these four characters as its own markers.
        if (c == QChar::LineSeparator || c == QChar::ParagraphSeparator || c == u'\uFDD0' || c == u'\uFDD1')
            c = QChar::ReplacementCharacter;
        else if (c == '\r')
            c = '\n';
    }
    return text;
}

QString FoldedText::shown(qsizetype from, qsizetype to) const
{
    const Fold* cut = foldAt(from);
    const qsizetype start = cut ? cut->position : from;
    std::size_t at = offsetAt(start);
    QString text;
    for (auto next = std::ranges::lower_bound(m_folds, start, {}, &Fold::position);
         next != m_folds.end() && next->position < to; ++next)
        text += plain(std::exchange(at, next->end), next->begin) + next->label;
    text += plain(at, std::max(at, offsetAt(to)));
    return text.mid(from - start, to - from);
}

void FoldedText::show(Splice& splice, std::size_t begin, std::size_t end) const
{
    splice.added += plain(begin, end);
}

void FoldedText::fold(Splice& splice, std::vector<Fold>& folds, std::size_t begin, std::size_t end,
                      std::size_t numbers) const
{
    if (begin == end)
        return;
    const QString label =
        numbers > 0
            ? tr("‹%L1 numbers›").arg(numbers)
            : tr("‹%1 more›")
                  .arg(QLocale().formattedDataSize(static_cast<qint64>(end - begin), 1, QLocale::DataSizeSIFormat));
    folds.push_back(
        {begin, end, splice.position + splice.added.size(), label, countLineEnds(view().substr(begin, end - begin))});
    splice.added += label;
}

void FoldedText::replaceFolds(const Difference& difference, const Splice& splice, const std::vector<Fold>& made)
{
    const auto first = std::ranges::lower_bound(m_folds, difference.begin, {}, &Fold::begin);
    const auto last = std::ranges::lower_bound(m_folds, difference.oldEnd, {}, &Fold::begin);
    const qsizetype growth = splice.added.size() - splice.removed;
    for (auto later = last; later != m_folds.end(); ++later) {
        later->begin += difference.newEnd - difference.oldEnd;
        later->end += difference.newEnd - difference.oldEnd;
        later->position += growth;
    }
    m_folds.insert(m_folds.erase(first, last), made.begin(), made.end());
    m_shownSize += growth;
}

FoldedText::Splice FoldedText::setText(QByteArray text, const Difference& difference)
{
    Difference whole = difference;
    for (const Fold& touched : m_folds) {
        if (touched.end > difference.begin && touched.begin < difference.oldEnd) {
            const std::size_t beyond = std::max(touched.end, whole.oldEnd) - whole.oldEnd;
            whole = {std::min(whole.begin, touched.begin), whole.oldEnd + beyond, whole.newEnd + beyond};
        }
    }
    Splice splice{positionOf(whole.begin)};
    splice.removed = positionOf(whole.oldEnd) - splice.position;
    m_text = std::move(text);
    if (const std::size_t at = view().find_first_of("\r\n"); at != std::string_view::npos)
        m_lineEnd = view().substr(at, stepAt(view(), at).bytes);

    const std::string_view stretch = view().substr(0, whole.newEnd);
    std::vector<Fold> made;
    std::size_t shownTo = whole.begin;
    std::size_t lineLength = 0;
    for (std::size_t at = whole.begin; at < stretch.size();) {
        const Piece piece = pieceAt(stretch, at, lineLength);
        const std::size_t end = piece.end;
        if (piece.folds) {
            show(splice, std::exchange(shownTo, end), at);
            fold(splice, made, at, end, piece.numbers);
        } else {
            const bool endsLine =
                std::any_of(&stretch[at], stretch.data() + end, [](char c) { return c == '\n' || c == '\r'; });
            lineLength = endsLine ? 0 : lineLength + end - at;
        }
        at = end;
    }
    show(splice, shownTo, stretch.size());
    replaceFolds(whole, splice, made);
    return splice;
}

bool FoldedText::type(Splice splice)
{
    // Qt may report a larger change than really happened, and then the added text includes labels.
    if (!splice.added.isEmpty() && splice.removed > 0) {
        const QString old = shown(splice.position, splice.position + splice.removed);
        qsizetype head = std::ranges::mismatch(old, std::as_const(splice.added)).in1 - old.begin();
        head -= head > 0 && old[head - 1].isHighSurrogate() ? 1 : 0;
        qsizetype tail = 0;
        while (head + tail < std::min(old.size(), splice.added.size()) &&
               old.rbegin()[tail] == splice.added.crbegin()[tail])
            ++tail;
        tail -= tail > 0 && old[old.size() - tail].isLowSurrogate() ? 1 : 0;
        splice = {splice.position + head, splice.removed - head - tail,
                  splice.added.mid(head, splice.added.size() - head - tail)};
    }
    for (const qsizetype end : {splice.position, splice.position + splice.removed}) {
        if (const Fold* cut = foldAt(end); cut && cut->position < end)
            return false;
    }
    const std::string bytes = replaced(splice.added.toStdString(), "\n", m_lineEnd);
    const std::size_t begin = offsetAt(splice.position);
    const Difference difference{begin, splice.removed > 0 ? offsetAt(splice.position + splice.removed) : begin,
                                begin + bytes.size()};
    m_text.replace(static_cast<qsizetype>(begin), static_cast<qsizetype>(difference.oldEnd - begin), bytes.data(),
                   std::ssize(bytes));
    replaceFolds(difference, splice, {});
    return true;
}

QByteArray FoldedText::withOwnLineEnds(const QByteArray& pasted) const
{
    return QByteArray(pasted).replace("\r\n", "\n").replace('\r', '\n').replace('\n', m_lineEnd.c_str());
}

FoldedText::Splice FoldedText::unfold(std::size_t offset)
{
    const auto found = std::ranges::upper_bound(m_folds, offset, {}, &Fold::end);
    if (found == m_folds.end() || found->begin > offset)
        return {};
    const Fold& old = *found;
    // The text is cut at white space if there is some nearby, so that no number is cut in two.
    const auto edge = [&](std::size_t near) {
        const std::size_t blank = view().substr(std::min(near, old.end), 80).find_first_of(blanks);
        return std::min(old.end, cutAt(view(), near + (blank == std::string_view::npos ? 0 : blank)));
    };
    const std::size_t begin = offset - old.begin > unfoldedAtOnce ? edge(offset - unfoldedAtOnce / 10) : old.begin;
    const std::size_t end = edge(offset + unfoldedAtOnce);
    Splice splice{old.position, old.label.size()};
    std::vector<Fold> made;
    fold(splice, made, old.begin, begin, 0);
    show(splice, begin, end);
    fold(splice, made, end, old.end, 0);
    replaceFolds({old.begin, old.end, old.end}, splice, made);
    return splice;
}

std::size_t FoldedText::offsetAt(qsizetype position) const
{
    const auto next = std::ranges::upper_bound(m_folds, position, {}, &Fold::endPosition);
    if (next != m_folds.end() && next->position <= position)
        return next->begin;
    const std::string_view text = view();
    std::size_t offset = next == m_folds.begin() ? 0 : (next - 1)->end;
    for (qsizetype at = next == m_folds.begin() ? 0 : (next - 1)->endPosition();
         at < position && offset < text.size();) {
        const Step step = stepAt(text, offset);
        offset += step.bytes;
        at += step.units;
    }
    return std::min(offset, text.size());
}

qsizetype FoldedText::positionOf(std::size_t offset) const
{
    const auto next = std::ranges::upper_bound(m_folds, offset, {}, &Fold::end);
    if (next != m_folds.end() && next->begin <= offset)
        return next->position;
    const std::string_view text = view().substr(0, offset);
    qsizetype position = next == m_folds.begin() ? 0 : (next - 1)->endPosition();
    for (std::size_t at = next == m_folds.begin() ? 0 : (next - 1)->end; at < text.size();) {
        const Step step = stepAt(text, at);
        at += step.bytes;
        position += step.units;
    }
    return position;
}

const FoldedText::Fold* FoldedText::foldAt(qsizetype position) const
{
    const auto next = std::ranges::upper_bound(m_folds, position, {}, &Fold::endPosition);
    return next != m_folds.end() && next->position <= position ? &*next : nullptr;
}

int FoldedText::lineEndsFoldedBefore(qsizetype position) const
{
    int count = 0;
    for (auto earlier = m_folds.begin(); earlier != m_folds.end() && earlier->position < position; ++earlier)
        count += earlier->lineEnds;
    return count;
}

std::size_t FoldedText::offsetOfLine(int line, int column) const
{
    const std::string_view text = view();
    std::size_t at = 0;
    for (; at < text.size() && (line > 0 || column > 0); at += stepAt(text, at).bytes) {
        const bool endsLine = text[at] == '\n' || text[at] == '\r';
        if (line == 0 && endsLine)
            break;
        column -= line == 0 ? 1 : 0;
        line -= endsLine ? 1 : 0;
    }
    return std::min(at, text.size());
}

} // namespace patina

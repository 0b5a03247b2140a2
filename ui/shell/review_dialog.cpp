#include "ui/shell/review_dialog.h"

#include "core/base/text.h"
#include "core/source/text_diff.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFontDatabase>
#include <QPlainTextEdit>

namespace patina {
namespace {

/// Writes hunks into a view, each between a few lines that stay.
class ChangeListing {
public:
    ChangeListing(QPlainTextEdit& view, std::string_view old, std::string_view now)
        : m_cursor(view.document()), m_old(lines(old)), m_now(lines(now))
    {
    }

    void list(const std::vector<Hunk>& hunks)
    {
        constexpr int context = 2;
        int shownTo = 0;
        m_cursor.beginEditBlock();
        for (auto hunk = hunks.begin(); hunk != hunks.end(); ++hunk) {
            const int from = std::max(shownTo, hunk->newLine - context);
            if (from > shownTo && shownTo > 0)
                addRow("     ⋮", Qt::transparent);
            addUnchanged(from, hunk->newLine);
            addChanged(*hunk);
            const int end = hunk->newLine + hunk->newCount;
            shownTo = hunk + 1 == hunks.end() ? end + context : std::min(end + context, (hunk + 1)->newLine);
            addUnchanged(end, shownTo);
        }
        if (m_rows > maxRows)
            m_cursor.insertText('\n' + tr("%L1 more lines are not shown.").arg(m_rows - maxRows));
        m_cursor.endEditBlock();
    }

private:
    static constexpr int maxRows = 5000;
    static constexpr std::size_t maxLength = 400;

    void addUnchanged(int from, int to)
    {
        for (int line = from; line < std::min<std::ptrdiff_t>(to, std::ssize(m_now)); ++line)
            addLine(line, ' ', m_now[line], {}, Qt::transparent);
    }

    void addChanged(const Hunk& hunk)
    {
        const ThemeColors colors = ThemeColors::current();
        const auto lineOf = [](const std::vector<std::string_view>& all, int line) {
            return line < std::ssize(all) ? all[line] : "";
        };
        const auto differenceAt = [&](int i) {
            return hunk.oldCount == hunk.newCount
                       ? Difference::between(lineOf(m_old, hunk.oldLine + i), lineOf(m_now, hunk.newLine + i))
                       : Difference();
        };
        for (int i = 0; i < hunk.oldCount; ++i) {
            const Difference part = differenceAt(i);
            addLine(hunk.oldLine + i, u'−', lineOf(m_old, hunk.oldLine + i), {part.begin, part.oldEnd}, colors.error);
        }
        for (int i = 0; i < hunk.newCount; ++i) {
            const Difference part = differenceAt(i);
            addLine(hunk.newLine + i, '+', lineOf(m_now, hunk.newLine + i), {part.begin, part.newEnd}, colors.accent);
        }
    }

    /// Of a long line, only what is around the part that differs.
    void addLine(int line, QChar sign, std::string_view text, std::pair<std::size_t, std::size_t> differing,
                 QColor color)
    {
        const auto [begin, end] = differing;
        if (!addRow(QString("%1 %2 ").arg(line + 1, 6).arg(sign), color))
            return;
        const std::size_t from = begin > maxLength / 2 ? begin - maxLength / 8 : 0;
        const auto cut = [](std::string_view part) {
            return toQt(part.substr(0, maxLength)) + (part.size() > maxLength ? "…" : "");
        };
        QTextCharFormat strong;
        color.setAlpha(110);
        strong.setBackground(color);
        m_cursor.insertText((from > 0 ? "…" : "") + toQt(text.substr(from, begin - from)), {});
        m_cursor.insertText(cut(text.substr(begin, end - begin)), strong);
        m_cursor.insertText(cut(text.substr(end)), {});
    }

    bool addRow(const QString& start, QColor color)
    {
        if (++m_rows > maxRows)
            return false;
        if (m_rows > 1)
            m_cursor.insertBlock();
        QTextBlockFormat tinted;
        color.setAlpha(color.alpha() / 7);
        tinted.setBackground(color);
        m_cursor.setBlockFormat(tinted);
        QTextCharFormat dim;
        dim.setForeground(ThemeColors::current().dim);
        m_cursor.insertText(start, dim);
        return true;
    }

    QTextCursor m_cursor;
    std::vector<std::string_view> m_old;
    std::vector<std::string_view> m_now;
    int m_rows = 0;
};

QString hunksInWords(const std::vector<Hunk>& hunks, bool isSame)
{
    int removed = 0;
    int added = 0;
    for (const Hunk& hunk : hunks) {
        removed += hunk.oldCount;
        added += hunk.newCount;
    }
    return isSame          ? tr("Saving would change nothing.")
           : hunks.empty() ? tr("Saving would change only the line endings.")
                           : tr("Saving changes the file on disk. Lines removed (−): %L1. Lines added (+): %L2.")
                                 .arg(removed)
                                 .arg(added);
}

} // namespace

bool reviewChanges(QWidget* window, const QString& name, std::string_view onDisk, std::string_view toSave)
{
    const std::vector<Hunk> hunks = diffLines(onDisk, toSave);
    QDialog dialog(window);
    dialog.setWindowTitle(tr("Changes to %1").arg(name));
    dialog.resize(window->size() * 0.8);
    auto* view = new QPlainTextEdit;
    view->setObjectName("changes");
    view->setReadOnly(true);
    view->setUndoRedoEnabled(false);
    view->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    ChangeListing(*view, onDisk, toSave).list(hunks);
    view->moveCursor(QTextCursor::Start);

    auto* buttons = new QDialogButtonBox(onDisk == toSave ? QDialogButtonBox::Close
                                                          : QDialogButtonBox::Save | QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(&dialog);
    layout->addWidget(plainLabel(hunksInWords(hunks, onDisk == toSave)));
    layout->addWidget(view);
    layout->addWidget(buttons);
    return dialog.exec() == QDialog::Accepted;
}

} // namespace patina

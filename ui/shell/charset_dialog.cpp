#include "ui/shell/charset_dialog.h"

#include "core/base/text.h"
#include "ui/widgets/widgets.h"

#include <QCoreApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QHeaderView>
#include <QTreeWidget>

#include <algorithm>

namespace patina {

namespace {

/// The first few lines' worth of bytes that are not ASCII, each from a little before the first such byte.
std::string sampleBytes(const SourceText& guessed)
{
    constexpr std::size_t sampleLength = 120;
    std::string sample;
    for (const std::string_view line : lines(guessed.text())) {
        const auto first = std::ranges::find_if(line, [](char c) { return (c & 0x80) != 0; });
        if (first == line.end())
            continue;
        const std::size_t start = line.find_last_of("\"' >", static_cast<std::size_t>(first - line.begin())) + 1;
        sample += guessed.storage().charset.encode(line.substr(start)).bytes.substr(0, sampleLength) + "  ";
        if (sample.size() >= sampleLength)
            break;
    }
    return sample;
}

class CharsetDialog final : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(CharsetDialog)

public:
    CharsetDialog(QWidget* window, const SourceText& guessed) : QDialog(window), m_list(new QTreeWidget)
    {
        setWindowTitle(tr("Character set of %1").arg(QFileInfo(guessed.path()).fileName()));
        m_list->setAccessibleName(tr("Character sets"));
        m_list->setHeaderLabels({tr("Language"), tr("Character set"), tr("The file's text")});
        m_list->setRootIsDecorated(false);
        m_list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        fill(sampleBytes(guessed));

        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(m_list, &QTreeWidget::itemDoubleClicked, this, &QDialog::accept);
        auto* layout = new QVBoxLayout(this);
        layout->addWidget(plainLabel(tr("Choose the row in which the text reads correctly.")));
        layout->addWidget(m_list);
        layout->addWidget(buttons);
        resize(fontMetrics().averageCharWidth() * 110, fontMetrics().height() * 36);
    }

    std::optional<Charset> chosen() const { return Charset::named(m_list->currentItem()->text(1).toStdString()); }

private:
    void fill(const std::string& sample)
    {
        const std::vector<std::pair<QString, QStringList>> byLanguage{
            {tr("Western European"), {"Windows-1252", "ISO-8859-15", "Macintosh"}},
            {tr("Central European"), {"Windows-1250", "ISO-8859-2"}},
            {tr("Cyrillic"), {"Windows-1251", "KOI8-R", "IBM866"}},
            {tr("Japanese"), {"Shift_JIS", "EUC-JP"}},
            {tr("Chinese, simplified"), {"GBK", "GB18030"}},
            {tr("Chinese, traditional"), {"Big5"}},
            {tr("Korean"), {"EUC-KR"}},
            {tr("Greek"), {"Windows-1253"}},
            {tr("Turkish"), {"Windows-1254"}},
            {tr("Hebrew"), {"Windows-1255"}},
            {tr("Arabic"), {"Windows-1256"}},
            {tr("Baltic"), {"Windows-1257"}},
            {tr("Vietnamese"), {"Windows-1258"}},
            {tr("Thai"), {"Windows-874"}}};
        for (const auto& [language, names] : byLanguage) {
            for (const QString& name : names) {
                if (const auto charset = Charset::named(name.toStdString()))
                    m_list->addTopLevelItem(new QTreeWidgetItem({language, name, toQt(charset->decode(sample))}));
            }
        }
        m_list->setCurrentItem(m_list->topLevelItem(0));
    }

    QTreeWidget* m_list;
};

} // namespace

std::optional<Charset> chooseCharset(QWidget* window, const SourceText& guessed)
{
    CharsetDialog dialog(window, guessed);
    return dialog.exec() == QDialog::Accepted ? dialog.chosen() : std::nullopt;
}

} // namespace patina

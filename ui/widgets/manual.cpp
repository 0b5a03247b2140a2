#include "ui/widgets/manual.h"

#include "core/base/resource.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"

#include <QBoxLayout>
#include <QListWidget>
#include <QShortcut>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace patina {
namespace {

constexpr std::array pageFiles{"first-scene.md", "editing.md",      "source.md",    "materials.md", "meshes.md",
                               "environment.md", "pictures.md",     "tracing.md",   "baking.md",    "publishing.md",
                               "playing.md",     "files.md",        "pages.md",     "exchange.md",  "shortcuts.md",
                               "preferences.md", "command-line.md", "rendering.md", "viewers.md",   "support.md",
                               "performance.md"};
constexpr int pictureWidth = 620;

class PageBrowser final : public QTextBrowser {
public:
    QVariant loadResource(int type, const QUrl& name) override
    {
        if (type != QTextDocument::ImageResource)
            return QTextBrowser::loadResource(type, name);
        QImage picture = QImage(":/docs/" + name.fileName())
                             .scaledToWidth(qRound(pictureWidth * devicePixelRatioF()), Qt::SmoothTransformation);
        picture.setDevicePixelRatio(devicePixelRatioF());
        return picture;
    }
};

} // namespace

Manual::Manual(QWidget* parent)
    : QWidget(parent, Qt::Window), m_search(searchBox(tr("Search the manual"))), m_pages(new QListWidget),
      m_text(new PageBrowser)
{
    setWindowTitle(tr("Patina's manual"));
    resize(900, 640);
    for (const char* file : pageFiles) {
        const QString heading = toQt(readResource(std::string("docs/") + file)).section('\n', 0, 0);
        (new QListWidgetItem(heading.mid(2), m_pages))->setData(Qt::UserRole, file);
    }
    m_pages->setAccessibleName(tr("Pages"));
    m_pages->setFixedWidth(m_pages->sizeHintForColumn(0) + 24);
    auto* side = new QWidget;
    side->setFixedWidth(m_pages->width());
    QVBoxLayout* list = column(side);
    list->addWidget(m_search);
    list->addWidget(m_pages);
    row({side, m_text}, this, 0);
    connect(m_search, &QLineEdit::textChanged, this, &Manual::search);
    connect(m_search, &QLineEdit::returnPressed, this, &Manual::showNextMatch);
    new QShortcut(QKeySequence::Find, this, m_search, qOverload<>(&QWidget::setFocus));
    connect(m_pages, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* page) {
        if (const QString file = page->data(Qt::UserRole).toString(); m_text->source().fileName() != file)
            showPage(file);
    });
    connect(m_text, &QTextBrowser::sourceChanged, this, [this](const QUrl& url) {
        restyle();
        markMatches();
        if (const auto page = std::ranges::find(pageFiles, url.fileName()); page != pageFiles.end())
            m_pages->setCurrentRow(static_cast<int>(page - pageFiles.begin()));
    });
    new QShortcut(Qt::Key_Escape, this, this, &QWidget::close);
}

void Manual::showPage(const QString& file)
{
    m_text->setSource("qrc:/docs/" + file, QTextDocument::MarkdownResource);
    show();
    raise();
    activateWindow();
}

void Manual::search()
{
    int best = -1;
    qsizetype maxMatches = -1;
    for (int index = 0; index < m_pages->count(); ++index) {
        const QString text = toQt(readResource(std::string("docs/") + pageFiles.at(index))).simplified();
        const bool matches = hasWords(text, m_search->text());
        m_pages->item(index)->setHidden(!matches);
        if (const qsizetype count = text.count(m_search->text().trimmed(), Qt::CaseInsensitive);
            matches && count > maxMatches) {
            best = index;
            maxMatches = count;
        }
    }
    setStyleFlag(*m_search, "fails", best < 0);
    if (best >= 0 && !m_search->text().isEmpty())
        m_pages->setCurrentRow(best);
    markMatches();
}

void Manual::markMatches()
{
    QTextCharFormat format;
    format.setBackground(ThemeColors::current().selection);
    QList<QTextEdit::ExtraSelection> marks;
    for (const QString& word : m_search->text().split(' ', Qt::SkipEmptyParts)) {
        for (QTextCursor found = m_text->document()->find(word); !found.isNull();
             found = m_text->document()->find(word, found))
            marks << QTextEdit::ExtraSelection{found, format};
    }
    std::ranges::sort(marks, {}, [](const QTextEdit::ExtraSelection& mark) { return mark.cursor.position(); });
    m_text->setExtraSelections(marks);
    if (!marks.isEmpty())
        m_text->setTextCursor(marks.front().cursor);
}

void Manual::showNextMatch()
{
    for (const QTextEdit::ExtraSelection& mark : m_text->extraSelections()) {
        if (mark.cursor.position() > m_text->textCursor().position()) {
            m_text->setTextCursor(mark.cursor);
            return;
        }
    }
    for (int step = 1; step <= m_pages->count(); ++step) {
        if (const int index = (m_pages->currentRow() + step) % m_pages->count(); !m_pages->item(index)->isHidden()) {
            m_pages->setCurrentRow(index);
            markMatches();
            return;
        }
    }
}

/// Adds the spacing that Qt's Markdown lacks in tables and above headings.
void Manual::restyle()
{
    QTextDocument& page = *m_text->document();
    page.setDocumentMargin(18);
    for (QTextFrame* frame : page.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setCellPadding(4);
            format.setWidth(QTextLength(QTextLength::PercentageLength, 100));
            format.setBorder(1);
            format.setBorderCollapse(true);
            format.setBorderBrush(ThemeColors::current().line);
            format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            table->setFormat(format);
        }
    }
    for (QTextBlock block = page.begin().next(); block.isValid(); block = block.next()) {
        if (QTextBlockFormat format = block.blockFormat(); format.headingLevel() > 0) {
            format.setTopMargin(16);
            QTextCursor(block).setBlockFormat(format);
        }
    }
}

} // namespace patina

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

constexpr std::array pageFiles{"first-scene.md",  "editing.md",   "materials.md", "meshes.md",     "environment.md",
                               "playing.md",      "files.md",     "pages.md",     "exchange.md",   "shortcuts.md",
                               "command-line.md", "rendering.md", "support.md",   "performance.md"};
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

Manual::Manual(QWidget* parent) : QWidget(parent, Qt::Window), m_pages(new QListWidget), m_text(new PageBrowser)
{
    setWindowTitle(tr("Patina's manual"));
    resize(900, 640);
    for (const char* file : pageFiles) {
        const QString heading = toQt(readResource(std::string("docs/") + file)).section('\n', 0, 0);
        (new QListWidgetItem(heading.mid(2), m_pages))->setData(Qt::UserRole, file);
    }
    m_pages->setAccessibleName(tr("Pages"));
    m_pages->setFixedWidth(m_pages->sizeHintForColumn(0) + 24);
    row({m_pages, m_text}, this, 0);
    connect(m_pages, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* page) {
        if (const QString file = page->data(Qt::UserRole).toString(); m_text->source().fileName() != file)
            showPage(file);
    });
    connect(m_text, &QTextBrowser::sourceChanged, this, [this](const QUrl& url) {
        restyle();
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

/// Qt sets Markdown with no room in its tables or above its headings.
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

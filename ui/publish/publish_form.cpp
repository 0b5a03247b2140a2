#include "ui/publish/publish_form.h"

#include "core/viewers/page_viewer.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/questions.h"
#include "ui/widgets/widgets.h"

#include <QCheckBox>
#include <QFileDialog>
#include <QSettings>

namespace patina {
namespace {

/// Its value is a Viewer's number, which therefore never changes.
constexpr auto viewerKey = "publish/viewer";
/// The limits that have a button. 0 stands for none.
constexpr std::array<qint64, 5> usualLimits{0, 500'000, 1'000'000, 2'000'000, 5'000'000};

constexpr std::array<float, 4> backdropLevels{0.85F, 0.22F, 1, 0};

QLineEdit* textBox(const QString& name, const QString& placeholder)
{
    auto* box = new QLineEdit;
    box->setAccessibleName(name);
    box->setPlaceholderText(placeholder);
    return box;
}

} // namespace

PublishForm::PublishForm(const Scene& scene, bool hasBackground, const PublishChoices& last)
    : m_viewers(new Segments(
          {tr("Web page (X_ITE)"), tr("Web page (X3DOM)"), tr("Castle and plain X3D"), tr("VRML97"), tr("glTF")})),
      m_sizes(new Segments({tr("Automatic"), tr("500 kB"), tr("1 MB"), tr("2 MB"), tr("5 MB")})),
      m_otherSize(textBox(tr("Other size limit"), tr("Other size"))), m_pageChoices(new QWidget),
      m_title(textBox(tr("Title"), {})),
      m_description(textBox(tr("Description"), tr("What the page shows, for screen readers"))),
      m_offline(new QCheckBox(tr("Works offline"))), m_compresses(new QCheckBox(tr("Compress the meshes with meshopt")))
{
    const int stored = std::clamp(QSettings().value(viewerKey).toInt(), 0, static_cast<int>(viewerCount) - 1);
    setViewer(last.viewer.value_or(pageViewerOf(scene).value_or(static_cast<Viewer>(stored))));
    m_sizes->setCurrent(last.size);
    m_otherSize->setText(last.otherSize);
    m_title->setText(last.packing.page.title);
    m_description->setText(last.packing.page.description);
    m_viewerFiles = last.packing.page.viewerFile;
    m_offline->setChecked(m_viewerFiles != nullptr);
    m_compresses->setChecked(last.packing.compressesMeshes);
    m_viewers->setToolTip(tr("A page for X_ITE keeps the most, such as glass and coatings. Choose X3DOM for a smaller "
                             "offline page, and the others for programs that are installed."));
    m_sizes->setToolTip(
        tr("To meet a limit, images shrink and meshes are simplified where it shows least. Automatic keeps all detail, "
           "unless a page would be larger than the scene's own files."));
    m_otherSize->setMaximumWidth(120);
    m_otherSize->setToolTip(tr("Type a size, such as 800 kB or 1.5 MB."));
    m_offline->setToolTip(tr("Puts the viewer into the page, so that it opens with no connection to the internet."));
    m_compresses->setToolTip(
        tr("The file gets smaller, but only programs that support EXT_meshopt_compression can open it."));

    QHBoxLayout* page = row({m_title, m_description, m_offline}, m_pageChoices, 8);
    page->setStretch(0, 1);
    page->setStretch(1, 2);
    auto* sizes = new QWidget;
    row({m_sizes, m_otherSize}, sizes, 8)->setStretch(0, 1);
    auto* extras = new QWidget;
    row({m_pageChoices, m_compresses}, extras);
    extras->setMinimumHeight(m_title->sizeHint().height());
    m_extrasLabel = plainLabel();
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(8);
    grid->setColumnStretch(1, 1);
    const auto addLine = [&](QLabel* label, QWidget* control) {
        grid->addWidget(label, grid->rowCount(), 0);
        grid->addWidget(control, grid->rowCount() - 1, 1);
    };
    addLine(plainLabel(tr("For")), m_viewers);
    addLine(plainLabel(tr("Size limit")), sizes);
    if (!hasBackground) {
        m_backdrops = new Segments({tr("Light grey"), tr("Dark grey"), tr("White"), tr("Black")});
        m_backdrops->setCurrent(last.backdrop);
        m_backdrops->setToolTip(tr("The scene has no Background, so the copy gets a plain one."));
        auto* backdrops = new QWidget;
        QHBoxLayout* line = row(
            {m_backdrops, hintLabel(tr("For a studio with a ground shadow, use Product Shot first."))}, backdrops, 12);
        line->setStretch(0, 1);
        line->setStretch(1, 1);
        addLine(plainLabel(tr("Background")), backdrops);
        connect(m_backdrops, &Segments::chosen, this, &PublishForm::changed);
    }
    addLine(m_extrasLabel, extras);

    connect(m_viewers, &Segments::chosen, this, [this] {
        // Each viewer has its own files.
        m_offline->setChecked(false);
        m_viewerFiles = {};
        emit viewerChosen();
    });
    connect(m_sizes, &Segments::chosen, this, [this] {
        m_otherSize->clear();
        emit changed();
    });
    connect(m_otherSize, &QLineEdit::textEdited, this,
            [this](const QString& text) { m_sizes->setCurrent(text.trimmed().isEmpty() ? 0 : -1); });
    for (const QLineEdit* box : {m_otherSize, m_title, m_description})
        connect(box, &QLineEdit::textEdited, this, &PublishForm::changed);
    connect(m_compresses, &QCheckBox::clicked, this, &PublishForm::changed);
    connect(m_offline, &QCheckBox::clicked, this, &PublishForm::chooseViewerFiles);
}

Viewer PublishForm::viewer() const
{
    return static_cast<Viewer>(m_viewers->current());
}

void PublishForm::setViewer(Viewer viewer)
{
    m_viewers->setCurrent(static_cast<int>(viewer));
}

void PublishForm::showChoicesFor(const Target& target)
{
    const bool isPage = target.file == Target::File::Page;
    m_pageChoices->setVisible(isPage);
    m_compresses->setVisible(target.viewer == Viewer::Gltf);
    m_extrasLabel->setText(isPage ? tr("Title") : QString());
}

void PublishForm::setUsualTitle(const QString& title)
{
    m_title->setPlaceholderText(title);
}

PackingOptions PublishForm::packing() const
{
    PackingOptions options{
        {}, {m_title->text().trimmed(), m_description->text().trimmed(), {}, m_viewerFiles}, m_compresses->isChecked()};
    if (m_sizes->current() > 0)
        options.maxBytes = usualLimits.at(m_sizes->current());
    if (m_sizes->current() >= 0)
        return options;
    options.maxBytes = parseSize(m_otherSize->text());
    if (!options.maxBytes)
        throw EditError(trMessage("the size limit must be a number that ends in kB or MB"));
    return options;
}

std::optional<float> PublishForm::backdrop() const
{
    return m_backdrops ? std::optional(backdropLevels.at(m_backdrops->current())) : std::nullopt;
}

void PublishForm::remember(PublishChoices& last) const
{
    last = {viewer(), m_sizes->current(), m_otherSize->text(), m_backdrops ? m_backdrops->current() : 0, packing(), {}};
    QSettings().setValue(viewerKey, static_cast<int>(viewer()));
}

/// Nothing is downloaded unless the user agrees.
void PublishForm::chooseViewerFiles(bool isOffline)
{
    m_viewerFiles = {};
    const Viewer chosen = viewer();
    const QUrl server = publicFolderOf(chosen);
    const QString name = toQt(nameOf(chosen));
    const QMessageBox::StandardButton answer =
        !isOffline ? QMessageBox::Cancel
                   : ask(this, QMessageBox::Question, tr("A page that works offline needs a copy of %1.").arg(name),
                         tr("Patina can download it from %1, and keeps it for the next time. Or choose the folder of "
                            "its unpacked package.")
                             .arg(server.toString()),
                         QMessageBox::Ok | QMessageBox::Open | QMessageBox::Cancel,
                         {{QMessageBox::Ok, tr("Download")}, {QMessageBox::Open, tr("Choose a folder…")}});
    if (answer == QMessageBox::Ok)
        m_viewerFiles = readerOfServer(server, viewerCacheOf(chosen));
    if (const QString folder = answer == QMessageBox::Open
                                   ? QFileDialog::getExistingDirectory(this, tr("Choose the folder of %1").arg(name))
                                   : QString();
        !folder.isEmpty())
        m_viewerFiles = readerOfFolder(folder, chosen);
    m_offline->setChecked(m_viewerFiles != nullptr);
    emit changed();
}

} // namespace patina

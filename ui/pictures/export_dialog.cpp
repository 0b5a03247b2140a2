#include "ui/pictures/export_dialog.h"

#include "core/edit/url_fields.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/evaluate/picture_settings.h"
#include "core/play/player.h"
#include "render/gl/render_error.h"
#include "ui/pictures/export_form.h"
#include "ui/pictures/picture_preview.h"
#include "ui/pictures/render_session.h"
#include "ui/pictures/shot.h"
#include "ui/widgets/questions.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/workspace.h"

#include <QCloseEvent>
#include <QDesktopServices>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QProgressBar>
#include <QPushButton>
#include <QScreen>
#include <QStandardPaths>

#include <memory>

namespace patina {
namespace {

constexpr int barSteps = 1000;

/// Where a file goes whose name has no folder.
QDir exportFolderOf(const Workspace& workspace)
{
    if (!workspace.originPath().isEmpty())
        return QFileInfo(workspace.originPath()).absoluteDir();
    const QString pictures = QStandardPaths::writableLocation(QStandardPaths::PicturesLocation);
    return QFileInfo(pictures).isDir() ? pictures : QDir::homePath();
}

QString suggestedPath(const Workspace& workspace, const QString& suffix)
{
    const QDir folder = exportFolderOf(workspace);
    const QString stem =
        workspace.originPath().isEmpty() ? tr("untitled") : QFileInfo(workspace.originPath()).completeBaseName();
    const QString path = folder.filePath(stem + '.' + suffix);
    // A model's texture often has the model's name.
    const bool isInput = QFileInfo::exists(path) && InputFiles(workspace.document()).contains(path);
    return isInput ? folder.filePath(tr("%1-picture").arg(stem) + '.' + suffix) : path;
}

} // namespace

ExportDialog::ExportDialog(ExportChoices::Kind kind, Workspace& workspace, Frame view, bool followsViewpoint,
                           QWidget* window)
    : QDialog(window), m_workspace(workspace), m_view(std::move(view)), m_followsViewpoint(followsViewpoint),
      m_session(new RenderSession(workspace, window)), m_preview(new PicturePreview), m_file(new QLineEdit),
      m_browse(new QPushButton(tr("Browse…"))), m_status(hintLabel({})), m_bar(new QProgressBar)
{
    setWindowTitle(kind == ExportChoices::Kind::Picture ? tr("Export a Picture") : tr("Export a Video"));
    ExportChoices choices = ExportChoices::stored(kind);
    choices.hasGroundShadow = pictureSettingsOf(workspace.document().scene()).groundShadow;
    choices.hasBackground = workspace.evaluated().bindings().bound("X3DBackgroundNode") != nullptr;
    m_form = new ExportForm(choices, m_view, kind == ExportChoices::Kind::Video ? workspace.player().length() : 0);
    m_file->setText(QDir::toNativeSeparators(suggestedPath(workspace, choices.suffix())));
    layOut();
    // The notice of an earlier export could be taken for this one's.
    workspace.notices().withdraw("export");

    m_previewDelay.setSingleShot(true);
    m_previewDelay.setInterval(30);
    m_previewDelay.callOnTimeout(this, [this] { preview(m_form->choices().isTraced()); });
    connect(m_form, &ExportForm::changed, this, &ExportDialog::onChoicesChanged);
    connect(m_preview, &PicturePreview::resized, &m_previewDelay, qOverload<>(&QTimer::start));
    connect(m_preview, &PicturePreview::clicked, this, &ExportDialog::focusAt);
    connect(m_file, &QLineEdit::textEdited, this, &ExportDialog::followFileName);
    connect(m_browse, &QPushButton::clicked, this, &ExportDialog::browse);
    onChoicesChanged();
    m_export->setFocus();
}

ExportDialog::~ExportDialog()
{
    m_session->close();
}

void ExportDialog::layOut()
{
    m_file->setAccessibleName(tr("File"));
    m_browse->setAutoDefault(false);
    m_bar->setRange(0, barSteps);
    m_bar->setProperty("role", "slim");
    m_bar->setTextVisible(false);
    m_bar->setFixedHeight(6);
    QSizePolicy keepsPlace = m_bar->sizePolicy();
    keepsPlace.setRetainSizeWhenHidden(true);
    m_bar->setSizePolicy(keepsPlace);
    m_bar->hide();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Cancel)->setIcon({});
    buttons->button(QDialogButtonBox::Cancel)->setAutoDefault(false);
    m_export = buttons->addButton(tr("Export"), QDialogButtonBox::AcceptRole);
    connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &ExportDialog::reject);

    QHBoxLayout* footer = row({m_status, buttons}, nullptr, 12);
    footer->setStretch(0, 1);
    QVBoxLayout* layout = column(this, 8);
    layout->setContentsMargins(12, 12, 12, 12);
    layout->addLayout(row({m_preview, m_form}, nullptr, 14), 1);
    layout->addLayout(row({plainLabel(tr("File")), m_file, m_browse}, nullptr, 8));
    layout->addWidget(m_bar);
    layout->addLayout(footer);
    // The dialog notes its default button only once the button is inside it.
    m_export->setDefault(true);
    resize(QSize(1000, 600).boundedTo(screen()->availableSize() * 0.9));
}

void ExportDialog::onChoicesChanged()
{
    const ExportChoices& choices = m_form->choices();
    m_preview->setShape(choices.sizeFor(m_view.size));
    m_preview->setCursor(choices.isTraced() ? Qt::CrossCursor : Qt::ArrowCursor);
    if (!choices.isTraced() || !choices.hasDepthOfField)
        m_preview->setFocusMark({});
    const bool isVideo = choices.kind == ExportChoices::Kind::Video;
    if (const auto typed = videoFormatOf(m_file->text()); isVideo && typed && typed != choices.format)
        m_file->setText(m_file->text().chopped(suffixOf(*typed).size()) + choices.suffix());
    const std::optional<std::string> advice = isVideo ? missingFfmpeg() : std::nullopt;
    showStatus(advice ? asSentence(*advice) : QString(), advice.has_value());
    m_previewDelay.start();
}

void ExportDialog::followFileName()
{
    const std::optional<VideoFormat> typed = videoFormatOf(m_file->text());
    if (m_form->choices().kind == ExportChoices::Kind::Video && typed && typed != m_form->choices().format)
        m_form->change([&](ExportChoices& choices) { choices.format = *typed; });
}

void ExportDialog::browse()
{
    const ExportChoices& choices = m_form->choices();
    QFileDialog dialog(this, windowTitle(), exportFolderOf(m_workspace).filePath(m_file->text()),
                       choices.kind == ExportChoices::Kind::Picture ? tr("PNG image (*.png)")
                                                                    : tr("Video (*.mp4 *.webm *.gif)"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(choices.suffix());
    if (dialog.exec() != QDialog::Accepted)
        return;
    const QString path = dialog.selectedFiles().front();
    // That dialog has asked about replacing the file.
    m_replaceable = QFileInfo::exists(path) ? path : QString();
    m_file->setText(QDir::toNativeSeparators(path));
    followFileName();
}

Shot ExportDialog::shot() const
{
    const ExportChoices& choices = m_form->choices();
    Shot shot{choices.optionsFor(m_view), {}, {}};
    if (choices.kind == ExportChoices::Kind::Video) {
        shot.video = choices.video;
        shot.video->followsViewpoint = m_followsViewpoint;
    }
    if (const Player& player = m_workspace.player(); player.state() != Player::State::Stopped)
        shot.time = player.time();
    return shot;
}

/// A traced preview comes twice: rough and at once, and then at its full size.
void ExportDialog::preview(bool isRough)
{
    if (m_isExporting)
        return;
    Shot small = shot().reducedTo(m_preview->pixelsShown() / (isRough ? 2 : 1));
    using enum ExportChoices::Quality;
    small.picture.samples = samplesFor(small.picture.isTraced && !isRough ? Draft : Quick);

    const auto picture = std::make_shared<QImage>();
    m_session->start({[small, picture](PreparedScene& scene, OfflineRenderer& renderer, const Progress& proceeds) {
                          *picture = small.render(scene, renderer, proceeds);
                      },
                      [this, picture, isRough](const std::optional<QString>& failure) {
                          if (failure) {
                              showStatus(*failure, true);
                              return;
                          }
                          m_preview->setPicture(*picture);
                          if (isRough)
                              preview(false);
                      }});
}

void ExportDialog::focusAt(QPointF point)
{
    if (m_isExporting)
        return;
    if (!m_form->choices().isTraced()) {
        showStatus(tr("To focus, first choose a traced quality."));
        return;
    }
    m_previewDelay.stop();
    const auto distance = std::make_shared<std::optional<float>>();
    m_session->start({[shot = shot(), point, distance](PreparedScene& scene, OfflineRenderer&, const Progress&) {
                          *distance = shot.distanceAt(scene, {point.x(), point.y()});
                      },
                      [this, point, distance](const std::optional<QString>& failure) {
                          if (!*distance) {
                              showStatus(failure.value_or(tr("There is no shape to focus on there.")),
                                         failure.has_value());
                              preview(false);
                              return;
                          }
                          m_form->change([&](ExportChoices& choices) {
                              choices.hasDepthOfField = true;
                              choices.lens.distance = *distance;
                          });
                          m_preview->setFocusMark(point);
                      }});
}

/// Returns nothing if the name does not suit, or the user keeps the file that has it.
std::optional<QString> ExportDialog::confirmedPath()
{
    QString name = QDir::fromNativeSeparators(m_file->text().trimmed());
    if (name.startsWith("~/"))
        name.replace(0, 1, QDir::homePath());
    QString path = QDir::cleanPath(exportFolderOf(m_workspace).filePath(name));
    const QString suffix = m_form->choices().suffix();
    if (name.endsWith('/') || QFileInfo(path).isDir()) {
        showStatus(tr("Give the file a name."), true);
        return std::nullopt;
    }
    if (QFileInfo(path).suffix().isEmpty())
        path += '.' + suffix;
    if (!path.endsWith('.' + suffix, Qt::CaseInsensitive)) {
        showStatus(tr("The file's name must end in .%1.").arg(suffix), true);
        return std::nullopt;
    }
    if (QFileInfo::exists(path) && path != m_replaceable &&
        ask(this, QMessageBox::Warning, tr("%1 already exists. Replace it?").arg(QFileInfo(path).fileName()),
            tr("It is in %1.").arg(QDir::toNativeSeparators(QFileInfo(path).path())),
            QMessageBox::Ok | QMessageBox::Cancel, {{QMessageBox::Ok, tr("Replace")}}) != QMessageBox::Ok)
        return std::nullopt;
    return path;
}

void ExportDialog::accept()
{
    if (m_isExporting)
        return;
    if (const std::optional<QString> path = confirmedPath())
        startExport(*path);
}

void ExportDialog::startExport(const QString& path)
{
    m_form->choices().store();
    const auto notes = std::make_shared<Problems>();
    const auto write = [shot = shot(), path, notes](PreparedScene& scene, OfflineRenderer& renderer,
                                                    const Progress& proceeds) {
        *notes = shot.write(scene, renderer, path, proceeds);
    };
    const auto finish = [this, path, notes](const std::optional<QString>& failure) {
        if (!failure) {
            finishExport(path, *notes);
            return;
        }
        setExporting(false);
        showStatus(*failure, true);
    };
    setExporting(true);
    m_session->start({write, finish, [this](float share) { showProgress(share); }});
}

void ExportDialog::showProgress(float share)
{
    m_bar->setValue(qRound(share * barSteps));
    const ExportChoices& choices = m_form->choices();
    const int frames = choices.video.frameCount();
    const QString doing =
        share >= 1 ? tr("Writing the file…")
        : choices.kind == ExportChoices::Kind::Video
            ? tr("Frame %L1 of %L2").arg(static_cast<int>(share * static_cast<float>(frames)) + 1).arg(frames)
        : share > 0 ? tr("Rendering, %1%").arg(static_cast<int>(share * 100))
                    : tr("Preparing…");
    const QString left = m_timeLeft.update(share);
    showStatus(left.isEmpty() ? doing : tr("%1, %2").arg(doing, left));
}

void ExportDialog::finishExport(const QString& path, const Problems& notes)
{
    QStringList sentences{tr("%1 was written.").arg(QFileInfo(path).fileName())};
    for (const Problem& note : notes)
        sentences << asSentence(note.text);
    const auto open = [&workspace = m_workspace, path] {
        if (!QDesktopServices::openUrl(QUrl::fromLocalFile(path)))
            workspace.notices().post({"export", tr("No program could open %1.").arg(QDir::toNativeSeparators(path))});
    };
    m_workspace.notices().post({"export", sentences.join(' '), {{tr("Open it"), open}}});
    QDialog::accept();
}

void ExportDialog::reject()
{
    if (!m_isExporting) {
        QDialog::reject();
        return;
    }
    m_session->cancel();
    setExporting(false);
    showStatus(tr("The export was cancelled."));
}

void ExportDialog::closeEvent(QCloseEvent* event)
{
    m_session->cancel();
    QDialog::reject();
    event->accept();
}

void ExportDialog::setExporting(bool isExporting)
{
    m_isExporting = isExporting;
    for (QWidget* control : std::initializer_list<QWidget*>{m_form, m_file, m_browse, m_export})
        control->setEnabled(!isExporting);
    m_bar->setVisible(isExporting);
    m_timeLeft = {};
    if (isExporting) {
        showProgress(0);
    } else {
        m_export->setFocus();
        m_previewDelay.start();
    }
}

void ExportDialog::showStatus(const QString& text, bool isError)
{
    m_status->setText(text);
    setStyleFlag(*m_status, "fails", isError);
}

void exportFromView(ExportChoices::Kind kind, Workspace& workspace, const Frame& view, bool followsViewpoint,
                    QWidget* window)
{
    // The view is that of one moment, and a viewport that played on would take time from the export.
    workspace.player().pause();
    try {
        ExportDialog(kind, workspace, view, followsViewpoint, window).exec();
    } catch (const RenderError& error) {
        throw EditError(error.what());
    }
}

} // namespace patina

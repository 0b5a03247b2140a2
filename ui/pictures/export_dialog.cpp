#include "ui/pictures/export_dialog.h"

#include "core/evaluate/evaluated_scene.h"
#include "core/evaluate/picture_settings.h"
#include "core/play/player.h"
#include "render/gl/render_error.h"
#include "ui/pictures/export_form.h"
#include "ui/pictures/output_file.h"
#include "ui/pictures/picture_preview.h"
#include "ui/pictures/render_session.h"
#include "ui/pictures/shot.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/workspace.h"

#include <QCloseEvent>
#include <QDialogButtonBox>
#include <QProgressBar>
#include <QPushButton>
#include <QScreen>

#include <memory>

namespace patina {

ExportDialog::ExportDialog(ExportChoices::Kind kind, Workspace& workspace, Frame view, bool followsViewpoint,
                           QWidget* window)
    : QDialog(window), m_workspace(workspace), m_view(std::move(view)), m_followsViewpoint(followsViewpoint),
      m_session(new RenderSession(workspace, window)), m_preview(new PicturePreview), m_status(hintLabel({})),
      m_bar(slimProgressBar())
{
    setWindowTitle(kind == ExportChoices::Kind::Picture ? tr("Export a Picture") : tr("Export a Video"));
    ExportChoices choices = ExportChoices::stored(kind);
    choices.hasGroundShadow = pictureSettingsOf(workspace.document().scene()).groundShadow;
    choices.hasBackground = workspace.evaluated().bindings().bound("X3DBackgroundNode") != nullptr;
    m_form = new ExportForm(choices, m_view, kind == ExportChoices::Kind::Video ? workspace.player().length() : 0);
    m_file = new OutputFileRow(workspace, choices.suffix(), tr("picture"));
    layOut();
    // The notice of an earlier export could be taken for this one's.
    workspace.notices().withdraw("export");

    m_previewDelay.setSingleShot(true);
    m_previewDelay.setInterval(30);
    m_previewDelay.callOnTimeout(this, [this] { preview(m_form->choices().isTraced()); });
    connect(m_form, &ExportForm::changed, this, &ExportDialog::onChoicesChanged);
    connect(m_preview, &PicturePreview::resized, &m_previewDelay, qOverload<>(&QTimer::start));
    connect(m_preview, &PicturePreview::clicked, this, &ExportDialog::focusAt);
    connect(m_file, &OutputFileRow::edited, this, &ExportDialog::followFileName);
    onChoicesChanged();
    m_export->setFocus();
}

ExportDialog::~ExportDialog()
{
    m_session->close();
}

void ExportDialog::layOut()
{
    QDialogButtonBox* buttons = cancelAndAccept(*this, tr("Export"));
    m_export = qobject_cast<QPushButton*>(buttons->buttons().front());
    QHBoxLayout* footer = row({m_status, buttons}, nullptr, 12);
    footer->setStretch(0, 1);
    QVBoxLayout* layout = column(this, 8);
    layout->setContentsMargins(12, 12, 12, 12);
    layout->addLayout(row({m_preview, m_form}, nullptr, 14), 1);
    layout->addWidget(m_file);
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
        m_file->replaceSuffix(choices.suffix());
    m_file->setKind(isVideo ? tr("Video (*.mp4 *.webm *.gif)") : tr("PNG image (*.png)"), choices.suffix());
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
    QString path;
    const QString suffix = m_form->choices().suffix();
    const std::optional<QString> refusal = failureOf([&] {
        path = m_file->path();
        if (!path.endsWith('.' + suffix, Qt::CaseInsensitive))
            throw EditError(trMessage("the file's name must end in .%1", suffix));
    });
    if (refusal)
        showStatus(*refusal, true);
    return !refusal && m_file->mayWrite(path) ? std::optional(path) : std::nullopt;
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
    m_bar->setValue(qRound(share * static_cast<float>(m_bar->maximum())));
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
    m_workspace.notices().post({"export", sentences.join(' '), {openingChoice(m_workspace, path)}});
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
    for (QWidget* control : std::initializer_list<QWidget*>{m_form, m_file, m_export})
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

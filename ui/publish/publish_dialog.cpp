#include "ui/publish/publish_dialog.h"

#include "core/evaluate/bindings.h"
#include "render/gl/render_error.h"
#include "render/poster.h"
#include "render/prepared_scene.h"
#include "ui/pictures/output_file.h"
#include "ui/pictures/picture_preview.h"
#include "ui/pictures/render_session.h"
#include "ui/publish/publish_form.h"
#include "ui/publish/size_bar.h"
#include "ui/widgets/typing.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/workspace.h"

#include <QClipboard>
#include <QDialogButtonBox>
#include <QGuiApplication>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QScreen>

namespace patina {
namespace {

QString filterFor(Viewer viewer)
{
    switch (viewer) {
    case Viewer::Castle: return tr("X3D (*.x3d *.x3dz)");
    case Viewer::Vrml97: return tr("VRML97 (*.wrl *.wrz)");
    case Viewer::Gltf: return tr("glTF (*.glb *.gltf)");
    default: return tr("Web page (*.html)");
    }
}

} // namespace

PublishDialog::PublishDialog(Workspace& workspace, const StartView& view, PublishChoices& last, QWidget* window)
    : QDialog(window), m_workspace(workspace), m_last(last), m_session(new RenderSession(workspace, window)),
      m_publishing(std::make_shared<Publishing>(view, workspace.originPath())),
      m_form(new PublishForm(workspace.document().scene(), workspace.bindings().bound("X3DBackgroundNode") != nullptr,
                             last)),
      m_original(new PicturePreview), m_prediction(new PicturePreview), m_predictionCaption(plainLabel()),
      m_size(new SizeBar), m_report(new QPlainTextEdit),
      m_file(new OutputFileRow(workspace, usualSuffixFor(m_form->viewer()), tr("published"))), m_bar(slimProgressBar()),
      m_status(hintLabel({})), m_snippet(new QPushButton(tr("Copy the embed code")))
{
    setWindowTitle(tr("Publish"));
    layOut();
    // The notice of an earlier export could be taken for this one's.
    workspace.notices().withdraw("export");
    m_delay.setSingleShot(true);
    m_delay.callOnTimeout(this, &PublishDialog::prepare);
    connect(m_form, &PublishForm::viewerChosen, this, &PublishDialog::followViewer);
    connect(m_form, &PublishForm::changed, this, &PublishDialog::outdate);
    connect(m_file, &OutputFileRow::edited, this, &PublishDialog::followFileName);
    connect(m_snippet, &QPushButton::clicked, this, [this] {
        QGuiApplication::clipboard()->setText(embeddingSnippet(m_file->text(), m_result ? m_result->title : QString()));
        showStatus(tr("The HTML was copied. Paste it into a page that lies in the same folder as this one."));
    });
    followViewer();
    if (!last.file.isEmpty())
        m_file->setText(last.file);
    m_publish->setFocus();
}

PublishDialog::~PublishDialog()
{
    m_session->close();
}

void PublishDialog::layOut()
{
    auto* pictures = new QGridLayout;
    pictures->setHorizontalSpacing(12);
    pictures->addWidget(plainLabel(tr("In Patina")), 0, 0);
    pictures->addWidget(m_predictionCaption, 0, 1);
    for (PicturePreview* preview : {m_original, m_prediction}) {
        const int side = preview == m_original ? 0 : 1;
        preview->setShape(posterSize);
        preview->setMinimumSize(200, 125);
        pictures->addWidget(preview, 1, side);
        pictures->setColumnStretch(side, 1);
    }
    pictures->setRowStretch(1, 1);
    m_report->setReadOnly(true);
    m_report->setAccessibleName(tr("What differs in the copy"));
    m_report->setFixedHeight(4 * fontMetrics().lineSpacing() + 14);
    m_snippet->setAutoDefault(false);
    m_snippet->setToolTip(tr("Copies the HTML that shows this page inside another page."));

    QDialogButtonBox* buttons = cancelAndAccept(*this, tr("Publish"));
    m_publish = qobject_cast<QPushButton*>(buttons->buttons().front());
    QHBoxLayout* footer = row({m_status, m_snippet, buttons}, nullptr, 12);
    footer->setStretch(0, 1);
    QVBoxLayout* layout = column(this, 8);
    layout->setContentsMargins(12, 12, 12, 12);
    layout->addWidget(m_form);
    layout->addLayout(pictures, 1);
    for (QWidget* part : std::initializer_list<QWidget*>{m_size, m_report, m_file, m_bar})
        layout->addWidget(part);
    layout->addLayout(footer);
    // The dialog notes its default button only once the button is inside it.
    m_publish->setDefault(true);
    resize(QSize(1040, 690).boundedTo(screen()->availableSize() * 0.92));
}

void PublishDialog::followViewer()
{
    const Viewer viewer = m_form->viewer();
    m_file->setKind(filterFor(viewer), usualSuffixFor(viewer));
    m_file->replaceSuffix(usualSuffixFor(viewer));
    outdate();
}

/// A suffix that the chosen viewer lacks chooses the viewer that has it.
void PublishDialog::followFileName()
{
    const auto failsWith = [&](std::optional<Viewer> viewer) {
        return failureOf([&] { Target::of(m_file->path(), viewer); }).has_value();
    };
    if (failsWith(m_form->viewer()) && !failsWith({})) {
        m_form->setViewer(Target::of(m_file->path(), {}).viewer);
        m_file->setKind(filterFor(m_form->viewer()), usualSuffixFor(m_form->viewer()));
    }
    if (!failsWith(m_form->viewer()) && target() != m_preparedFor)
        outdate();
}

Target PublishDialog::target() const
{
    try {
        return Target::of(m_file->path(), m_form->viewer());
    } catch (const FileError& error) {
        throw EditError(error.what());
    }
}

void PublishDialog::outdate()
{
    // Typing need not start the work again at each letter.
    constexpr std::chrono::milliseconds pause(200);
    m_session->cancel();
    m_result.reset();
    m_path.clear();
    m_size->clear();
    m_report->clear();
    m_bar->hide();
    m_publish->setEnabled(true);
    m_delay.start(m_hasOriginal ? pause : std::chrono::milliseconds(0));
}

void PublishDialog::prepare()
{
    Target chosen{};
    PackingOptions packing;
    const std::optional<QString> refusal = failureOf([&] {
        chosen = target();
        packing = m_form->packing();
    });
    if (refusal) {
        refuse(*refusal);
        return;
    }
    if (std::exchange(m_preparedFor, chosen) != chosen)
        m_prediction->setPicture({});
    m_form->showChoicesFor(chosen);
    m_snippet->setVisible(chosen.file == Target::File::Page);
    m_predictionCaption->setText(
        tr("In %1, as Patina predicts it")
            .arg(chosen.viewer == Viewer::Castle ? tr("Castle's viewer, view3dscene") : toQt(nameOf(chosen.viewer))));
    showStatus(tr("Making the copy…"));
    m_bar->setValue(0);
    m_bar->show();

    const auto made = std::make_shared<Publishing::Result>();
    const auto work = [made, chosen, packing, backdrop = m_form->backdrop(), publishing = m_publishing,
                       isFirst = !m_hasOriginal](PreparedScene& scene, OfflineRenderer& renderer,
                                                 const Progress& proceeds) {
        publishing->setBackdrop(*scene.document, backdrop);
        if (isFirst)
            made->original = publishing->original(*scene.document, renderer, proceeds);
        else
            *made = publishing->publish(*scene.document, renderer, chosen, packing, proceeds);
    };
    const auto finish = [this, made](const std::optional<QString>& failure) {
        m_bar->hide();
        if (failure) {
            refuse(*failure);
        } else if (!std::exchange(m_hasOriginal, true)) {
            m_original->setPicture(made->original);
            prepare();
        } else {
            m_result = made;
            showResult();
        }
    };
    m_session->start(
        {work, finish, [this](float share) { m_bar->setValue(qRound(share * static_cast<float>(m_bar->maximum()))); }});
}

void PublishDialog::refuse(const QString& reason)
{
    m_path.clear();
    m_preparedFor.reset();
    m_publish->setEnabled(true);
    m_prediction->showText(tr("No copy can be made with these choices."));
    showStatus(reason, true);
}

void PublishDialog::showResult()
{
    const Publication& publication = m_result->publication;
    m_original->setPicture(m_result->original);
    m_prediction->setPicture(m_result->prediction);
    m_size->setShares(publication.shares, m_result->sourceBytes);
    m_form->setUsualTitle(m_result->title);
    QStringList lines;
    for (const std::string& message : publication.report)
        lines << asSentence(message);
    m_report->setPlainText(lines.isEmpty() ? tr("Nothing is lost in this copy.") : lines.join('\n'));
    showStatus({});
    if (!m_path.isEmpty())
        write();
}

void PublishDialog::accept()
{
    QString path;
    const std::optional<QString> refusal = failureOf([&] {
        target();
        m_form->packing();
        path = m_file->path();
        if (isSameFile(path, m_workspace.originPath()) || InputFiles(m_workspace.document()).contains(path))
            throw EditError(trMessage("the scene uses that file, so the copy needs another name"));
    });
    if (refusal) {
        showStatus(*refusal, true);
        return;
    }
    if (!m_file->mayWrite(path))
        return;
    m_path = path;
    m_publish->setEnabled(false);
    if (m_result)
        write();
    else if (m_bar->isHidden())
        m_delay.start(0);
}

void PublishDialog::write()
{
    showStatus(tr("Writing the file…"));
    m_session->start({[file = OutputFile::of(m_path, m_result->publication.bytes)](
                          PreparedScene&, OfflineRenderer&, const Progress&) { writeAll({file}); },
                      [this](const std::optional<QString>& failure) {
                          if (!failure) {
                              announce();
                              return;
                          }
                          m_path.clear();
                          m_publish->setEnabled(true);
                          showStatus(*failure, true);
                      }});
}

void PublishDialog::announce()
{
    m_form->remember(m_last);
    m_last.file = m_file->text();
    const Publication& publication = m_result->publication;
    QStringList sentences{
        tr("%1 was written, with %2.").arg(QFileInfo(m_path).fileName(), sizeText(publication.bytes.size()))};
    for (const std::string& message :
         std::span(publication.report).first(std::min<std::size_t>(publication.report.size(), 3)))
        sentences << asSentence(message);
    Notice notice{"export", sentences.join(' '), {openingChoice(m_workspace, m_path)}};
    if (m_preparedFor && m_preparedFor->file == Target::File::Page)
        notice.choices.push_back({tr("Copy the embed code"), [snippet = embeddingSnippet(m_path, m_result->title)] {
                                      QGuiApplication::clipboard()->setText(snippet);
                                  }});
    m_workspace.notices().post(notice);
    QDialog::accept();
}

void PublishDialog::showStatus(const QString& text, bool isError)
{
    m_status->setText(text);
    setStyleFlag(*m_status, "fails", isError);
}

void publishFromView(Workspace& workspace, const StartView& view, PublishChoices& last, QWidget* window)
{
    enterTypedText();
    if (workspace.document().scene().fault)
        throw EditError(trMessage("the scene cannot be published while its text has an error; fix the error in the "
                                  "Source panel, or undo the typing"));
    workspace.player().pause();
    try {
        PublishDialog(workspace, view, last, window).exec();
    } catch (const RenderError& error) {
        throw EditError(error.what());
    }
}

} // namespace patina

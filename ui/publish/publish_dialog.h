#pragma once

#include "ui/publish/publishing.h"

#include <QDialog>
#include <QTimer>

class QLabel;
class QPlainTextEdit;
class QProgressBar;
class QPushButton;

namespace patina {

class OutputFileRow;
class PicturePreview;
class PublishForm;
struct PublishChoices;
class RenderSession;
class SizeBar;
class Workspace;

/// Writes a copy of the scene for one viewer. It makes that copy at each change of the choices, and shows it beside the
/// original, with its size and its report.
class PublishDialog : public QDialog {
    Q_OBJECT

public:
    /// The copy opens on `view`. The choices start as `last`, which gets them when a file is written. Throws
    /// RenderError.
    PublishDialog(Workspace& workspace, const StartView& view, PublishChoices& last, QWidget* window);
    ~PublishDialog() override;

    /// Writes the file as soon as the copy is ready, and then closes the dialog.
    void accept() override;

private:
    void layOut();
    void followViewer();
    void followFileName();
    /// Throws EditError or FileError if the file's name does not suit the viewer.
    Target target() const;
    void outdate();
    void prepare();
    void refuse(const QString& reason);
    void showResult();
    void write();
    void announce();
    void showStatus(const QString& text, bool isError = false);

    Workspace& m_workspace;
    PublishChoices& m_last;
    RenderSession* m_session; ///< The window owns it, because its last job may outlast this dialog.
    std::shared_ptr<Publishing> m_publishing; ///< Only the session's jobs use it.
    PublishForm* m_form;
    PicturePreview* m_original;
    PicturePreview* m_prediction;
    QLabel* m_predictionCaption;
    SizeBar* m_size;
    QPlainTextEdit* m_report;
    OutputFileRow* m_file;
    QProgressBar* m_bar;
    QLabel* m_status;
    QPushButton* m_snippet;
    QPushButton* m_publish = nullptr;
    QTimer m_delay;
    bool m_hasOriginal = false;
    std::optional<Target> m_preparedFor;
    std::shared_ptr<Publishing::Result> m_result; ///< Null while the copy for the present choices is not ready.
    QString m_path; ///< It is set once the user has asked for the file to be written.
};

/// Runs the dialog. Throws EditError.
void publishFromView(Workspace& workspace, const StartView& view, PublishChoices& last, QWidget* window);

} // namespace patina

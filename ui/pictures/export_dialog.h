#pragma once

#include "core/base/time_left.h"
#include "core/scene/problem.h"
#include "ui/pictures/export_choices.h"

#include <QDialog>
#include <QTimer>

#include <optional>

class QLabel;
class QProgressBar;
class QPushButton;

namespace patina {

class ExportForm;
class OutputFileRow;
class PicturePreview;
class RenderSession;
class Workspace;
struct Shot;

/// Exports a picture or a video of the viewport's view. It previews the choices, and shows the export's progress.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    /// `followsViewpoint` says that the view is the bound viewpoint's. Throws RenderError.
    ExportDialog(ExportChoices::Kind kind, Workspace& workspace, Frame view, bool followsViewpoint, QWidget* window);
    ~ExportDialog() override;

    /// Starts the export. The dialog closes when the file is written.
    void accept() override;
    /// Stops a running export, or else closes the dialog.
    void reject() override;

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    void layOut();
    void onChoicesChanged();
    void followFileName();
    Shot shot() const;
    void preview(bool isRough);
    void focusAt(QPointF point);
    std::optional<QString> confirmedPath();
    void startExport(const QString& path);
    void showProgress(float share);
    void finishExport(const QString& path, const Problems& notes);
    void setExporting(bool isExporting);
    void showStatus(const QString& text, bool isError = false);

    Workspace& m_workspace;
    Frame m_view;
    bool m_followsViewpoint;
    RenderSession* m_session; ///< The window owns it, because its last job may outlast this dialog.
    ExportForm* m_form;
    PicturePreview* m_preview;
    OutputFileRow* m_file = nullptr;
    QLabel* m_status;
    QProgressBar* m_bar;
    QPushButton* m_export = nullptr;
    QTimer m_previewDelay;
    TimeLeft m_timeLeft;
    bool m_isExporting = false;
};

/// Runs the dialog. Throws EditError.
void exportFromView(ExportChoices::Kind kind, Workspace& workspace, const Frame& view, bool followsViewpoint,
                    QWidget* window);

} // namespace patina

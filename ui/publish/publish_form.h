#pragma once

#include "core/publish/publisher.h"

#include <QWidget>

class QCheckBox;
class QLabel;
class QLineEdit;

namespace patina {

class Segments;

/// What the user last published a scene with, so that the next copy is made in the same way.
struct PublishChoices {
    std::optional<Viewer> viewer; ///< Nothing before the first copy.
    int size = 0; ///< The position of its button, or -1 for `otherSize`.
    QString otherSize;
    int backdrop = 0;
    PackingOptions packing;
    QString file;
};

/// The choices of the Publish dialog: the viewer, the size limit, and what a page or a glTF file holds.
class PublishForm : public QWidget {
    Q_OBJECT

public:
    /// A scene that has not been published starts with the viewer of its own page, or else with the last one used.
    PublishForm(const Scene& scene, bool hasBackground, const PublishChoices& last);

    Viewer viewer() const;
    void setViewer(Viewer viewer);
    /// Shows the choices that a kind of file has, and hides the others.
    void showChoicesFor(const Target& target);
    /// The title that a page gets if the user types none.
    void setUsualTitle(const QString& title);
    /// Throws EditError if the typed size cannot be read.
    PackingOptions packing() const;
    /// The grey level of the Background that the copy gets. Nothing if the scene has one.
    std::optional<float> backdrop() const;
    /// Also stores the viewer in the settings.
    void remember(PublishChoices& last) const;

signals:
    void viewerChosen();
    void changed();

private:
    void chooseViewerFiles(bool isOffline);

    Segments* m_viewers;
    Segments* m_sizes;
    Segments* m_backdrops = nullptr; ///< Null if the scene has a Background.
    QLineEdit* m_otherSize;
    QWidget* m_pageChoices;
    QLineEdit* m_title;
    QLineEdit* m_description;
    QCheckBox* m_offline;
    QCheckBox* m_compresses;
    QLabel* m_extrasLabel = nullptr;
    ViewerFileReader m_viewerFiles;
};

} // namespace patina

#pragma once

#include "core/source/node_places.h"
#include "ui/workspace/current_workspace.h"

#include <QPointer>
#include <QTimer>

class QPushButton;
class QStackedLayout;

namespace patina {

class SourceView;

/// The scene as the text that a save would write. Either follows the other. Out of view it holds nothing, and does
/// nothing.
class SourcePanel : public QWidget {
    Q_OBJECT

public:
    explicit SourcePanel(CurrentWorkspace& workspace);

    void setInFront(bool inFront);
    QSize sizeHint() const override { return {240, 400}; }

signals:
    /// It has something to show, and must be put in front at once.
    void wanted();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void onSwitched();
    void onSettled(bool structureChanged);
    /// Starts afresh, with another tab's text or with none.
    void restart();
    /// From the scene to the text.
    void showScene();
    /// From the text to the scene.
    void enterText();
    void noteSavedText();
    void markLines();
    /// The line of the text, from 0, that a place of the scene's source has come to.
    std::optional<int> lineOf(const ProblemPlace& place, const std::vector<Hunk>& sinceRead) const;
    void showLine(const ProblemPlace& place);

    /// Null while the text cannot be read.
    const NodePlaces* places();
    void showSelection();
    void selectAtCursor();

    void showCode(const NodePtr& node);
    void closeCode();

    CurrentWorkspace& m_workspace;
    QStackedLayout* m_pages;
    SourceView* m_view;
    QPushButton* m_fault;
    QWidget* m_code = nullptr;
    QPointer<Workspace> m_shown; ///< Null while it is out of view.
    QByteArray m_sceneText; ///< As the scene last gave it.
    QByteArray m_savedText; ///< Null for a scene with no file.
    std::optional<NodePlaces> m_places;
    QTimer m_followSoon;
    QTimer m_typingPause;
    QTimer m_cursorPause;
    bool m_isSelecting = false;
    bool m_isReplacing = false; ///< The document is putting another scene in this one's place.
    bool m_awaitsProblems = false; ///< Those that are listed are of an earlier text.
};

} // namespace patina

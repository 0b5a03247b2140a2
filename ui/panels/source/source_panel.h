#pragma once

#include "core/source/node_places.h"
#include "ui/workspace/current_workspace.h"

#include <QPointer>
#include <QTimer>

class QPushButton;
class QStackedLayout;

namespace patina {

class SourceView;

/// Shows the text that a save would write. An edit of the scene updates the text, and typing updates the scene. While
/// the panel is hidden, it holds no text and does no work.
class SourcePanel : public QWidget {
    Q_OBJECT

public:
    explicit SourcePanel(CurrentWorkspace& workspace);

    void setInFront(bool inFront);
    /// Goes to the line of a problem. The panel comes to the front only if the problem belongs to no node.
    void showLine(const ProblemPlace& place);
    /// Opens the code of a Script or a ShaderPart.
    void showCode(const NodePtr& node);
    QSize sizeHint() const override { return {240, 400}; }

signals:
    /// The panel has something to show, and must be brought to the front at once.
    void wanted();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void onSwitched();
    void onSettled(bool structureChanged);
    /// Starts again with another tab's text, or with no text.
    void restart();
    /// Updates the text from the scene.
    void showScene();
    /// Updates the scene from the text.
    void enterText();
    void noteSavedText();
    void markLines();
    /// Returns the current line, counted from 0, of a place in the text that the scene was read from.
    std::optional<int> lineOf(const ProblemPlace& place, const std::vector<Hunk>& sinceRead) const;

    /// Returns the nodes' positions in the text, or null while the text cannot be read.
    const NodePlaces* places();
    void showSelection();
    void selectAtCursor();

    void closeCode();

    CurrentWorkspace& m_workspace;
    QStackedLayout* m_pages;
    SourceView* m_view;
    QPushButton* m_fault;
    QWidget* m_code = nullptr;
    QPointer<Workspace> m_shown; ///< The workspace whose text is shown. Null while the panel is hidden.
    QByteArray m_sceneText; ///< The text that was last written from the scene.
    QByteArray m_savedText; ///< The text of the saved file. Null for a scene with no file.
    std::optional<NodePlaces> m_places;
    QTimer m_followSoon;
    QTimer m_typingPause;
    QTimer m_cursorPause;
    bool m_isSelecting = false;
    bool m_isReplacing = false; ///< The document is replacing its scene.
    bool m_awaitsProblems = false; ///< The listed problems belong to an earlier text.
};

} // namespace patina

#pragma once

#include "core/edit/edit_target.h"
#include "ui/workspace/workspace.h"

#include <QTimer>

class QListWidget;

namespace patina {

class CodeView;

/// The code of a ShaderPart or a Script, without the quoting that the file gives it. A moment after each change it goes
/// into the scene; a shader does so only when it compiles, or is left.
class CodeEditor : public QWidget {
    Q_OBJECT

public:
    CodeEditor(Workspace& workspace, NodePtr node);

signals:
    /// The user has gone back, or the node is gone.
    void finished();

private:
    void showCode();
    /// Lists and marks the errors, and says whether there are none.
    bool compile();
    void store();

    Workspace& m_workspace;
    NodePtr m_node;
    CodeView* m_text;
    QListWidget* m_errors;
    QTimer m_paused;
    QString m_stored; ///< As the node last gave it.
    QString m_entered; ///< As the editor last had it when it agreed with the node.
};

/// For the inspector: opens a node's code in the Source panel.
QWidget* makeCodeButton(Workspace& workspace, const EditTargets& targets, int depth);

} // namespace patina

#pragma once

#include "core/edit/edit_target.h"
#include "ui/workspace/workspace.h"

#include <QTimer>

class QListWidget;

namespace patina {

class CodeView;

/// Edits the code of a ShaderPart or a Script, without the file's quoting. The code is stored in the scene shortly
/// after each change. A shader is stored only when it compiles, or when the user leaves the editor.
class CodeEditor : public QWidget {
    Q_OBJECT

public:
    CodeEditor(Workspace& workspace, NodePtr node);

signals:
    /// The user has gone back to the file, or the node has been removed.
    void finished();

private:
    void showCode();
    /// Compiles the shader, lists and marks its errors, and returns whether it has none.
    bool compile();
    void store();

    Workspace& m_workspace;
    NodePtr m_node;
    CodeView* m_text;
    QListWidget* m_errors;
    QTimer m_paused;
    QString m_stored; ///< The code that was last read from the node.
    QString m_entered; ///< The editor's text when it last agreed with the node.
};

/// The inspector's button that opens a node's code. Null unless the targets are one existing node.
QWidget* makeCodeButton(const EditTargets& targets, const std::function<void(const NodePtr&)>& showCode);

} // namespace patina

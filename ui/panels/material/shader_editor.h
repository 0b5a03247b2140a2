#pragma once

#include "ui/workspace/workspace.h"

#include <QTimer>

class QListWidget;

namespace patina {

class TextArea;

/// A ShaderPart's source. It is compiled a moment after each change, and goes into the scene when it compiles or is
/// left.
class ShaderEditor : public QWidget {
    Q_OBJECT

public:
    ShaderEditor(Workspace& workspace, NodePtr part);

private:
    QString sourceInScene() const;
    void showSource();
    /// Lists and marks the errors, and says whether there are none.
    bool compile();
    void store();

    Workspace& m_workspace;
    NodePtr m_part;
    TextArea* m_text;
    QListWidget* m_errors;
    QTimer m_paused;
    QString m_stored;
};

} // namespace patina

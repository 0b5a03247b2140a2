#pragma once

#include "workspace.h"

#include <QTimer>

class QListWidget;
class QPlainTextEdit;

namespace patina {

/// A ShaderPart's source. It is compiled a moment after each change, and goes into the scene when it compiles or is
/// left.
class ShaderEditor : public QWidget {
    Q_OBJECT

public:
    ShaderEditor(Workspace& workspace, NodePtr part);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QString sourceInScene() const;
    void showSource();
    /// Lists and marks the errors, and says whether there are none.
    bool compile();
    void store();

    Workspace& m_workspace;
    NodePtr m_part;
    QPlainTextEdit* m_text;
    QListWidget* m_errors;
    QTimer m_paused;
    QString m_stored;
};

} // namespace patina

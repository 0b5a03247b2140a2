#pragma once

#include "edit/clipboard_text.h"
#include "workspace.h"

#include <functional>

class QAction;

namespace patina {

class Outline;

/// What can be done to the selected nodes, for the menus and the outline.
class NodeActions : public QObject {
    Q_OBJECT

public:
    NodeActions(Workspace& workspace, Outline& outline);

    /// With separators.
    const QList<QAction*>& editActions() const { return m_editActions; }
    QAction* addAction() const { return m_add; }
    /// Adds something to see beside the selection: a geometry comes in a Shape, in a Transform.
    void addObject(const TypePtr& type);

private:
    void add(const TypePtr& type);
    QAction* makeAction(const char* name, const QString& text, const QKeySequence& keys,
                        const std::function<void()>& act);
    void chooseAndAdd();
    void copy();
    void paste();
    void pasteAsUse();
    void updateEnabled();

    Workspace& m_workspace;
    Document& m_document;
    Outline& m_outline;
    QAction* m_add;
    QList<QAction*> m_editActions;
    // What was last copied here, which only counts while its text is still on the clipboard.
    std::vector<std::weak_ptr<Node>> m_copied;
    QString m_copiedText;
    CutNodes m_cut;
};

} // namespace patina

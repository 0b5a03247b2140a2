#pragma once

#include "core/edit/structure/clipboard_text.h"
#include "ui/widgets/action_registry.h"
#include "ui/workspace/current_workspace.h"

#include <functional>

namespace patina {

class Outline;

/// What can be done to the selected nodes, for the menus and the outline.
class NodeActions : public QObject {
    Q_OBJECT

public:
    NodeActions(CurrentWorkspace& workspace, ActionRegistry& actions, Outline& outline);

    /// For the Edit menu and the outline's own.
    static constexpr std::string_view editIds = "cut copy paste pasteAsUse - duplicate makeUnique rename delete";

private:
    void addObjectActions();
    /// Adds a visible object beside the selection. A geometry is wrapped in a Shape and a Transform.
    void addObject(const TypePtr& type);
    void add(const TypePtr& type);
    void chooseAndAdd();
    void copy();
    void paste();
    void pasteAsUse();
    void updateEnabled();

    CurrentWorkspace& m_workspace;
    ActionRegistry& m_actions;
    Outline& m_outline;

    // What was last copied here, which only counts while its text is still on the clipboard.
    std::vector<std::weak_ptr<Node>> m_copied;
    QString m_copiedText;
    Problems m_copyLosses; ///< Reported when pasting, because a cut that is pasted back loses nothing.
    CutNodes m_cut;
};

} // namespace patina

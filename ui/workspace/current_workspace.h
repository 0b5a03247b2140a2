#pragma once

#include "ui/workspace/previews.h"
#include "ui/workspace/workspace.h"

namespace patina {

enum class TextureRule : std::uint8_t;

/// The workspaces of a window's tabs, and the one that it shows. A panel that outlives a scene holds this, and a
/// control that is made for one scene holds the Workspace itself.
class CurrentWorkspace : public QObject {
    Q_OBJECT

public:
    /// Starts with an empty scene.
    CurrentWorkspace();
    ~CurrentWorkspace() override;

    Workspace& operator*() const { return *m_workspace; }
    Workspace* operator->() const { return m_workspace; }

    /// Makes a workspace for the scene and shows it, in a new tab or in the current one. A new scene that has never
    /// been edited is always replaced.
    enum class Tab : std::uint8_t { New, Current };
    void open(std::unique_ptr<PreparedScene> scene, Tab tab = Tab::New);
    void open(Scene scene, const QString& path = {}, Tab tab = Tab::New);

    const std::vector<std::unique_ptr<Workspace>>& tabs() const { return m_tabs; }
    int index() const;
    void show(int index);
    void move(int from, int to);
    /// Closes the current tab without asking. The last tab is replaced by an empty scene.
    void closeCurrent();

    /// Like QObject::connect, for a signal of whichever workspace is current, or of one of its parts.
    template <typename Sender, typename Signal, typename Receiver, typename Slot>
    void connectTo(Signal Sender::* signal, Receiver* receiver, Slot slot, Qt::ConnectionType type = Qt::AutoConnection)
    {
        const auto link = [=, this] { m_links.push_back(connect(&part<Sender>(), signal, receiver, slot, type)); };
        link();
        connect(this, &CurrentWorkspace::linking, receiver, link);
    }

    /// The notices that are about no one scene, and show over every tab.
    Notices& windowNotices() { return m_windowNotices; }

    /// Applies to all open scenes and to later ones.
    void setTextureRule(TextureRule rule);
    TextureRule textureRule() const { return m_textureRule; }

signals:
    /// The window switches to another tab, or typed text replaces the scene. Either way, all nodes are different
    /// afterwards.
    void aboutToSwitch();
    void switched();
    /// A new workspace is shown, and its helpers are started.
    void opened();
    void tabsChanged();
    /// Only for connectTo().
    void linking();

private:
    template <typename Sender> Sender& part() const
    {
        Workspace& now = *m_workspace;
        return std::get<Sender&>(std::tie(now, now.document(), now.document().history(), now.player(), now.evaluated(),
                                          now.bindings(), now.problems(), now.facePicking(), now.sampling()));
    }

    /// `leaving` is the current workspace, if it is to be closed.
    void switchTo(Workspace& next, std::unique_ptr<Workspace> leaving);
    void announceSwitch();

    Notices m_windowNotices;
    Previews m_previews;
    TextureRule m_textureRule;
    std::vector<std::unique_ptr<Workspace>> m_tabs;
    Workspace* m_workspace = nullptr;
    QObject m_closed; ///< The parent of closed workspaces that wait to be deleted.
    std::vector<QMetaObject::Connection> m_links;
};

} // namespace patina

#pragma once

#include "ui/workspace/previews.h"
#include "ui/workspace/workspace.h"

namespace patina {

/// The workspace that a window shows. A panel that outlives a scene holds this, and a control that is made for one
/// scene holds the Workspace itself.
class CurrentWorkspace : public QObject {
    Q_OBJECT

public:
    /// With an empty scene.
    CurrentWorkspace();
    ~CurrentWorkspace() override;

    Workspace& operator*() const { return *m_workspace; }
    Workspace* operator->() const { return m_workspace.get(); }

    /// Closes the present workspace, and makes one for the scene.
    void open(std::unique_ptr<PreparedScene> scene);
    void open(Scene scene, const QString& path = {});

    /// Like QObject::connect, for a signal of whichever workspace is current, or of one of its parts.
    template <typename Sender, typename Signal, typename Receiver, typename Slot>
    void connectTo(Signal Sender::* signal, Receiver* receiver, Slot slot, Qt::ConnectionType type = Qt::AutoConnection)
    {
        const auto link = [=, this] { m_links.push_back(connect(&part<Sender>(), signal, receiver, slot, type)); };
        link();
        connect(this, &CurrentWorkspace::linking, receiver, link);
    }

    /// For this scene and all later ones.
    void setTextureRule(TextureRule rule);
    TextureRule textureRule() const { return m_textureRule; }

signals:
    void aboutToSwitch();
    void switched();
    /// For a notice that is about no one scene.
    void noticePosted(const patina::Notice& notice);
    /// Only for connectTo().
    void linking();

private:
    template <typename Sender> Sender& part() const
    {
        Workspace& now = *m_workspace;
        return std::get<Sender&>(std::tie(now, now.document(), now.document().history(), now.player(),
                                          now.drawList().scene(), now.drawList().bindings(), now.problems(),
                                          now.facePicking()));
    }

    Previews m_previews;
    TextureRule m_textureRule = TextureRule::Standard;
    std::unique_ptr<Workspace> m_workspace;
    QObject m_closed; ///< The parent of those that wait to be deleted.
    std::vector<QMetaObject::Connection> m_links;
};

} // namespace patina

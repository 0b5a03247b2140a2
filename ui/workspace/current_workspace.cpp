#include "ui/workspace/current_workspace.h"

#include <utility>

namespace patina {

CurrentWorkspace::CurrentWorkspace()
{
    open(Scene::empty());
}

CurrentWorkspace::~CurrentWorkspace()
{
    for (const QMetaObject::Connection& link : m_links)
        disconnect(link);
}

void CurrentWorkspace::open(std::unique_ptr<PreparedScene> scene)
{
    emit aboutToSwitch();
    if (m_workspace)
        m_workspace->close();
    for (const QMetaObject::Connection& link : std::exchange(m_links, {}))
        disconnect(link);
    Workspace* const old = m_workspace.release();
    m_workspace = std::make_unique<Workspace>(std::move(scene), m_previews);
    emit linking();
    emit switched();
    m_workspace->start();

    // The controls that were made for the old one are deleted later too, and so before it.
    if (old) {
        old->setParent(&m_closed);
        old->deleteLater();
    }
}

void CurrentWorkspace::open(Scene scene, const QString& path)
{
    open(std::make_unique<PreparedScene>(std::make_unique<Document>(std::move(scene), path), m_textureRule,
                                         Player::Decoding::InBackground));
}

void CurrentWorkspace::setTextureRule(TextureRule rule)
{
    m_textureRule = rule;
    m_workspace->drawList().scene().setTextureRule(rule);
}

} // namespace patina

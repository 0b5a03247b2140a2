#include "ui/workspace/current_workspace.h"

#include "core/overrides/hover_preview.h"
#include "render/prepared_scene.h"
#include "ui/widgets/typing.h"
#include "ui/workspace/preferences.h"

#include <algorithm>
#include <utility>

namespace patina {

CurrentWorkspace::CurrentWorkspace() : m_textureRule(TextureRule::Standard)
{
    open(Preferences::stored().newScene());
}

CurrentWorkspace::~CurrentWorkspace()
{
    for (const QMetaObject::Connection& link : m_links)
        disconnect(link);
}

void CurrentWorkspace::open(std::unique_ptr<PreparedScene> scene, Tab tab)
{
    enterTypedText();
    Document* const present = m_workspace ? &m_workspace->document() : nullptr;
    const bool isBlank =
        present && present->path().isEmpty() && !present->isModified() && present->history().count() == 0;
    auto made = std::make_unique<Workspace>(std::move(scene), m_previews);
    Workspace& next = *made;
    if (tab == Tab::Current || isBlank) {
        switchTo(next, std::exchange(m_tabs[index()], std::move(made)));
    } else {
        m_tabs.push_back(std::move(made));
        switchTo(next, nullptr);
    }
    next.start();
    emit opened();
}

void CurrentWorkspace::open(Scene scene, const QString& path, Tab tab)
{
    open(std::make_unique<PreparedScene>(std::make_unique<Document>(std::move(scene), path), m_textureRule,
                                         Player::Decoding::InBackground),
         tab);
}

int CurrentWorkspace::index() const
{
    return static_cast<int>(std::ranges::find(m_tabs, m_workspace, &std::unique_ptr<Workspace>::get) - m_tabs.begin());
}

void CurrentWorkspace::show(int index)
{
    enterTypedText();
    if (Workspace& next = *m_tabs.at(index); &next != m_workspace)
        switchTo(next, nullptr);
}

void CurrentWorkspace::move(int from, int to)
{
    std::unique_ptr<Workspace> moved = std::move(m_tabs.at(from));
    m_tabs.erase(m_tabs.begin() + from);
    m_tabs.insert(m_tabs.begin() + to, std::move(moved));
}

void CurrentWorkspace::closeCurrent()
{
    if (m_tabs.size() == 1) {
        open(Preferences::stored().newScene(), {}, Tab::Current);
        return;
    }
    const auto place = m_tabs.begin() + index();
    std::unique_ptr<Workspace> leaving = std::move(*place);
    const auto after = m_tabs.erase(place);
    switchTo(after == m_tabs.end() ? *m_tabs.back() : **after, std::move(leaving));
}

void CurrentWorkspace::switchTo(Workspace& next, std::unique_ptr<Workspace> leaving)
{
    emit aboutToSwitch();
    if (leaving) {
        leaving->close();
    } else if (m_workspace) {
        m_workspace->document().endGesture();
        m_workspace->hoverPreview().end();
        m_workspace->setInFront(false);
    }
    for (const QMetaObject::Connection& link : std::exchange(m_links, {}))
        disconnect(link);
    m_workspace = &next;
    m_links.push_back(connect(&next.document(), &Document::aboutToReplace, this, &CurrentWorkspace::aboutToSwitch));
    m_links.push_back(connect(&next.document(), &Document::replaced, this, &CurrentWorkspace::announceSwitch));
    emit linking();
    announceSwitch();
    emit tabsChanged();
    next.setInFront(true);
    // The old workspace is deleted later, so that the controls that were made for it are deleted first.
    if (Workspace* const old = leaving.release()) {
        old->setParent(&m_closed);
        old->deleteLater();
    }
}

void CurrentWorkspace::announceSwitch()
{
    emit switched();
    if (!m_workspace->selection().empty())
        emit m_workspace->selectionChanged();
}

void CurrentWorkspace::setTextureRule(TextureRule rule)
{
    m_textureRule = rule;
    for (const auto& workspace : m_tabs)
        workspace->drawList().scene().setTextureRule(rule);
}

} // namespace patina

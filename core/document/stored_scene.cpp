#include "core/document/stored_scene.h"

#include "core/document/memory_use.h"
#include "core/source/text_diff.h"
#include "core/x3d/scene_file.h"

namespace patina {

namespace {

std::string_view textOf(const Scene& scene)
{
    return scene.source ? scene.source->text() : std::string_view();
}

} // namespace

StoredScene::TextPatch::TextPatch(const SourceText& text, const Scene& present)
    : path(text.path()), storage(text.storage())
{
    const Difference difference = Difference::between(textOf(present), text.text());
    begin = difference.begin;
    end = difference.oldEnd;
    replacement = QByteArrayView(text.slice({begin, difference.newEnd})).toByteArray();
}

std::shared_ptr<const SourceText> StoredScene::TextPatch::apply(const Scene& present) const
{
    const std::string_view base = textOf(present);
    QByteArray text;
    text.reserve(static_cast<qsizetype>(base.size() - (end - begin)) + replacement.size());
    text.append(QByteArrayView(base.substr(0, begin))).append(replacement).append(QByteArrayView(base.substr(end)));
    return std::make_shared<const SourceText>(std::move(text), path, storage);
}

StoredScene::StoredScene(Scene scene, bool isUnedited, const Scene& present) : m_scene(std::move(scene))
{
    if (m_scene.fault) {
        m_memory += m_faultyText.emplace(*m_scene.source, present).replacement.size();
        m_scene.source = nullptr;
    }
    if (isUnedited) {
        m_memory += m_nodesText.emplace(*m_scene.root->source()->text, present).replacement.size();
        m_scene.source = nullptr;
        m_scene.root = nullptr;
        // clear() would keep the containers' memory.
        m_scene.readProblems = Problems();
        m_scene.earlyRoutes = decltype(m_scene.earlyRoutes)();
        m_scene.impliedEnds = decltype(m_scene.impliedEnds)();
    } else if (m_scene.root != present.root) {
        m_memory += textOf(m_scene).size() + memoryOfNodes(*m_scene.root, [](const Node&) { return true; });
    }
}

Scene StoredScene::restore(const Scene& present) const
{
    Scene scene = m_scene;
    if (m_nodesText) {
        Scene read = parseScene(m_nodesText->apply(present),
                                {.charset = scene.chosenCharset, .sceneIndex = scene.dialect.sceneIndex});
        scene.source = std::move(read.source);
        scene.root = std::move(read.root);
        scene.readProblems = std::move(read.readProblems);
        scene.earlyRoutes = std::move(read.earlyRoutes);
        scene.impliedEnds = std::move(read.impliedEnds);
    }
    if (m_faultyText)
        scene.source = m_faultyText->apply(present);
    return scene;
}

} // namespace patina

#include "ui/publish/publishing.h"

#include "core/exchange/shared/imported_values.h"
#include "render/batching/draw_list.h"
#include "render/poster.h"

namespace patina {

void Publishing::setBackdrop(Document& document, std::optional<float> level)
{
    if (!level || level == m_backdrop)
        return;
    Value::Nodes children = document.content()->children("children");
    if (std::exchange(m_backdrop, level))
        children.pop_back();
    children.emplace_back(Node::make("Background"))->set("skyColor", rgbValue(glm::dvec3(*level)));
    document.edit({}, [&] { document.setField(document.content(), "children", Value(std::move(children))); });
    m_original = {};
    m_target.reset();
}

const QImage& Publishing::original(Document& document, OfflineRenderer& renderer, const Progress& proceeds)
{
    if (m_original.isNull()) {
        DrawList list(document);
        OfflineRenderer own = renderer.forList(list);
        m_original = renderPoster(own, m_view.camera, pictureSettingsOf(document.scene()), proceeds);
    }
    return m_original;
}

Publishing::Result Publishing::publish(Document& document, OfflineRenderer& renderer, const Target& target,
                                       PackingOptions packing, const Progress& proceeds)
{
    packing.page.poster = original(document, renderer, partOf(proceeds, 0, 0.1F));
    if (m_target != target) {
        m_target.reset();
        m_publisher = std::make_unique<Publisher>(document, target, m_view, m_origin, partOf(proceeds, 0.1F, 0.55F));
        m_target = target;
    }
    Result result{m_publisher->pack(packing, partOf(proceeds, 0.55F, 0.9F)),
                  m_original,
                  {},
                  m_publisher->title(),
                  m_publisher->sourceBytes()};
    Document predicted(std::move(result.publication.prediction));
    DrawList list(predicted);
    // Most viewers multiply a texture in every version. A copy for VRML97 looks the same either way.
    list.scene().setTextureRule(TextureRule::Multiply);
    OfflineRenderer own = renderer.forList(list);
    result.prediction = renderPoster(own, m_view.camera, {result.publication.tone}, partOf(proceeds, 0.9F, 1));
    return result;
}

} // namespace patina

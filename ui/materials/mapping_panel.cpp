#include "materials/mapping_view.h"

#include "common/controls.h"
#include "common/widgets.h"
#include "edit/look/mapping_edits.h"
#include "inspector/field_row.h"

#include <algorithm>
#include <array>
#include <utility>

namespace patina {
namespace {

QString nameOf(const Layer& layer)
{
    // In the order of Slot.
    constexpr std::array names{"Colour",    "Ambient",     "Emissive",  "Specular",
                               "Shininess", "Metal/rough", "Occlusion", "Normal"};
    const QString which = !layer.mapping.empty() ? QString(" (%1)").arg(toQt(layer.mapping))
                          : layer.order > 0      ? QString(" %1").arg(layer.order + 1)
                                                 : "";
    return names.at(static_cast<std::size_t>(layer.slot)) + which;
}

} // namespace

MappingPanel::MappingPanel(Workspace& workspace, Path shape) : m_workspace(workspace), m_shape(std::move(shape))
{
    column(this);
    connect(&workspace.document(), &Document::settled, this, &MappingPanel::rebuild);
    rebuild();
}

void MappingPanel::rebuild()
{
    const DrawItem* item = drawnItemOf(m_workspace, m_shape);
    const std::vector<Layer> layers = item ? item->look->get().layers : std::vector<Layer>();
    QStringList names;
    std::ranges::transform(layers, std::back_inserter(names), nameOf);
    m_layer = m_layer < layers.size() ? m_layer : 0;
    const auto transform = layers.empty()
                               ? std::nullopt
                               : transformFor(m_shape.refreshed(), layers[m_layer].mapping, layers[m_layer].order);
    const bool isOfSeveral =
        appearanceOf(m_shape).below("textureTransform", "TextureTransform").node().is("MultiTextureTransform");
    const QStringList shown =
        names + QStringList{QString("%1 %2 %3").arg(m_layer).arg(transform.has_value()).arg(isOfSeveral)};
    if (std::exchange(m_shown, shown) == shown)
        return;

    discard(std::exchange(m_content, new QWidget));
    layout()->addWidget(m_content);
    QVBoxLayout* rows = column(m_content, 2);
    if (layers.empty()) {
        rows->addWidget(hintLabel("With a texture, this shows how it lies on the shape."));
        return;
    }
    if (layers.size() > 1) {
        auto* choice = new ChoiceBox(names);
        choice->setCurrentIndex(static_cast<int>(m_layer));
        connect(choice, &QComboBox::activated, this, [this](int index) {
            m_layer = static_cast<std::size_t>(index);
            rebuild();
        });
        rows->addWidget(labelledRow("Shown map", choice));
    }
    rows->addWidget(new MappingView(m_workspace, m_shape, m_layer, transform));
    if (!transform) {
        rows->addWidget(hintLabel("This texture has no TextureTransform of its own to edit."));
        return;
    }
    for (const Id field : {Id("translation"), Id("rotation"), Id("scale")})
        rows->addWidget(new FieldRow(m_workspace, {*transform}, field, 0));
}

} // namespace patina

#include "ui/panels/material/layer_stack.h"

#include "core/edit/material/texture_edits.h"
#include "core/edit/material/tiling.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/workspace.h"

#include <QBoxLayout>

namespace patina {

LayerStack::LayerStack(Workspace& workspace, EditTarget multiTexture)
    : TextureStack(workspace), m_target(std::move(multiTexture))
{
    rebuild();
}

std::vector<Value> LayerStack::shownValues() const
{
    return {m_target.node().value("texture"), m_target.node().value("mode")};
}

void LayerStack::addRows(QVBoxLayout& rows)
{
    const std::vector<TextureLayer> layers = layersOf(m_target.node());
    for (std::size_t i = 0; i < layers.size(); ++i) {
        auto* mode = new ChoiceBox;
        mode->setAccessibleName(tr("Mode"));
        for (const std::string& choice : m_target.node().field("mode")->choices)
            mode->addItem(toQt(choice));
        if (mode->findText(toQt(layers[i].mode)) < 0)
            mode->addItem(toQt(layers[i].mode));
        mode->setCurrentText(toQt(layers[i].mode));
        connect(mode, &QComboBox::textActivated, this,
                [this, i](const QString& text) { workspace().attempt([&] { setMode(i, text); }); });
        rows.addLayout(makeHead(layers[i].texture, mode, i, layers.size()));
    }
}

void LayerStack::setMode(std::size_t index, const QString& mode)
{
    std::vector<TextureLayer> layers = layersOf(m_target.node());
    layers.at(index).mode = mode.toStdString();
    setLayers(workspace().document(), m_target.make(workspace().document()).node(), layers, tr("Set a layer's mode"));
}

void LayerStack::rearrange(const QString& title, const std::vector<std::size_t>& order, const Value::Nodes& added)
{
    Document& document = workspace().document();
    editAppearances(document, title, [&] {
        const NodePtr multiTexture = m_target.make(document).node();
        reorderMappings(document, *multiTexture, order);
        setLayers(document, multiTexture, rearranged(layersOf(*multiTexture), order, added), title);
    });
}

} // namespace patina

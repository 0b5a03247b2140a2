#include "materials/layer_stack.h"

#include "common/controls.h"
#include "common/widgets.h"
#include "edit/look/texture_edits.h"
#include "workspace.h"

#include <QBoxLayout>

namespace patina {

LayerStack::LayerStack(Workspace& workspace, Subject multiTexture)
    : TextureStack(workspace), m_subject(std::move(multiTexture))
{
    rebuild();
}

std::vector<Value> LayerStack::shownValues() const
{
    return {m_subject.node().value("texture"), m_subject.node().value("mode")};
}

void LayerStack::addRows(QVBoxLayout& rows)
{
    const std::vector<TextureLayer> layers = layersOf(m_subject.node());
    for (std::size_t i = 0; i < layers.size(); ++i) {
        auto* mode = new ChoiceBox;
        mode->setAccessibleName("Mode");
        for (const std::string& choice : m_subject.node().field("mode")->choices)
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
    std::vector<TextureLayer> layers = layersOf(m_subject.node());
    layers.at(index).mode = mode.toStdString();
    setLayers(workspace().document(), m_subject.make(workspace().document()).node(), layers, "Set a layer's mode");
}

void LayerStack::rearrange(const QString& title, const std::vector<std::size_t>& order, const Value::Nodes& added)
{
    setLayers(workspace().document(), m_subject.make(workspace().document()).node(),
              rearranged(layersOf(m_subject.node()), order, added), title);
}

} // namespace patina

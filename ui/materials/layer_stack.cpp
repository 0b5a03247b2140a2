#include "materials/layer_stack.h"

#include "common/controls.h"
#include "common/icons.h"
#include "common/widgets.h"
#include "materials/overrides.h"

#include <QPushButton>

#include <utility>

namespace patina {

LayerStack::LayerStack(Workspace& workspace, Subject multiTexture)
    : m_workspace(workspace), m_subject(std::move(multiTexture))
{
    const auto addImages = [this](const QStringList& files) {
        change("Add a texture layer", [&](std::vector<TextureLayer>& layers) {
            for (const QString& file : files)
                layers.push_back({imageTextureOf(m_workspace.document(), file)});
        });
    };
    QVBoxLayout* layout = column(this, 2);
    layout->setContentsMargins(0, 0, 4, 4);
    layout->addWidget(commandButton("Add a layer…", this, [this, addImages] {
        if (const QString file = chooseImageFile(window(), m_workspace.document()); !file.isEmpty())
            addImages({file});
    }));
    acceptImageDrops(this, addImages);
    connect(&workspace.document(), &Document::settled, this, &LayerStack::rebuild);
    rebuild();
}

void LayerStack::rebuild()
{
    const std::vector<Value> shown{m_subject.node().value("texture"), m_subject.node().value("mode")};
    if (std::exchange(m_shown, shown) == shown)
        return;
    discard(std::exchange(m_rows, new QWidget));
    QVBoxLayout* rows = column(m_rows, 2);
    const std::vector<TextureLayer> layers = layersOf(m_subject.node());
    for (std::size_t i = 0; i < layers.size(); ++i)
        rows->addWidget(makeRow(layers[i], i, layers.size()));
    static_cast<QVBoxLayout*>(layout())->insertWidget(0, m_rows);
}

QWidget* LayerStack::makeRow(const TextureLayer& layer, std::size_t index, std::size_t count)
{
    QToolButton* picture = iconButton("texture", "Select this layer's texture");
    picture->setIconSize({26, 26});
    if (const ImagePtr image = imageOfTexture(m_workspace.document(), layer.texture.get()))
        picture->setIcon(thumbnailOf(image, 26, devicePixelRatioF()));
    connect(picture, &QToolButton::clicked, this,
            [this, index] { m_workspace.select({m_subject.path().child(*m_subject.node().field("texture"), index)}); });

    auto* mode = new ChoiceBox;
    mode->setAccessibleName("Mode");
    for (const std::string& choice : m_subject.node().field("mode")->choices)
        mode->addItem(toQt(choice));
    if (mode->findText(toQt(layer.mode)) < 0)
        mode->addItem(toQt(layer.mode));
    mode->setCurrentText(toQt(layer.mode));
    connect(mode, &QComboBox::textActivated, this, [this, index](const QString& text) {
        change("Set a layer's mode", [&](auto& layers) { layers[index].mode = text.toStdString(); });
    });

    auto* holder = new QWidget;
    QHBoxLayout* layout = row({picture, mode}, holder, 2);
    layout->setStretch(1, 1);
    for (const bool up : {true, false}) {
        QToolButton* move =
            iconButton(up ? "up" : "unfolded", up ? "Apply this layer earlier" : "Apply this layer later");
        move->setEnabled(up ? index > 0 : index + 1 < count);
        connect(move, &QToolButton::clicked, this, [this, index, up] {
            change("Reorder texture layers",
                   [&](auto& layers) { std::swap(layers[index], layers[up ? index - 1 : index + 1]); });
        });
        layout->addWidget(move);
    }
    QToolButton* remove = iconButton("close", "Remove this layer");
    connect(remove, &QToolButton::clicked, this, [this, index] {
        change("Remove a texture layer",
               [&](auto& layers) { layers.erase(layers.begin() + static_cast<std::ptrdiff_t>(index)); });
    });
    layout->addWidget(remove);
    return holder;
}

void LayerStack::change(const QString& title, const std::function<void(std::vector<TextureLayer>&)>& edit)
{
    m_workspace.attempt([&] {
        std::vector<TextureLayer> layers = layersOf(m_subject.node());
        edit(layers);
        setLayers(m_workspace.document(), m_subject.make(m_workspace.document()).node(), layers, title);
    });
}

} // namespace patina

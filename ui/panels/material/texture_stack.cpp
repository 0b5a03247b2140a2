#include "ui/panels/material/texture_stack.h"

#include "core/base/assign.h"
#include "core/edit/material/texture_edits.h"
#include "ui/fields/images.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/image_reading.h"

#include <QBoxLayout>
#include <QPushButton>
#include <QToolButton>

#include <QPointer>

#include <numeric>

namespace patina {

TextureStack::TextureStack(Workspace& workspace) : m_workspace(workspace)
{
    QVBoxLayout* layout = column(this, 2);
    layout->setContentsMargins(0, 0, 4, 4);
    layout->addWidget(commandButton(tr("Add another texture…"), this, [this] {
        if (const QString file = chooseImageFile(window(), m_workspace.document()); !file.isEmpty())
            addImages({file});
    }));
    acceptImageDrops(this, [this](const QStringList& files) { addImages(files); });
    connect(&workspace.document(), &Document::settled, this, &TextureStack::rebuild);
}

std::vector<std::size_t> TextureStack::presentOrder() const
{
    std::vector<std::size_t> order(m_count);
    std::iota(order.begin(), order.end(), 0);
    return order;
}

void TextureStack::addImages(const QStringList& files)
{
    const QPointer<TextureStack> alive(this);
    if (!decodeAhead(m_workspace.document(), files) || !alive)
        return;
    m_workspace.attempt([&] {
        Value::Nodes textures;
        for (const QString& file : files)
            textures.push_back(imageTextureOf(m_workspace.document(), file));
        rearrange(tr("Add a texture"), presentOrder(), textures);
    });
}

void TextureStack::rebuild()
{
    if (const std::vector<Value> shown = shownValues(); !setIfChanged(m_shown, shown))
        return;
    discard(std::exchange(m_rows, new QWidget));
    m_count = 0;
    addRows(*column(m_rows, 2));
    static_cast<QVBoxLayout*>(layout())->insertWidget(0, m_rows);
}

QHBoxLayout* TextureStack::makeHead(const NodePtr& texture, QWidget* middle, std::size_t index, std::size_t count)
{
    constexpr int pictureSide = 26;
    m_count = count;
    QToolButton* picture = iconButton("texture", tr("Select this texture"));
    picture->setIconSize({pictureSide, pictureSide});
    if (const ImagePtr image = imageOfTexture(m_workspace.document(), texture.get()))
        picture->setIcon(thumbnailOf(image, pictureSide, devicePixelRatioF()));
    connect(picture, &QToolButton::clicked, this, [this, texture] {
        if (texture)
            m_workspace.select({Path::find(m_workspace.document().content(), *texture)});
    });
    QHBoxLayout* head = row({picture, middle}, nullptr, 2);
    head->setStretch(1, 1);

    const auto addButton = [&](const char* icon, const QString& text, const QString& title,
                               std::vector<std::size_t> order) {
        QToolButton* button = iconButton(icon, text);
        button->setEnabled(order != presentOrder());
        connect(button, &QToolButton::clicked, this,
                [this, title, order = std::move(order)] { m_workspace.attempt([&] { rearrange(title, order, {}); }); });
        head->addWidget(button);
    };
    const auto swappedWith = [&](std::size_t other) {
        std::vector<std::size_t> order = presentOrder();
        std::swap(order[index], order[other < count ? other : index]);
        return order;
    };
    addButton("up", tr("Apply this texture earlier"), tr("Reorder textures"), swappedWith(index - 1));
    addButton("unfolded", tr("Apply this texture later"), tr("Reorder textures"), swappedWith(index + 1));
    std::vector<std::size_t> others = presentOrder();
    std::erase(others, index);
    addButton("close", tr("Remove this texture"), tr("Remove a texture"), others);
    return head;
}

} // namespace patina

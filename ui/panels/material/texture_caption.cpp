#include "ui/panels/material/texture_caption.h"

#include "core/edit/material/texture_edits.h"
#include "core/edit/material/texture_sets.h"
#include "core/edit/material/variants.h"
#include "core/schema/schema.h"
#include "ui/fields/images.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/image_reading.h"

#include <QFileInfo>
#include <QPointer>

#include <array>

namespace patina {
namespace {

/// Describes the channels of its image that a texture field reads.
QString channelsRead(const Node& owner, const Field& field)
{
    const TextureSlot* slot = textureSlotOf(owner.type(), field.id);
    switch (slot ? slot->use : TextureSlot::Use::Color) {
    case TextureSlot::Use::Color: return tr("RGB and alpha");
    case TextureSlot::Use::Occlusion: return tr("red");
    case TextureSlot::Use::Texel:
        return field.is("anisotropyTexture") ? tr("R and G as a direction, B as strength") : tr("green");
    case TextureSlot::Use::LayerNormal:
    case TextureSlot::Use::Normal: return tr("RGB as a direction");
    case TextureSlot::Use::Multiply: break;
    }
    QStringList parts;
    for (const auto& [swizzle, parameter] : slot->channels) {
        const QString channels = swizzle == "a" ? tr("alpha") : swizzle == "r" ? tr("red") : toQt(swizzle).toUpper();
        parts << (slot->channels.size() == 1 ? channels
                                             : tr("%1 as %2").arg(channels, toQt(owner.requiredField(parameter).name)));
    }
    return parts.join(", ");
}

bool takesImages(const Field& field)
{
    return !field.type.multi && !field.takes.empty() && field.accepts(*Schema::get().find("ImageTexture"));
}

QWidget* makeTextureCaption(FieldBinding& binding)
{
    auto* caption = new QWidget;
    QLabel* picture = plainLabel();
    QLabel* text = plainLabel({}, "dim");
    text->setObjectName("caption");
    text->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QHBoxLayout* layout = row({picture, text}, caption, 8);
    layout->setContentsMargins(8, 0, 0, 2);
    layout->setStretch(1, 1);

    const auto refresh = [&binding, caption, picture, text] {
        const std::array channelNames{tr("grey"), tr("grey and alpha"), tr("RGB"), tr("RGBA")};
        Node* texture = binding.isMixed() ? nullptr : binding.node().child(binding.field().id);
        const ImagePtr image = imageOfTexture(binding.workspace().document(), texture);
        const bool isMissing = !image && texture && texture->isSet("url");
        if (caption->parentWidget() || (!image && !isMissing))
            caption->setVisible(image || isMissing);
        picture->setPixmap(image ? thumbnailOf(image, 34, caption->devicePixelRatioF()) : QPixmap());
        if (image) {
            text->setText(
                tr("%1 × %2, %3\nThis slot uses %4")
                    .arg(image->size.width())
                    .arg(image->size.height())
                    .arg(channelNames.at(image->channels - 1), channelsRead(binding.node(), binding.field())));
        } else {
            text->setText(tr("The image cannot be shown. See Problems for the reason."));
        }
    };
    keepCurrent(binding, caption, refresh);
    QObject::connect(&binding.workspace().document(), &Document::changed, caption,
                     [&binding, refresh](const Change& change) {
                         if (change.field && change.node.get() == binding.node().child(binding.field().id))
                             refresh();
                     });
    return caption;
}

/// Several files are treated as a set, and their names decide which slots they fill.
void fillTextureSlot(FieldBinding& binding, const QStringList& images)
{
    Workspace& workspace = binding.workspace();
    Document& document = workspace.document();
    const QPointer<FieldBinding> alive(&binding);
    if (images.size() > 1)
        dropImagesOn(workspace, shownShapesIn(workspace.selection()).shapes, images);
    else if (decodeAhead(document, images) && alive)
        binding.attempt([&] {
            setTexture(document, binding.targets(), binding.field().id, imageTextureOf(document, images.front()));
        });
}

} // namespace

void addImageTools(NodeSlot& slot)
{
    FieldBinding& binding = slot.binding();
    if (!takesImages(binding.field()))
        return;
    slot.below()->layout()->addWidget(makeTextureCaption(binding));
    for (QWidget* area : {static_cast<QWidget*>(&slot), slot.below()})
        acceptImageDrops(area, [&binding](const QStringList& images) { fillTextureSlot(binding, images); });
    slot.setEmptyHint(tr("Click to choose, or drop an image here."));
    const auto chooseFile = [&slot, &binding] {
        if (const QString file = chooseImageFile(slot.window(), binding.workspace().document()); !file.isEmpty())
            fillTextureSlot(binding, {file});
    };
    slot.addChoice(
        {icon("open"), tr("Image from a file…"), tr("You can also drop one on the slot."), chooseFile, true});
}

} // namespace patina

#include "materials/texture_caption.h"

#include "common/widgets.h"
#include "edit/look/texture_edits.h"
#include "edit/look/texture_sets.h"
#include "materials/overrides.h"
#include "schema/schema.h"

#include <QFileInfo>

#include <array>

namespace patina {
namespace {

/// Shape component, 12.3.4, 12.4.5 and 12.4.6.
QString channelsRead(const Node& owner, const Field& field)
{
    switch (field.id) {
    case Id("metallicRoughnessTexture"): return "G as roughness, B as metallic";
    case Id("occlusionTexture"): return "red";
    case Id("shininessTexture"): return "alpha";
    case Id("normalTexture"): return "RGB as a direction";
    case Id("emissiveTexture"): return owner.is("UnlitMaterial") ? "RGB and alpha" : "RGB";
    case Id("ambientTexture"):
    case Id("specularTexture"): return "RGB";
    default: return "RGB and alpha";
    }
}

} // namespace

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
        constexpr std::array channelNames{"grey", "grey and alpha", "RGB", "RGBA"};
        Node* texture = binding.isMixed() ? nullptr : binding.node().child(binding.field().id);
        const ImagePtr image = imageOfTexture(binding.workspace().document(), texture);
        const bool isMissing = !image && texture && texture->isSet("url");
        if (caption->parentWidget() || (!image && !isMissing))
            caption->setVisible(image || isMissing);
        picture->setPixmap(image ? thumbnailOf(image, 34, caption->devicePixelRatioF()) : QPixmap());
        if (image) {
            text->setText(
                QString("%1 × %2, %3\nReads %4")
                    .arg(image->pixels.width())
                    .arg(image->pixels.height())
                    .arg(channelNames.at(image->channels - 1), channelsRead(binding.node(), binding.field())));
        } else {
            text->setText("The image cannot be shown; see Problems.");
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

void fillTextureSlot(FieldBinding& binding, const QStringList& images)
{
    Workspace& workspace = binding.workspace();
    Document& document = workspace.document();
    if (images.size() > 1)
        dropImagesOn(workspace, shapesIn(workspace.selection()), images);
    else
        binding.attempt([&] {
            setTexture(document, binding.subjects(), binding.field().id, imageTextureOf(document, images.front()));
        });
}

void dropImagesOn(Workspace& workspace, const std::vector<Path>& shapes, const QStringList& images)
{
    QStringList unused;
    workspace.attempt([&] { unused = applyImages(workspace.document(), shapes, images); });
    for (QString& file : unused)
        file = QFileInfo(file).fileName();
    if (!unused.isEmpty())
        emit workspace.noticePosted(
            {"unused", QString("There was no slot for %1%2.")
                           .arg(unused.mid(0, 4).join(", "), unused.size() > 4 ? " and others" : "")});
}

} // namespace patina

#include "ui/panels/material/overrides.h"

#include "core/edit/material/texture_edits.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"

#include <QFileDialog>
#include <QPushButton>

namespace patina {
namespace {

void askAndExtract(Workspace& workspace, QWidget* window, const NodePtr& texture)
{
    Document& document = workspace.document();
    const QString suffix = extractedSuffix(document, *texture);
    const QString name = (texture->name().empty() ? "texture" : toQt(texture->name())) + '.' + suffix;
    const QString file = QFileDialog::getSaveFileName(
        window, tr("Extract the image to"), QDir(document.folder()).filePath(name), tr("Image (*.%1)").arg(suffix));
    if (!file.isEmpty())
        extractImage(document, texture, file);
}

} // namespace

QWidget* makeTextureTools(Workspace& workspace, const EditTargets& textures, int depth)
{
    Document& document = workspace.document();
    auto* tools = new QWidget;
    auto* wrapping = new ChoiceBox({tr("Repeat"), tr("Mirror"), tr("Stretch the edge"), tr("Border colour")});
    auto* filtering = new ChoiceBox({tr("Smooth"), tr("Sharp pixels"), tr("Sharp at a slant")});
    wrapping->setPlaceholderText(tr("Custom"));
    QObject::connect(wrapping, &QComboBox::activated, tools, [&workspace, &document, textures](int index) {
        workspace.attempt([&] { setWrapping(document, textures, static_cast<Wrapping>(index)); });
    });
    QObject::connect(filtering, &QComboBox::activated, tools, [&workspace, &document, textures](int index) {
        workspace.attempt([&] { setFiltering(document, textures, static_cast<Filtering>(index)); });
    });
    QPushButton* storage = commandButton({}, tools, [&workspace, &document, tools, first = textures.front()] {
        if (const Path path = first.path(); !path.isNull())
            workspace.attempt([&] {
                isEmbedded(*path.node()) ? askAndExtract(workspace, tools->window(), path.node())
                                         : embedImage(document, path.node());
            });
    });
    storage->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    QVBoxLayout* layout = column(tools, 2);
    layout->addWidget(labelledRow(tr("Wrapping"), wrapping, depth));
    layout->addWidget(labelledRow(tr("Filtering"), filtering, depth));
    layout->addWidget(labelledRow(tr("Image"), storage, depth));
    storage->setEnabled(textures.size() == 1);
    const auto refresh = [=, first = textures.front()] {
        const Node& texture = first.node();
        const auto indexOf = [](auto choice) { return choice ? static_cast<int>(*choice) : -1; };
        filtering->setPlaceholderText(texture.child("textureProperties") ? tr("Custom") : tr("Browser default"));
        wrapping->setCurrentIndex(indexOf(wrappingOf(texture)));
        filtering->setCurrentIndex(indexOf(filteringOf(texture)));
        storage->setText(isEmbedded(texture) ? tr("Extract to a file…") : tr("Embed in the scene"));
    };
    refresh();
    QObject::connect(&document, &Document::settled, tools, refresh);
    return tools;
}

} // namespace patina

#include "ui/panels/material/finishes.h"

#include "core/edit/material/layer_edits.h"
#include "core/edit/material/library.h"
#include "core/edit/material/material_sharing.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/schema/schema.h"
#include "render/batching/draw_list.h"
#include "ui/fields/field_row.h"
#include "ui/widgets/chooser.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/section.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/lost_parts.h"
#include "ui/workspace/thumbnailer.h"

#include <QPushButton>

namespace patina {

namespace {

EditTargets layersIn(const EditTargets& materials, const MaterialLayer& layer)
{
    EditTargets layers;
    for (const EditTarget& material : materials) {
        if (EditTarget target = material.below("extensions", layer.type); target.exists())
            layers.push_back(std::move(target));
    }
    return distinct(std::move(layers));
}

void fillFinish(QVBoxLayout& rows, Workspace& workspace, const CurrentShapes& shapes, const MaterialLayer& layer,
                const FieldOverrides& overrides)
{
    const EditTargets targets = layersIn(materialsOf(shapes()), layer);
    if (targets.empty())
        return;
    for (const MaterialParameter& parameter : layer.parameters)
        rows.addWidget(new FieldRow(workspace, targets, parameter.field, 0, overrides));
    for (const TextureSlot& slot : layer.textures) {
        rows.addWidget(new FieldRow(workspace, targets, slot.field, 0, overrides));
        if (std::ranges::any_of(targets, [&](const EditTarget& target) { return target.node().child(slot.field); }))
            rows.addWidget(new FieldRow(workspace, targets, slot.mapping, 0, overrides));
    }

    auto* foot = new QWidget;
    QPushButton* remove = commandButton(tr("Remove"), foot, [&workspace, shapes, &layer] {
        workspace.attempt([&] { removeMaterialLayer(workspace.document(), shapes(), layer); });
    });
    remove->setAccessibleName(tr("Remove %1").arg(tr(layer.label)));
    const QString note =
        layer.input == MaterialLayer::Input::Backdrop
            ? tr("Only X_ITE and glTF viewers draw this finish. X_ITE shows the sky too bright through glass.")
            : tr("Only X_ITE and glTF viewers draw this finish. Publish carries it to the others.");
    row({hintLabel(note), remove}, foot, 6)->setStretch(0, 1);
    rows.addWidget(foot);
}

void requestPicture(Chooser& chooser, int choice, Thumbnailer& thumbnailer, const QByteArray& example, int side)
{
    const qreal ratio = chooser.devicePixelRatioF();
    const std::size_t key = qHash(example, side);
    QObject::connect(&thumbnailer, &Thumbnailer::ready, &chooser,
                     [&chooser, choice, key](std::size_t done, const QImage& picture) {
                         if (done == key && !picture.isNull())
                             chooser.setPicture(choice, QPixmap::fromImage(picture));
                     });
    thumbnailer.request({key, example, {}, QSize(side, side) * ratio, true, true});
}

void chooseFinish(QWidget& button, Workspace& workspace, const CurrentShapes& shapes)
{
    constexpr int pictureSide = 36;
    auto* chooser = new Chooser(tr("Find a finish"), &button);
    chooser->setPictureSide(pictureSide);
    QPixmap blank(pictureSide, pictureSide);
    blank.fill(Qt::transparent);

    const std::shared_ptr<Document> library = readMaterialLibrary();
    const std::vector<SceneMaterial> examples = materialsInScene(library->content());
    const EditTargets materials = materialsOf(shapes());
    int choice = 0;
    for (const MaterialLayer& layer : materialLayers()) {
        if (layersIn(materials, layer).size() == materials.size())
            continue;
        chooser->addChoice(blank, tr(layer.label), tr(layer.about), [&workspace, shapes, &layer] {
            workspace.attempt([&] {
                const std::vector<Path> now = shapes();
                const BodySize size = bodySizeOf(workspace.drawList().scene(), *now.at(0).node());
                postLostParts(workspace, addMaterialLayer(workspace.document(), now, layer, size));
            });
        });
        for (const SceneMaterial& example : examples) {
            if (example.material->name() == layer.example)
                requestPicture(*chooser, choice, workspace.thumbnailer(), copyAsText(*library, {example.appearance}),
                               pictureSide);
        }
        ++choice;
    }
    chooser->popUp(button.mapToGlobal(button.rect().bottomLeft()));
}

} // namespace

void addFinishSections(QVBoxLayout& layout, Workspace& workspace, const CurrentShapes& shapes,
                       const FieldOverrides& overrides)
{
    const EditTargets materials = materialsOf(shapes());
    bool canAdd = false;
    for (const MaterialLayer& layer : materialLayers()) {
        const std::size_t count = layersIn(materials, layer).size();
        canAdd = canAdd || count < materials.size();
        if (count == 0)
            continue;
        layout.addWidget(new Section(toQt(Schema::get().find(layer.type)->name), tr(layer.label), true,
                                     [&workspace, shapes, &layer, &overrides](QVBoxLayout& rows) {
                                         fillFinish(rows, workspace, shapes, layer, overrides);
                                     }));
    }
    if (!canAdd)
        return;
    auto* button = new QPushButton(icon("add"), tr("Add a finish…"));
    button->setToolTip(tr("Add a clear coat, glass, sheen or another finish. The material becomes a physical one."));
    QObject::connect(button, &QPushButton::clicked, button,
                     [button, &workspace, shapes] { chooseFinish(*button, workspace, shapes); });
    layout.addWidget(button);
}

} // namespace patina

#include "ui/viewport/view_capture.h"

#include "core/base/color.h"
#include "core/base/files.h"
#include "core/base/translation.h"
#include "core/edit/environment/clip_planes.h"
#include "core/edit/key_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/edit/url_fields.h"
#include "core/evaluate/traversal.h"
#include "render/batching/draw_list.h"
#include "render/picture_maker.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/progress_dialog.h"
#include "ui/widgets/typing.h"
#include "ui/widgets/widgets.h"

#include <QBuffer>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QSpinBox>

namespace patina {
namespace {

void storeView(Workspace& workspace, const Path& viewpoint, const Viewport& viewport)
{
    Document& document = workspace.document();
    const Camera& camera = viewport.navigation().camera();
    const Node& node = *viewpoint.node();
    if (camera.parallel.has_value() != node.has(TypeTrait::Parallel))
        throw EditError(camera.parallel
                            ? tr("this view is parallel, so it needs an OrthoViewpoint; save it as a new viewpoint")
                            : tr("this view has perspective, so it needs a Viewpoint; save it as a new viewpoint"));
    placeViewpoint(document, viewpoint, camera.toWorld, viewport.navigation().pivot());
    Value::Reals field{roundedTo(5, camera.fieldOfView)};
    if (camera.parallel) {
        const glm::vec4 window = *camera.parallel * glm::length(glm::vec3(camera.toWorld[0])) /
                                 static_cast<float>(glm::length(worldMatrixOf(viewpoint)[0]));
        field = {roundedToDigits(5, window.x), roundedToDigits(5, window.y), roundedToDigits(5, window.z),
                 roundedToDigits(5, window.w)};
    }
    if (camera.parallel || std::abs(field.front() - withKeyedValues(document, node).real("fieldOfView")) > 1e-4)
        document.setField(viewpoint.node(), "fieldOfView", Value(std::move(field)));
    if (node.flag("viewAll"))
        document.setField(viewpoint.node(), "viewAll", {});
    fitClipPlanes(workspace.drawList().scene(), node);
}

std::optional<QSize> askForPictureSize(QWidget* parent, QSize size)
{
    // What every OpenGL of the last fifteen years can draw.
    constexpr int maxSide = 16384;
    QDialog dialog(parent);
    dialog.setWindowTitle(tr("Export the view"));
    dialog.setMinimumWidth(dialog.fontMetrics().averageCharWidth() * 44);
    auto* form = new QFormLayout(&dialog);
    const auto addSide = [&](const QString& label, int pixels) {
        auto* box = new QSpinBox;
        box->setRange(1, maxSide);
        box->setSuffix(tr(" pixels"));
        box->setValue(pixels);
        form->addRow(label, box);
        return box;
    };
    const QSpinBox* width = addSide(tr("&Width"), size.width());
    const QSpinBox* height = addSide(tr("&Height"), size.height());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return dialog.exec() == QDialog::Accepted ? std::optional(QSize(width->value(), height->value())) : std::nullopt;
}

} // namespace

void saveViewAsViewpoint(Workspace& workspace, const Viewport& viewport)
{
    Document& document = workspace.document();
    const NodePtr node = Node::make(viewport.navigation().camera().parallel ? Id("OrthoViewpoint") : Id("Viewpoint"));
    node->set(
        "description",
        Value::ofString(
            tr("View %1").arg(workspace.drawList().bindings().bindables("X3DViewpointNode").size() + 1).toStdString()));
    Path path;
    document.edit(tr("Save the view"), [&] {
        path = insertNodes(document, {Path(document.content())}, {node}).at(0);
        storeView(workspace, path, viewport);
    });
    workspace.drawList().bindings().bind(node);
    workspace.select({path.refreshed()});
}

void updateViewpoint(Workspace& workspace, const Viewport& viewport)
{
    const auto isPlain = [](const Path& path) { return path.node()->type().isDrawnAs(NodeRole::Viewpoint); };
    const Occurrence* bound = workspace.drawList().bindings().bound("X3DViewpointNode");
    const Path path =
        isPlain(workspace.focus()) || !bound ? workspace.focus() : workspace.drawList().flat().pathOf(*bound);
    if (!isPlain(path))
        throw EditError(tr("there is no viewpoint to update; save the view as a new viewpoint"));
    workspace.document().edit(tr("Update %1").arg(toQt(path.node()->title())),
                              [&] { storeView(workspace, path, viewport); });
    workspace.drawList().bindings().bind(path.node());
}

void exportView(Workspace& workspace, Viewport& viewport)
{
    enterTypedText();
    const auto size = askForPictureSize(viewport.window(), viewport.size() * viewport.devicePixelRatioF());
    if (!size)
        return;
    Document& document = workspace.document();
    QFileDialog dialog(viewport.window(), tr("Export the view to"), document.folder(), tr("PNG image (*.png)"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("png");
    dialog.selectFile((document.path().isEmpty() ? "view" : QFileInfo(document.path()).baseName()) + ".png");
    if (dialog.exec() != QDialog::Accepted)
        return;
    const QString path = dialog.selectedFiles().front();
    protectInputs(document, path);
    Frame frame = viewport.frame();
    frame.size = *size;
    // Lines and points are scaled with the picture.
    frame.pixelScale = std::max(static_cast<float>(size->height()) / static_cast<float>(viewport.height()), 1.F);
    QImage picture;
    try {
        // Past this, the samples would take gigabytes, and a pixel is too small to need them.
        const bool isHuge = qint64{size->width()} * size->height() > 40'000'000;
        picture = PictureMaker().render(workspace.drawList(), frame, isHuge ? 1 : 4);
    } catch (const RenderError& error) {
        throw EditError(error.what());
    }
    const auto write = [picture, path](const Progress& proceeds) {
        QByteArray png;
        QBuffer buffer(&png);
        if (!picture.save(&buffer, "PNG"))
            throw FileError(path, {}, trMessage("the picture could not be encoded"));
        if (proceeds(1))
            writeBytes(path, png);
    };
    if (ProgressDialog(viewport.window(), tr("Writing %1…").arg(QFileInfo(path).fileName())).run(write))
        workspace.notices().post({"export", tr("The view was written to %1.").arg(path)});
}

} // namespace patina

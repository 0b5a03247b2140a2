#include "core/evaluate/viewer_appearance.h"

#include "core/base/color.h"

namespace patina {
namespace {

/// X3DOM ignores the standard's fields and so draws white. A VRML97 file holds the base colour and its texture.
void replacePhysicalMaterial(ResolvedAppearance& appearance, Viewer viewer)
{
    const NodePtr paint = Node::make("Material");
    const glm::vec4 color =
        viewer == Viewer::X3dom ? glm::vec4(1) : glm::vec4(inSrgb(appearance.front.color), appearance.front.color.a);
    appearance.kind = materialKindOf(paint->type());
    appearance.shading = appearance.kind->shading;
    appearance.colorSpace = appearance.kind->colorSpace;
    appearance.front = Surface::of(*paint, *appearance.kind);
    appearance.front.color = color;
    appearance.back.reset();
    std::erase_if(appearance.stages, [&](const TextureStage& stage) {
        return viewer == Viewer::X3dom || stage.slot->use != TextureSlot::Use::Color;
    });
    for (TextureStage& stage : appearance.stages)
        stage.slot = &plainTextureSlot();
}

} // namespace

ResolvedAppearance asDrawnIn(Viewer viewer, ResolvedAppearance appearance)
{
    using enum Feature;
    if (!draws(viewer, MaterialLayers))
        appearance = withoutExtensions(std::move(appearance));
    if (!draws(viewer, PhysicalMaterials) && appearance.shading == Shading::Physical)
        replacePhysicalMaterial(appearance, viewer);
    if (!draws(viewer, BackMaterials))
        appearance.back.reset();
    if (!draws(viewer, MultiTextures))
        std::erase_if(appearance.stages, [](const TextureStage& stage) { return stage.order > 0; });
    if (!draws(viewer, LineWidths))
        appearance.lineWidth = 1;
    if (!draws(viewer, DashedLines))
        appearance.lineType = 1;
    if (!draws(viewer, PointSizes))
        appearance.points = {};
    if (!draws(viewer, Hatching)) {
        appearance.filled = true;
        appearance.hatchStyle = 0;
    }
    if (supportFor(Shaders, viewer) != Support::Full)
        appearance.shaders.clear();
    appearance.dimsLamps = viewer == Viewer::Xite && appearance.shading == Shading::Physical;
    return appearance;
}

} // namespace patina

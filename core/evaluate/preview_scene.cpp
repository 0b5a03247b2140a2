#include "core/evaluate/preview_scene.h"

#include "core/evaluate/machined_part.h"
#include "core/geometry/transforms.h"
#include "core/material/layers.h"

namespace patina {

namespace {

NodePtr bodyOf(PreviewBody body, double radius)
{
    if (body == PreviewBody::Part)
        return machinedPart(static_cast<float>(radius));
    NodePtr geometry = Node::make(body == PreviewBody::Cube    ? Id("Box")
                                  : body == PreviewBody::Plane ? Id("Rectangle2D")
                                                               : Id("Sphere"));
    if (const Field* size = geometry->field("size"))
        geometry->set(*size, Value(Value::Reals(size->type.width(), 2 * radius)));
    else
        geometry->set("radius", Value::ofReal(radius));
    return geometry;
}

/// Glass shows only against something that it can bend and blur.
NodePtr chequeredBackground()
{
    constexpr int squares = 26;
    Value::Integers image{squares, squares, 1};
    for (int i = 0; i < squares * squares; ++i)
        image.push_back((i + i / squares) % 2 == 0 ? 0xD0 : 0x88);
    const NodePtr sharp = Node::make("TextureProperties");
    sharp->set("magnificationFilter", Value::ofString("NEAREST_PIXEL"));
    const NodePtr side = Node::make("PixelTexture");
    side->set("image", Value(std::move(image)));
    side->set("textureProperties", Value::ofNode(sharp));
    NodePtr background = Node::make("TextureBackground");
    for (const Id field :
         std::array<Id, 6>{"frontTexture", "backTexture", "leftTexture", "rightTexture", "topTexture", "bottomTexture"})
        background->set(field, Value::ofNode(side));
    return background;
}

NodePtr backgroundFor(const Node* appearance)
{
    if (layerInAppearance(appearance, "TransmissionMaterialExtension"))
        return chequeredBackground();
    NodePtr background = Node::make("Background");
    background->set("transparency", Value::ofReal(1));
    return background;
}

} // namespace

NodePtr previewScene(const NodePtr& appearance, PreviewBody body, const NodePtr& geometry, std::optional<BodySize> size)
{
    const Node* volume = layerInAppearance(appearance.get(), "VolumeMaterialExtension");
    const float thickness = volume && volume->real("thickness") > 0 ? volume->real("thickness") : 1;
    const BodySize shown = volume && size ? *size : BodySize{thickness, thickness};

    const NodePtr shape = Node::make("Shape");
    if (appearance)
        shape->set("appearance", Value::ofNode(appearance));
    shape->set("geometry", Value::ofNode(body == PreviewBody::Own && geometry ? geometry : bodyOf(body, shown.own)));
    const NodePtr scaled = Node::make("Transform");
    scaled->set("scale", Value(Value::Reals(3, shown.world / shown.own)));
    scaled->set("children", Value::ofNode(shape));
    NodePtr scene = Node::make("Scene");
    scene->set("children", Value(Value::Nodes{backgroundFor(appearance.get()), scaled}));
    return scene;
}

Camera previewCamera(const Box& bounds, PreviewBody body, glm::vec2 turn)
{
    constexpr float narrowView = 0.45F;
    // A ball fills less of the sphere around its box than a cube does.
    const float share = body == PreviewBody::Ball                                 ? 0.6F
                        : body == PreviewBody::Plane || body == PreviewBody::Part ? 0.85F
                                                                                  : 0.92F;
    const Camera camera{rotationMatrix({0, 1, 0, turn.x}) * rotationMatrix({1, 0, 0, turn.y}), narrowView};
    return bounds.isEmpty() ? camera
                            : camera.framing({bounds.center() - bounds.size() * share / 2.F,
                                              bounds.center() + bounds.size() * share / 2.F});
}

} // namespace patina

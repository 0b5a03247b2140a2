#include "preview_scene.h"

#include "geometry/transforms.h"

namespace patina {

NodePtr previewScene(const NodePtr& appearance, PreviewBody body, const NodePtr& geometry)
{
    const NodePtr shape = Node::make("Shape");
    if (appearance)
        shape->set("appearance", Value::ofNode(appearance));
    const NodePtr own = body == PreviewBody::Own ? geometry : nullptr;
    shape->set("geometry", Value::ofNode(own ? own
                                             : Node::make(body == PreviewBody::Cube    ? Id("Box")
                                                          : body == PreviewBody::Plane ? Id("Rectangle2D")
                                                                                       : Id("Sphere"))));
    const NodePtr background = Node::make("Background");
    background->set("transparency", Value::ofReal(1));
    NodePtr scene = Node::make("Scene");
    scene->set("children", Value(Value::Nodes{background, shape}));
    return scene;
}

Camera previewCamera(const Box& bounds, PreviewBody body, glm::vec2 turn)
{
    constexpr float narrowView = 0.45F;
    // A ball fills less of the sphere around its box than a cube does.
    const float share = body == PreviewBody::Ball ? 0.6F : body == PreviewBody::Plane ? 0.85F : 0.92F;
    const Camera camera{rotationMatrix({0, 1, 0, turn.x}) * rotationMatrix({1, 0, 0, turn.y}), narrowView};
    return bounds.isEmpty() ? camera
                            : camera.framing({bounds.center() - bounds.size() * share / 2.F,
                                              bounds.center() + bounds.size() * share / 2.F});
}

} // namespace patina

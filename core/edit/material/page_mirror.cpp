#include "core/edit/material/page_mirror.h"

#include "core/assets/png.h"
#include "core/edit/material/material_files.h"
#include "core/edit/material/texture_edits.h"
#include "core/light/studios.h"
#include "core/scene/graph.h"

namespace patina {
namespace {

NodePtr mirrorFor(const Node& metal)
{
    constexpr int side = 32;
    // X3DOM multiplies the cube by the light, which dims all but the parts that face a lamp.
    constexpr float gain = 1.5F;
    const std::vector<RadianceCube>& levels = previewEnvironment()->levels;
    const float roughness = std::clamp(metal.real("roughness"), 0.F, 1.F);
    const RadianceCube& blurred =
        levels.at(std::lround(roughness * (2 - roughness) * static_cast<float>(levels.size() - 1)));
    // X3DOM mirrors a cube from front to back, which does not show if the two halves are alike.
    const auto mirrored = [&](glm::vec3 direction) {
        const glm::vec3 light = gain * blurred.towards({direction.x, direction.y, std::abs(direction.z)});
        return glm::vec4(srgbOf(metal.vec3("baseColor") * glm::min(light, 1.F + (light - 1.F) / 8.F)), 1);
    };
    NodePtr cube = Node::make("ComposedCubeMapTexture");
    for (const Face face : allFaces) {
        const NodePtr image = Node::make("ImageTexture");
        const QImage pixels = paintFace(face, side, FaceUse::CubeMap, mirrored).convertToFormat(QImage::Format_RGB888);
        image->set("url", Value::ofString(dataUrlOf(pngBytesOf(pixels))));
        cube->set(Id::of(nameOf(face).toStdString() + "Texture"), Value::ofNode(image));
    }
    return cube;
}

Node* firstAppearanceIn(const Scene& scene)
{
    const std::vector<Node*> nodes = nodesInScope(scene.content());
    const auto found = std::ranges::find_if(nodes, [](const Node* node) { return node->is(NodeRole::Appearance); });
    return found == nodes.end() ? nullptr : *found;
}

} // namespace

Scene withX3domMaterials(const Scene& scene)
{
    Scene plain = withPhongMaterials(scene);
    const Node* given = firstAppearanceIn(scene);
    const Node* metal = given ? given->child("material") : nullptr;
    Node* appearance = firstAppearanceIn(plain);
    if (!metal || !metal->is("PhysicalMaterial") || metal->real("metallic") < 0.5F || appearance->child("texture"))
        return plain;
    plain.root->set("version", Value::ofString(x3d33.text()));
    appearance->set("texture", Value::ofNode(mirrorFor(*metal)));
    // X3DOM multiplies the cube by this colour, where the standard replaces it.
    appearance->child("material")->set("diffuseColor", Value(Value::Reals{1, 1, 1}));
    appearance->child("material")->set("ambientIntensity", Value::ofReal(1));
    return plain;
}

} // namespace patina

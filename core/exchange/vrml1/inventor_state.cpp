#include "core/exchange/vrml1/inventor_state.h"

#include "core/base/hash.h"

namespace patina {
namespace {

InventorBinding bindingNamed(std::string_view word, InventorBinding otherwise)
{
    // In the order of InventorBinding.
    constexpr std::array<std::string_view, 7> names{"OVERALL",          "PER_PART",   "PER_PART_INDEXED",  "PER_FACE",
                                                    "PER_FACE_INDEXED", "PER_VERTEX", "PER_VERTEX_INDEXED"};
    const auto found = std::ranges::find(names, word);
    return found == names.end() ? otherwise : static_cast<InventorBinding>(found - names.begin());
}

/// Only the lists that the VertexProperty has replace the state's lists.
void applyVertexProperty(InventorState& state, const InventorNode& node)
{
    if (node.value("vertex").size() > 0)
        state.points = &node.value("vertex");
    if (node.value("texCoord").size() > 0)
        state.texturePoints = &node.value("texCoord");
    if (node.value("normal").size() > 0) {
        state.normals = &node.value("normal");
        state.normalBinding = bindingNamed(node.word("normalBinding", ""), InventorBinding::PerVertexIndexed);
    }
    if (node.value("orderedRGBA").size() > 0) {
        state.colors = &node;
        state.materialBinding = bindingNamed(node.word("materialBinding", ""), InventorBinding::Overall);
    }
}

} // namespace

bool InventorState::apply(const InventorNode& node)
{
    switch (hashOf(node.type)) {
    case hashOf("Material"):
        material = &node;
        colors = nullptr;
        break;
    case hashOf("BaseColor"):
    case hashOf("PackedColor"): colors = &node; break;
    case hashOf("Coordinate3"): points = &node.value("point"); break;
    case hashOf("Normal"): normals = &node.value("vector"); break;
    case hashOf("TextureCoordinate2"): texturePoints = &node.value("point"); break;
    case hashOf("Texture2"): texture = &node; break;
    case hashOf("ShapeHints"): hints = &node; break;
    case hashOf("FontStyle"): font = &node; break;
    case hashOf("DrawStyle"): style = &node; break;
    case hashOf("LightModel"): isLit = node.word("model", "") != "BASE_COLOR"; break;
    case hashOf("MaterialBinding"):
        materialBinding = bindingNamed(node.word("value", ""), InventorBinding::Overall);
        break;
    case hashOf("NormalBinding"):
        normalBinding = bindingNamed(node.word("value", ""), InventorBinding::PerVertexIndexed);
        break;
    case hashOf("VertexProperty"): applyVertexProperty(*this, node); break;
    default: return false;
    }
    return true;
}

} // namespace patina

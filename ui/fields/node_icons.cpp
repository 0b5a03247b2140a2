#include "ui/fields/node_icons.h"

#include <algorithm>
#include <array>

namespace patina {

namespace {

struct NodeIcon {
    Id type;
    const char* name;
    int hue;
};

// A node gets the icon of the first entry whose type it has.
constexpr std::array<NodeIcon, 28> nodeIcons{{
    {"ProtoInstance", "prototype", violetHue},
    {"ProtoDeclare", "prototype", violetHue},
    {"ExternProtoDeclare", "prototype", violetHue},
    {"Statement", "route", violetHue},
    {"field", "data", violetHue},
    {"X3DShapeNode", "shape", orangeHue},
    {"Text", "text", orangeHue},
    {"FontStyle", "text", noHue},
    {"X3DGeometryNode", "geometry", orangeHue},
    {"X3DGeometricPropertyNode", "data", orangeHue},
    {"X3DMaterialNode", "material", greenHue},
    {"X3DMaterialExtensionNode", "material", greenHue},
    {"X3DTextureNode", "texture", greenHue},
    {"X3DShaderNode", "script", greenHue},
    {"X3DAppearanceNode", "appearance", greenHue},
    {"X3DAppearanceChildNode", "appearance", greenHue},
    {"X3DLightNode", "light", yellowHue},
    {"X3DBackgroundNode", "sky", yellowHue},
    {"X3DFogObject", "fog", yellowHue},
    {"X3DBindableNode", "camera", noHue},
    {"Transform", "transform", blueHue},
    {"Inline", "link", blueHue},
    {"X3DGroupingNode", "group", blueHue},
    {"Script", "script", violetHue},
    {"X3DSoundNode", "sound", noHue},
    {"X3DSensorNode", "time", violetHue},
    {"X3DInterpolatorNode", "time", violetHue},
    {"X3DMetadataObject", "data", noHue},
}};

} // namespace

QIcon iconOf(const NodeType& type)
{
    const auto found = std::ranges::find_if(nodeIcons, [&](const NodeIcon& entry) { return type.is(entry.type); });
    return found == nodeIcons.end() ? icon("node") : icon(found->name, found->hue);
}

QIcon iconOf(Severity severity)
{
    return severity == Severity::Error     ? icon("error", redHue)
           : severity == Severity::Warning ? icon("warning", yellowHue)
                                           : icon("note", blueHue);
}

} // namespace patina

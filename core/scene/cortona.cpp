#include "core/scene/cortona.h"

#include <algorithm>

namespace patina {

const char* const advancedAppearanceFile =
    "#X3D V4.0 utf8\nEXTERNPROTO AdvancedAppearance [ inputOutput SFNode material inputOutput MFNode textures "
    "inputOutput MFString mappingTypes inputOutput MFFloat weights inputOutput SFFloat materialBlending "
    "inputOutput MFNode textureTransforms inputOutput MFString backgroundFactor inputOutput MFString foregroundFactor "
    "] "
    "[ \"urn:inet:parallelgraphics.com:cortona:AdvancedAppearance\" "
    "\"http://www.cortona3d.com/source/extensions.wrl#AdvancedAppearance\" ]\nAdvancedAppearance {}\n";

bool declaresAdvancedAppearance(const Node& declaration)
{
    return declaration.is("ExternProtoDeclare") &&
           (declaration.string("name") == "AdvancedAppearance" ||
            std::ranges::any_of(declaration.strings("url"), [](const std::string& url) {
                return url.ends_with(":cortona:AdvancedAppearance") ||
                       url.ends_with("extensions.wrl#AdvancedAppearance");
            }));
}

bool isAdvancedAppearance(const Node& node)
{
    return !node.isReference() && node.is("AdvancedAppearance");
}

} // namespace patina

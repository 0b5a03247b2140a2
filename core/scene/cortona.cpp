#include "scene/cortona.h"

#include <algorithm>

namespace patina {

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
    return !node.isReference() && node.type().declaration && declaresAdvancedAppearance(*node.type().declaration);
}

} // namespace patina

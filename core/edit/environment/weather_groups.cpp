#include "core/edit/environment/weather_groups.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/edit/structure/structure_edits.h"
#include "core/scene/graph.h"
#include "core/scene/weather_group.h"
#include "core/scene/x3dom.h"
#include "core/x3d/scene_file.h"
#include "core/x3d/shared/scene_builder.h"

#include <algorithm>

namespace patina {

Path weatherOfKind(const Document& document, std::string_view kind)
{
    const NodePtr content = document.content();
    for (std::size_t index = 0; const NodePtr& child : content->children("children")) {
        if (const auto recipe = weatherRecipeOf(*child);
            recipe && std::ranges::count(recipe->lines, concat("kind=", kind)) > 0)
            return Path(content).child(content->requiredField("children"), index);
        ++index;
    }
    return {};
}

Value::Nodes nodesIn(Node& group, Id type)
{
    Value::Nodes found;
    visitNodes(group, [&](Node& node) {
        if (node.is(type))
            found.push_back(node.shared_from_this());
        return true;
    });
    return found;
}

NodePtr addWeather(Document& document, std::string_view name, const std::string& children, const std::string& routes)
{
    const std::string text =
        concat("#VRML V2.0 utf8\nDEF @ Collision { collide FALSE children [ ", children, " WorldInfo { info [\"",
               weatherRecipeName, "\" \"version=1\" \"kind=", lowerCase(name), "\"] } ] ", routes, " }\n");
    const Scene parsed = parseScene(QByteArray::fromStdString(replaced(text, "@", name)), {});
    NodePtr group = adoptedContent(document, parsed)->children("children").front();
    if (document.scene().version() >= x3d40) {
        for (const NodePtr& shape : nodesIn(*group, "Shape"))
            shape->set("castShadow", Value::ofBool(false));
    }
    // X3DOM would leave out all that is faint.
    if (document.scene().isX3domPage()) {
        for (const NodePtr& appearance : nodesIn(*group, "Appearance"))
            appearance->set(SceneBuilder::fieldOrUnknown(*appearance, alphaClipAttribute, {}), Value::ofString("0"));
    }
    insertNodes(document, {Path(document.content()), document.content()->field("children")}, {group});
    return group;
}

void removeWeather(Document& document, std::string_view kind)
{
    if (const Path old = weatherOfKind(document, kind); !old.isNull())
        removeNodes(document, {old});
}

std::string vectorText(glm::dvec3 vector, int decimals)
{
    return concat(roundedTo(decimals, vector.x), ' ', roundedTo(decimals, vector.y), ' ',
                  roundedTo(decimals, vector.z));
}

std::string followingTransform(glm::dvec3 eye, const std::string& fields)
{
    return concat("DEF @_Visitor ProximitySensor { size 1000000 1000000 1000000 center ", vectorText(eye, 0),
                  " } DEF @_Place Transform { translation ", vectorText(eye, 3), ' ', fields, " }");
}

std::string softTexture(int side, const std::function<float(glm::vec2)>& alphaAt)
{
    std::string pixels = concat(side, ' ', side, " 2");
    for (int index = 0; index < side * side; ++index) {
        const glm::vec2 at = 2.F * glm::vec2(glm::ivec2(index % side, index / side)) / static_cast<float>(side - 1);
        pixels += concat(' ', 0xFF00 + std::lround(255 * alphaAt(at - 1.F)));
    }
    return "PixelTexture { repeatS FALSE repeatT FALSE image " + pixels + " }";
}

std::string squareShape(const std::string& material, const std::string& texture, bool isUpright)
{
    return concat("Shape { appearance Appearance { material ", material, " texture ", texture,
                  " } geometry IndexedFaceSet { solid FALSE coordIndex [0 1 2 3] coord Coordinate { point [",
                  isUpright ? "-1 -1 0, 1 -1 0, 1 1 0, -1 1 0" : "-1 0 1, 1 0 1, 1 0 -1, -1 0 -1",
                  "] } texCoord TextureCoordinate { point [0 0, 1 0, 1 1, 0 1] } } }");
}

} // namespace patina

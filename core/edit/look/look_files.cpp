#include "edit/look/look_files.h"

#include "edit/clipboard_text.h"
#include "edit/look/texture_edits.h"
#include "edit/name_edits.h"
#include "edit/saving.h"
#include "edit/version_edits.h"
#include "scene/graph.h"
#include "scene/names.h"

namespace patina {

QByteArray lookFileOf(Document& document, const Path& appearance, const QString& name)
{
    Document file(parsePasted(copyAsText(document, {appearance})), document.path());
    file.edit({}, [&] {
        const NodePtr look = file.content()->children("children").at(0);
        const NodePtr ball = plainShape(Node::make("Sphere"));
        ball->set("appearance", Value::ofNode(look));
        setChild(file, file.content(), "children", ball);
        if (Node* material = look->child("material"))
            file.setName(material->shared_from_this(), classicName(name.toStdString()));

        setChild(file, file.scene().root, "head", nullptr);
        addSceneTitle(file, name.toStdString());
        changeVersion(file, x3d40);
        for (Node* node : nodesInScope(*look)) {
            if (node->is("ImageTexture") && !isEmbedded(*node) && file.expansion().assets().image(*node, "url").content)
                embedImage(file, node->shared_from_this());
        }
    });
    Scene scene = copyOf(file.scene());
    scene.source = nullptr;
    return encodeScene(scene, {}).bytes;
}

NodePtr appearanceFrom(Document& document, const Scene& scene)
{
    const NodePtr content = adoptedContent(document, scene);
    for (Node* node : nodesInScope(*content)) {
        const NodeType& type = node->type().role ? *node->type().role : node->type();
        if (type.is("Appearance"))
            return node->shared_from_this();
        if (type.is("X3DMaterialNode")) {
            NodePtr appearance = Node::make("Appearance");
            appearance->set("material", Value::ofNode(node->shared_from_this()));
            return appearance;
        }
    }
    throw EditError("there is no appearance or material in that");
}

} // namespace patina

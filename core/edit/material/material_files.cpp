#include "core/edit/material/material_files.h"

#include "core/base/translation.h"
#include "core/edit/embedded_images.h"
#include "core/edit/material/material_kinds.h"
#include "core/edit/material/texture_edits.h"
#include "core/edit/name_edits.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/edit/url_fields.h"
#include "core/edit/version/version_edits.h"
#include "core/scene/graph.h"
#include "core/scene/names.h"
#include "core/x3d/scene_file.h"

namespace patina {

void makeStandalone(Document& file, const QString& title)
{
    for (const auto& [node, field, kind] : urlFields(file.expansion(), *file.content())) {
        Value::Strings urls;
        for (const std::string& url : node->value(*field).strings()) {
            const auto local =
                file.expansion().assets().resolver().localFileAt(url, file.expansion().assets().baseOf(*node));
            // A prototype is found by the name after its URL, which a data URL cannot have.
            if (local && kind != FileKind::Scene && isOfKind(local->read(), kind)) {
                urls = {dataUrlOf(local->read())};
                break;
            }
            const bool isLocal = !hasScheme(url) || url.starts_with("file:");
            urls.push_back(isLocal ? url.substr(url.find_last_of("/\\") + 1) : withOwnHeader(url));
        }
        file.setField(node, *field, Value(std::move(urls)));
    }
    setChild(file, file.scene().root, "head", nullptr);
    addSceneTitle(file, title.toStdString());
}

QByteArray materialFileOf(Document& document, const Path& appearance, const QString& name)
{
    Document file(parsePasted(copyAsText(document, {appearance})), document.path());
    file.edit({}, [&] {
        const NodePtr copied = file.content()->children("children").at(0);
        const NodePtr ball = plainShape(Node::make("Sphere"));
        ball->set("appearance", Value::ofNode(copied));
        setChild(file, file.content(), "children", ball);
        if (Node* material = copied->child("material"))
            file.setName(material->shared_from_this(), classicName(name.toStdString()));

        changeVersion(file, x3d40);
        makeStandalone(file, name);
    });
    Scene scene = copyOf(file.scene());
    scene.source = nullptr;
    return encodeScene(scene, {}).bytes();
}

NodePtr appearanceFrom(Document& document, const Scene& scene)
{
    const NodePtr content = adoptedContent(document, scene);
    giveImagesOwnHeaders(document.expansion(), *content);
    for (Node* node : nodesInScope(*content)) {
        const NodeType& type = node->type().primaryType ? *node->type().primaryType : node->type();
        if (type.is(NodeRole::Appearance))
            return node->shared_from_this();
        if (type.is(NodeRole::Material)) {
            NodePtr appearance = Node::make("Appearance");
            appearance->set("material", Value::ofNode(node->shared_from_this()));
            return appearance;
        }
    }
    throw EditError(trMessage("no appearance or material was found"));
}

Scene withPhongMaterials(const Scene& scene)
{
    Document copy(copyOf(scene));
    copy.edit({}, [&] {
        for (Node* node : nodesInScope(*copy.content())) {
            if (const Node* material = node->child("material"); material && material->is("PhysicalMaterial"))
                setChild(copy, node->shared_from_this(), "material", convertedMaterial(*material, "Material"));
        }
        changeVersion(copy, vrml97);
    });
    return copy.scene();
}

} // namespace patina

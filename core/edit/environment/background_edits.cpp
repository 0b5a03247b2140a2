#include "edit/environment/background_edits.h"

#include "edit/arrange_edits.h"
#include "edit/components.h"
#include "edit/look/texture_edits.h"
#include "scene/color.h"
#include "schema/text.h"

namespace patina {
namespace {

/// What a face's field holds, as the other kind of background has it.
Value convertedFace(const Node& old, Face face)
{
    const Value& held = old.value(faceField(old, face));
    if (held.size() == 0)
        return {};
    if (old.is("Background")) {
        const NodePtr texture = Node::make("ImageTexture");
        texture->set("url", held);
        // A face that repeats shows its far edge as a seam.
        for (const Id repeat : {Id("repeatS"), Id("repeatT")})
            texture->set(repeat, Value::ofBool(false));
        return Value::ofNode(texture);
    }
    const Node& texture = *held.nodes().back();
    if (!texture.is("ImageTexture"))
        throw EditError(concat("a Background takes only image files, and the ", nameOf(face).toStdString(),
                               " face is a ", texture.type().name));
    return texture.stored(*texture.field("url"));
}

} // namespace

const Field& faceField(const Node& background, Face face)
{
    return *background.fieldNamed(nameOf(face).toStdString() + (background.is("Background") ? "Url" : "Texture"));
}

void setFaces(Document& document, const Subject& background, const std::map<Face, QString>& files)
{
    const QString what = files.size() == 1 ? "the " + nameOf(files.begin()->first) + " face" : "the panorama";
    editLooks(document, (files.begin()->second.isEmpty() ? "Clear " : "Set ") + what, [&] {
        const NodePtr node = background.make(document).node();
        const NodePtr plain = Node::make("Background");
        for (const auto& [face, file] : files) {
            const Value url = file.isEmpty() ? Value() : imageTextureOf(document, file)->value("url");
            plain->set(faceField(*plain, face), url);
            document.setField(node, faceField(*node, face), node->is("Background") ? url : convertedFace(*plain, face));
        }
    });
}

NodePtr changeBackgroundKind(Document& document, const Subject& background, Id kind)
{
    if (background.exists() && background.node().kind() == kind)
        return background.path().node();
    NodePtr changed = Node::make(kind);
    editLooks(document, QString::fromStdString("Change to " + changed->type().name), [&] {
        const NodePtr old = background.make(document).node();
        changed->setName(old->name());
        for (const auto& [field, value] : old->setFields()) {
            if (changed->field(field->id))
                changed->set(field->id, value);
        }
        for (const Face face : allFaces)
            changed->set(faceField(*changed, face), convertedFace(*old, face));
        replaceEverywhere(document, old, changed);
        declareComponents(document, {changed});
    });
    return changed;
}

double turnOfBackground(const Path& background)
{
    const glm::vec4 rotation = !background.isNull() && isAloneInTransform(background)
                                   ? background.parent().node()->vec4("rotation")
                                   : glm::vec4(0);
    return rotation.y > 0 ? rotation.w : rotation.y < 0 ? -rotation.w : 0;
}

void turnBackground(Document& document, const Subject& background, double angle)
{
    document.edit("Turn the background", [&] {
        const Path holder = ownTransform(document, background.make(document));
        document.setField(holder.node(), "rotation", Value(Value::Reals{0, 1, 0, roundedTo(5, angle)}));
    });
}

void startWith(Document& document, const Path& bindable, const Path& first)
{
    document.edit(QString::fromStdString("Start with " + bindable.node()->title()), [&] {
        // Ahead of all that holds the first one, so that no Transform of that one's comes to bear on it.
        const Path::Step& top = first.steps().front();
        const bool bringsTransform = isAloneInTransform(bindable);
        moveInPlace(document, {bringsTransform ? bindable.parent() : bindable},
                    {Path(document.content()), top.field, top.index});
    });
}

} // namespace patina

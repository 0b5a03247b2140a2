#include "core/edit/environment/background_edits.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/components.h"
#include "core/edit/key_edits.h"
#include "core/edit/material/texture_edits.h"
#include "core/edit/structure/arrange_edits.h"

namespace patina {
namespace {

/// Converts the value of a face's field for the other kind of background.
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
    if (!texture.is(TextureKind::Image))
        throw EditError(trMessage("a Background takes only image files, and the %1 face is a %2", nameOf(face),
                                  texture.type().name));
    return texture.stored(*texture.field("url"));
}

} // namespace

void setFaces(Document& document, const EditTarget& background, const std::map<Face, QString>& files)
{
    const auto& [firstFace, firstFile] = *files.begin();
    QString title = firstFile.isEmpty() ? tr("Clear the panorama") : tr("Set the panorama");
    if (files.size() == 1)
        title = (firstFile.isEmpty() ? tr("Clear the %1 face") : tr("Set the %1 face")).arg(nameOf(firstFace));
    std::map<Face, std::string> urls;
    for (const auto& [face, file] : files)
        urls[face] = file.isEmpty() ? std::string() : imageTextureOf(document, file)->string("url");
    document.edit(title, [&] { setFaceUrls(document, background, urls); });
}

void setFaceUrls(Document& document, const EditTarget& background, const std::map<Face, std::string>& urls)
{
    editAppearances(document, tr("Set the panorama"), [&] {
        const NodePtr node = background.make(document).node();
        const NodePtr plain = Node::make("Background");
        for (const auto& [face, text] : urls) {
            const Value url = text.empty() ? Value() : Value::ofString(text);
            plain->set(faceField(*plain, face), url);
            document.setField(node, faceField(*node, face), node->is("Background") ? url : convertedFace(*plain, face));
        }
    });
}

std::string faceUrl(const Node& background, Face face)
{
    const Id field = faceField(background, face).id;
    const Node* texture = background.child(field);
    return texture ? texture->string("url") : background.string(field);
}

void restorePanorama(Document& document, const EditTarget& background, const Node& old)
{
    editAppearances(document, tr("Put the panorama back"), [&] {
        const NodePtr node = changeBackgroundKind(document, background, old.kind());
        for (const Face face : allFaces)
            document.setField(node, faceField(*node, face), old.stored(faceField(old, face)));
    });
}

NodePtr changeBackgroundKind(Document& document, const EditTarget& background, Id kind)
{
    if (background.exists() && background.node().kind() == kind)
        return background.path().node();
    NodePtr changed = Node::make(kind);
    editAppearances(document, tr("Change to %1").arg(toQt(changed->type().name)), [&] {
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

double turnOfBackground(const Document& document, const Path& background)
{
    const glm::vec4 rotation = !background.isNull() && isAloneInTransform(background)
                                   ? withKeyedValues(document, *background.parent().node()).vec4("rotation")
                                   : glm::vec4(0);
    return rotation.y > 0 ? rotation.w : rotation.y < 0 ? -rotation.w : 0;
}

void turnBackground(Document& document, const EditTarget& background, double angle)
{
    document.edit(tr("Turn the background"), [&] {
        const Path holder = ownTransform(document, background.make(document));
        document.setField(holder.node(), "rotation", Value(Value::Reals{0, 1, 0, roundedTo(5, angle)}));
    });
}

void startWith(Document& document, const Path& bindable, const Path& first)
{
    document.edit(tr("Start with %1").arg(toQt(bindable.node()->title())), [&] {
        // The node goes before the top-level ancestor of the first node, so that no Transform of that node affects it.
        const Path::Step& top = first.steps().front();
        const bool bringsTransform = isAloneInTransform(bindable);
        moveInPlace(document, {bringsTransform ? bindable.parent() : bindable},
                    {Path(document.content()), top.field, top.index});
    });
}

} // namespace patina

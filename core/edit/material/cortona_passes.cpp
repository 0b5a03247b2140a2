#include "core/edit/material/cortona_passes.h"

#include "core/assets/image.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/material/shapes.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/edit/structure/structure_edits.h"
#include "core/scene/cortona.h"
#include "core/x3d/scene_file.h"

#include <algorithm>

namespace patina {
namespace {

/// Returns no value if no pass has a transform. Otherwise each pass gets one, because the list cannot have gaps.
Value transformsOf(const std::vector<TexturePass>& passes)
{
    Value::Nodes transforms;
    for (const TexturePass& pass : passes)
        transforms.push_back(pass.transform ? pass.transform : Node::make("TextureTransform"));
    const bool hasAny = std::ranges::any_of(passes, [](const TexturePass& pass) { return pass.transform != nullptr; });
    return hasAny ? Value(std::move(transforms)) : Value();
}

/// Returns the MultiTexture mode (19775-1, table 18.3) that has the same equation as the pass.
std::string modeOfPass(Document& document, const TexturePass& pass, std::size_t index, bool isLit)
{
    const ImagePtr image = pass.texture->is(TextureKind::Image)
                               ? document.expansion().assets().image(*pass.texture, "url").content
                               : pixelImage(pass.texture->value("image"));

    if (!image)
        throw EditError(trMessage("texture %1 has no image that can be read", index + 1));
    if (pass.mapping == "ENVIRONMENT")
        throw EditError(
            trMessage("texture %1 is mapped as an environment, which in X3D only the geometry can ask for", index + 1));
    const std::string factors = concat(pass.backFactor != "DEFAULT" ? pass.backFactor
                                       : image->hasAlpha()          ? "INV_FORE_ALPHA"
                                                                    : "ZERO",
                                       " and ",
                                       pass.foreFactor != "DEFAULT" ? pass.foreFactor
                                       : image->hasAlpha()          ? "FORE_ALPHA"
                                                                    : "ONE");
    const bool isTinted = isLit && !image->hasColor();
    if (index == 0 && factors == (image->hasAlpha() ? "INV_FORE_ALPHA and FORE_ALPHA" : "ZERO and ONE"))
        return isTinted ? "MODULATE" : "REPLACE";
    if (isTinted)
        throw EditError(trMessage(
            "texture %1 is grey and takes the material's colour, which in a MultiTexture only the first texture can do",
            index + 1));
    static const std::map<std::string, std::string> modes{{"ZERO and ONE", "REPLACE"},
                                                          {"ONE and ZERO", "SELECTARG2"},
                                                          {"ONE and ONE", "ADD"},
                                                          {"FORE_COLOR and ZERO", "MODULATE"},
                                                          {"ZERO and BACK_COLOR", "MODULATE"},
                                                          {"FORE_COLOR and BACK_COLOR", "MODULATE2X"},
                                                          {"INV_FORE_COLOR and ONE", "ADDSMOOTH"},
                                                          {"ONE and INV_BACK_COLOR", "ADDSMOOTH"},
                                                          {"INV_FORE_ALPHA and FORE_ALPHA", "BLENDTEXTUREALPHA"},
                                                          {"FORE_ALPHA and ONE", "MODULATEALPHA_ADDCOLOR"},
                                                          {"INV_FORE_ALPHA and ONE", "MODULATEINVALPHA_ADDCOLOR"}};
    if (index == 0 || !modes.contains(factors))
        throw EditError(
            trMessage("texture %1 has the factors %2, and no MultiTexture mode matches them at that position",
                      index + 1, factors));
    // The alpha mode keeps an opaque surface opaque.
    return modes.at(factors) + (image->hasAlpha() ? ",ADDSMOOTH" : "");
}

} // namespace

std::vector<TexturePass> passesOf(const Node& appearance)
{
    std::vector<TexturePass> passes;
    for (const NodePtr& texture : appearance.children("textures")) {
        const std::size_t index = passes.size();
        TexturePass& pass = passes.emplace_back(TexturePass{texture});
        const auto take = [&](auto& entry, const auto& list) { entry = index < list.size() ? list[index] : entry; };
        take(pass.transform, appearance.children("textureTransforms"));
        take(pass.backFactor, appearance.strings("backgroundFactor"));
        take(pass.foreFactor, appearance.strings("foregroundFactor"));
        take(pass.mapping, appearance.strings("mappingTypes"));
    }
    return passes;
}

void setPasses(Document& document, const NodePtr& appearance, const std::vector<TexturePass>& passes,
               const QString& title)
{
    editAppearances(document, title, [&] {
        const auto store = [&](const char* name, const Value& value) {
            if (const Field* field = appearance->fieldNamed(name))
                document.setField(appearance, *field, value);
            else if (value)
                throw EditError(trMessage("this file's EXTERNPROTO does not declare %1", name));
        };
        Value::Nodes textures;
        std::ranges::transform(passes, std::back_inserter(textures), &TexturePass::texture);
        store("textures", Value(std::move(textures)));
        store("textureTransforms", transformsOf(passes));
        for (const auto& [name, member] : {std::pair("backgroundFactor", &TexturePass::backFactor),
                                           {"foregroundFactor", &TexturePass::foreFactor},
                                           {"mappingTypes", &TexturePass::mapping}}) {
            Value::Strings words;
            std::ranges::transform(passes, std::back_inserter(words), member);
            const bool isDefault = std::ranges::count(words, TexturePass{}.*member) == std::ssize(words);
            const Value value = isDefault ? Value() : Value(std::move(words));
            store(name, value);
        }
    });
}

void makeAdvanced(Document& document, const Path& shape)
{
    const EditTarget appearance = appearanceOf(shape);
    const Node& old = appearance.node();
    const auto kept = [&](Id field, Id type) {
        return old.child(field) && old.child(field)->is(type) ? old.value(field) : Value();
    };
    const std::array<std::pair<Id, Value>, 3> values{
        {{Id("material"), kept("material", "Material")},
         {Id("textures"), kept("texture", "X3DTexture2DNode")},
         {Id("textureTransforms"), kept("textureTransform", "TextureTransform")}}};
    editAppearances(document, tr("Add AdvancedAppearance"), [&] {
        const NodePtr content = adoptedContent(document, parseScene(advancedAppearanceFile, {}));
        for (const NodePtr& declaration : content->children("statements"))
            insertNodes(document, {Path(document.content()), document.content()->field("statements"), 0},
                        {declaration});
        const NodePtr advanced = content->children("children").front();
        for (const auto& [field, value] : values) {
            if (advanced->field(field))
                advanced->set(field, value);
        }
        setChild(document, shape.node(), "appearance", advanced);
    });
}

void convertToStandard(Document& document, const NodePtr& appearance)
{
    const std::vector<TexturePass> passes = passesOf(*appearance);
    const Node* material = appearance->child("material");
    if (material && !passes.empty() && (appearance->real("materialBlending") > 0 || material->real("transparency") > 0))
        throw EditError(trMessage(
            "a MultiTexture has no equivalent of materialBlending, or of the way that Cortona applies transparency"));
    const NodePtr standard = Node::make("Appearance");
    standard->setName(appearance->name());
    standard->set("material", material ? appearance->value("material") : Value());
    Value::Strings modes;
    for (const TexturePass& pass : passes)
        modes.push_back(modeOfPass(document, pass, modes.size(), material != nullptr));
    if (!passes.empty()) {
        const NodePtr multiTexture = Node::make("MultiTexture");
        multiTexture->set("texture", appearance->value("textures"));
        multiTexture->set("mode", Value(std::move(modes)));
        standard->set("texture", Value::ofNode(multiTexture));
    }
    if (const Value transforms = transformsOf(passes)) {
        const NodePtr several = Node::make("MultiTextureTransform");
        several->set("textureTransform", transforms);
        standard->set("textureTransform", Value::ofNode(several));
    }
    for (const Path& shape : shapesUsing(document.content(), *appearance)) {
        const Node* geometry = shape.node()->child("geometry");
        if (geometry && geometry->integers("texCoordIndex").size() > geometry->integers("coordIndex").size() + 1)
            throw EditError(trMessage(
                "the geometry has a separate texCoordIndex set for each texture, which X3D does not support"));
    }
    editAppearances(document, tr("Convert to standard X3D"),
                    [&] { replaceEverywhere(document, appearance, standard); });
}

} // namespace patina

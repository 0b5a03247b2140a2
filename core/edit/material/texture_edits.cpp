#include "core/edit/material/texture_edits.h"

#include "core/assets/png.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/embedded_images.h"
#include "core/edit/structure/structure_edits.h"
#include "core/edit/url_fields.h"

#include <QMimeDatabase>

#include <algorithm>
#include <array>

namespace patina {
namespace {

constexpr std::array<std::string_view, 4> boundaryModes{"REPEAT", "MIRRORED_REPEAT", "CLAMP_TO_EDGE",
                                                        "CLAMP_TO_BOUNDARY"};

struct FilterFields {
    const char* magnification;
    const char* minification;
    double anisotropy;
};

// The entries are in the order of Filtering.
constexpr std::array<FilterFields, 3> filterFields{{{"AVG_PIXEL", "AVG_PIXEL_AVG_MIPMAP", 1},
                                                    {"NEAREST_PIXEL", "NEAREST_PIXEL_AVG_MIPMAP", 1},
                                                    {"AVG_PIXEL", "AVG_PIXEL_AVG_MIPMAP", 16}}};

void setFilterFields(Document& document, const NodePtr& properties, Filtering filtering)
{
    const FilterFields& fields = filterFields.at(static_cast<std::size_t>(filtering));
    document.setField(properties, "magnificationFilter", Value::ofString(fields.magnification));
    document.setField(properties, "minificationFilter", Value::ofString(fields.minification));
    document.setField(properties, "anisotropicDegree",
                      fields.anisotropy > 1 ? Value::ofReal(fields.anisotropy) : Value());
    document.setField(properties, "generateMipMaps", Value::ofBool(true));
}

/// Returns the texture's TextureProperties. A new one starts with the values that the texture had without it.
NodePtr propertiesOf(Document& document, const EditTarget& texture)
{
    const EditTarget target = texture.below("textureProperties", "TextureProperties");
    const bool isNew = !target.exists();
    NodePtr properties = target.make(document).node();
    if (!properties->is("TextureProperties"))
        throw EditError(trMessage("this texture's properties come from a prototype"));
    if (isNew) {
        setFilterFields(document, properties, Filtering::Smooth);
        for (const auto& [repeat, mode] :
             {std::pair(Id("repeatS"), Id("boundaryModeS")), {Id("repeatT"), Id("boundaryModeT")}})
            document.setField(properties, mode,
                              texture.node().flag(repeat) ? Value() : Value::ofString("CLAMP_TO_EDGE"));
    }
    return properties;
}

QByteArray fileContentOf(Document& document, const Node& texture)
{
    if (texture.is(TextureKind::Image)) {
        const Loaded<Image> loaded = document.expansion().assets().image(texture, "url");
        return loaded.content
                   ? loaded.resource.read()
                   : throw EditError(loaded.fault.empty() ? trMessage("this texture has no image") : loaded.fault);
    }
    const ImagePtr image = pixelImage(texture.value("image"));
    if (!image)
        throw EditError(trMessage("this texture has no image"));
    return pngBytesOf(image->pixels().convertToFormat(image->hasAlpha()   ? QImage::Format_ARGB32
                                                      : image->hasColor() ? QImage::Format_RGB888
                                                                          : QImage::Format_Grayscale8));
}

} // namespace

NodePtr imageTextureOf(Document& document, const QString& file)
{
    NodePtr texture = Node::make("ImageTexture");
    texture->set("url", Value::ofString(urlOfFile(file, document.folder())));
    // The scene's assets may have decoded the image already, and keep it for drawing. They do not throw, so a bad image
    // is decoded again here to get the reason.
    if (!document.expansion().assets().image(*texture, "url").content)
        decodeImage(readBytes(file), file);
    return texture;
}

void setTexture(Document& document, const EditTargets& owners, Id field, const NodePtr& texture)
{
    editAppearances(document, tr("Set a texture"), [&] {
        for (const EditTarget& target : owners) {
            const NodePtr owner = target.make(document).node();
            setChild(document, owner, field, texture);
            const Id color = field == Id("emissiveTexture")   ? Id("emissiveColor")
                             : field == Id("specularTexture") ? Id("specularColor")
                                                              : Id();
            if (owner->field(color) && owner->vec3(color) == glm::vec3(0))
                document.editWithoutKeys({}, [&] { document.setField(owner, color, Value(Value::Reals{1, 1, 1})); });
        }
    });
}

std::string dataUrlOf(const QByteArray& content)
{
    return withOwnHeader(concat("data:", QMimeDatabase().mimeTypeForData(content).name().toStdString(), ";base64,",
                                content.toBase64().toStdString()));
}

bool isEmbedded(const Node& texture)
{
    return texture.is(TextureKind::Pixels) || trimmed(texture.string("url")).starts_with("data:");
}

void embedImage(Document& document, const NodePtr& texture)
{
    document.edit(tr("Embed an image"), [&] {
        document.setField(texture, "url", Value::ofString(dataUrlOf(fileContentOf(document, *texture))));
    });
}

QString extractedSuffix(Document& document, const Node& texture)
{
    return QMimeDatabase().mimeTypeForData(fileContentOf(document, texture)).preferredSuffix();
}

void extractImage(Document& document, const NodePtr& texture, const QString& file)
{
    protectInputs(document, file);
    writeBytes(file, fileContentOf(document, *texture));
    const Value url = Value::ofString(urlOfFile(file, document.folder()));
    editAppearances(document, tr("Extract an image"), [&] {
        if (texture->is(TextureKind::Image)) {
            document.setField(texture, "url", url);
            return;
        }
        const NodePtr made = Node::make("ImageTexture");
        made->setName(texture->name());
        made->set("url", url);
        for (const auto& [field, value] : texture->setFields()) {
            if (made->field(field->id))
                made->set(field->id, value);
        }
        replaceEverywhere(document, texture, made);
    });
}

std::optional<Wrapping> wrappingOf(const Node& texture)
{
    const Node* properties = texture.child("textureProperties");
    if (!properties)
        return texture.flag("repeatS") != texture.flag("repeatT")
                   ? std::nullopt
                   : std::optional(texture.flag("repeatS") ? Wrapping::Repeat : Wrapping::Clamp);
    const auto mode = std::ranges::find(boundaryModes, properties->string("boundaryModeS"));
    if (mode == boundaryModes.end() || *mode != properties->string("boundaryModeT"))
        return std::nullopt;
    return static_cast<Wrapping>(mode - boundaryModes.begin());
}

std::optional<Filtering> filteringOf(const Node& texture)
{
    const Node* properties = texture.child("textureProperties");
    for (std::size_t i = 0; properties && i < filterFields.size(); ++i) {
        const auto& [magnification, minification, anisotropy] = filterFields[i];
        if (properties->string("magnificationFilter") == magnification &&
            properties->string("minificationFilter") == minification &&
            (properties->real("anisotropicDegree") > 1) == (anisotropy > 1))
            return static_cast<Filtering>(i);
    }
    return std::nullopt;
}

void setWrapping(Document& document, const EditTargets& textures, Wrapping wrapping)
{
    document.edit(tr("Set the wrapping"), [&] {
        const bool repeats = wrapping == Wrapping::Repeat || wrapping == Wrapping::Mirror;
        for (const EditTarget& texture : textures) {
            for (const Id field : {Id("repeatS"), Id("repeatT")})
                document.setField(texture.make(document).node(), field, repeats ? Value() : Value::ofBool(false));
            if (!texture.node().child("textureProperties") &&
                (wrapping == Wrapping::Repeat || wrapping == Wrapping::Clamp))
                continue;
            const Value mode = wrapping == Wrapping::Repeat
                                   ? Value()
                                   : Value::ofString(std::string(boundaryModes.at(static_cast<std::size_t>(wrapping))));
            for (const Id field : {Id("boundaryModeS"), Id("boundaryModeT")})
                document.setField(propertiesOf(document, texture), field, mode);
        }
    });
}

void setFiltering(Document& document, const EditTargets& textures, Filtering filtering)
{
    document.edit(tr("Set the filtering"), [&] {
        for (const EditTarget& texture : textures)
            setFilterFields(document, propertiesOf(document, texture), filtering);
    });
}

std::vector<MultiTextureStage> stagesOf(const Node& multiTexture)
{
    std::vector<MultiTextureStage> stages;
    for (const NodePtr& texture : multiTexture.children("texture")) {
        const auto entry = [&](Id field, const char* initial) {
            return stages.size() < multiTexture.strings(field).size() ? multiTexture.strings(field)[stages.size()]
                                                                      : initial;
        };
        stages.push_back({texture, entry("mode", "MODULATE"), entry("source", ""), entry("function", "")});
    }
    return stages;
}

void setStages(Document& document, const NodePtr& multiTexture, const std::vector<MultiTextureStage>& stages,
               const QString& title)
{
    editAppearances(document, title, [&] {
        Value::Nodes textures;
        std::ranges::transform(stages, std::back_inserter(textures), &MultiTextureStage::texture);
        document.setField(multiTexture, "texture", Value(std::move(textures)));
        for (const auto& [field, member] : {std::pair(Id("mode"), &MultiTextureStage::mode),
                                            {Id("source"), &MultiTextureStage::source},
                                            {Id("function"), &MultiTextureStage::function}}) {
            Value::Strings entries;
            std::ranges::transform(stages, std::back_inserter(entries), member);
            document.setField(multiTexture, field, joined(entries, "").empty() ? Value() : Value(std::move(entries)));
        }
    });
}

void addTextureStage(Document& document, const EditTarget& owner, Id field, const NodePtr& texture)
{
    editAppearances(document, tr("Add a texture"), [&] {
        const NodePtr holder = owner.make(document).node();
        const NodePtr present = holder->child(field) ? holder->children(field).back() : nullptr;
        const bool isStack = present && present->is(TextureKind::Multi);
        std::vector<MultiTextureStage> stages = isStack   ? stagesOf(*present)
                                                : present ? std::vector<MultiTextureStage>{{present}}
                                                          : std::vector<MultiTextureStage>();
        stages.push_back({texture});
        const NodePtr stack = isStack ? present : Node::make("MultiTexture");
        setChild(document, holder, field, stack);
        setStages(document, stack, stages, {});
    });
}

} // namespace patina

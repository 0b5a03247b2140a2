#include "core/edit/material/texture_sets.h"

#include "core/assets/hdr_image.h"
#include "core/assets/png.h"
#include "core/base/files.h"
#include "core/base/translation.h"
#include "core/edit/generated_files.h"
#include "core/edit/material/material_kinds.h"
#include "core/edit/material/texture_edits.h"

#include <QDir>
#include <QImageReader>
#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <map>

namespace patina {
namespace {

using MapFiles = std::map<MapRole, QString>;

std::optional<MapRole> roleOfWord(const QString& word)
{
    constexpr std::array<std::pair<MapRole, std::string_view>, 8> names{{
        {MapRole::Color, " albedo basecolor basecolour color colour col diffuse diff "},
        {MapRole::Normal, " normal normalgl nor nrm norm "},
        {MapRole::Roughness, " rough roughness "},
        {MapRole::Metallic, " metal metallic metalness "},
        {MapRole::Occlusion, " ao occlusion ambientocclusion "},
        {MapRole::Packed, " orm arm occlusionroughnessmetallic "},
        {MapRole::Emissive, " emissive emission emit "},
        // DirectX normal maps have green the other way round.
        {MapRole::Unused,
         " normaldx dx disp displacement height bump gloss glossiness spec specular opacity preview metalrough "},
    }};
    const std::string spaced = ' ' + word.toStdString() + ' ';
    const auto found = std::ranges::find_if(
        names, [&](const auto& entry) { return entry.second.find(spaced) != std::string_view::npos; });
    return found == names.end() ? std::nullopt : std::optional(found->first);
}

QImage greyOf(const QString& file, QSize size)
{
    return decodeImage(readBytes(file), file)
        ->pixels()
        .scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
        .convertToFormat(QImage::Format_RGB32);
}

/// Packs roughness into green and metallic into blue, as PhysicalMaterial reads them. A missing map is white.
QByteArray packedImage(const MapFiles& maps)
{
    QSize size;
    for (const MapRole role : {MapRole::Roughness, MapRole::Metallic})
        size = maps.contains(role) ? size.expandedTo(QImageReader(maps.at(role)).size()) : size;
    QImage packed(size, QImage::Format_RGB888);
    packed.fill(Qt::white);
    for (const auto& [role, channel] : {std::pair(MapRole::Roughness, 1), {MapRole::Metallic, 2}}) {
        const QImage grey = maps.contains(role) ? greyOf(maps.at(role), size) : QImage();
        for (int y = 0; y < grey.height(); ++y) {
            const auto* from = reinterpret_cast<const QRgb*>(grey.constScanLine(y));
            uchar* to = packed.scanLine(y) + channel;
            for (int x = 0; x < grey.width(); ++x, to += 3)
                *to = static_cast<uchar>(qGreen(from[x]));
        }
    }
    return pngBytesOf(packed, PngCompression::Light);
}

GeneratedName nameOfPack(const MapFiles& maps)
{
    const QFileInfo model(maps.contains(MapRole::Roughness) ? maps.at(MapRole::Roughness) : maps.at(MapRole::Metallic));
    const QString stem = model.completeBaseName().remove(
        QRegularExpression("[ _.-]*(roughness|rough|metalness|metallic|metal)(?=[^a-z]*(\\dk)?$)",
                           QRegularExpression::CaseInsensitiveOption));
    return {stem.isEmpty() ? "material" : stem, "metalrough"};
}

void fillSlots(Document& document, const Path& shape, const std::map<MapRole, NodePtr>& textures, bool hasMetal)
{
    const NodePtr appearance = appearanceOf(shape).make(document).node();
    const NodePtr material = materialOf(shape).make(document).node();
    const auto put = [&](MapRole role, Id field) {
        if (textures.contains(role) && material->type().field(field))
            setChild(document, material, field, textures.at(role));
        return textures.contains(role) && material->type().field(field);
    };
    // A map multiplies its value, so the value must be 1 for the map to show unchanged.
    const auto whiten = [&](Id field) { document.setField(material, field, Value(Value::Reals{1, 1, 1})); };

    if (const auto color = textures.find(MapRole::Color); color != textures.end()) {
        // Every version of X3D, and every browser, has Appearance.texture; it also needs no more than the schema
        // allows.
        const MaterialKind* kind = materialKindOf(material->type());
        const TextureSlot* main = kind ? kind->colorSlot() : nullptr;
        const bool inMaterial = main && (material->is("PhysicalMaterial") || material->child(main->field));
        setChild(document, appearance, "texture", inMaterial ? nullptr : color->second);
        if (inMaterial)
            put(MapRole::Color, main->field);
        if (main)
            whiten(kind->color().field);
    }
    put(MapRole::Normal, "normalTexture");
    put(MapRole::Occlusion, "occlusionTexture");
    if (!material->is("UnlitMaterial") && put(MapRole::Emissive, "emissiveTexture"))
        whiten("emissiveColor");
    if (put(MapRole::Packed, "metallicRoughnessTexture")) {
        document.setField(material, "roughness", {});
        document.setField(material, "metallic", hasMetal ? Value() : Value::ofReal(0));
    }
}

} // namespace

std::optional<MapRole> roleOfImage(const QString& file)
{
    const QStringList words =
        QFileInfo(file).completeBaseName().toLower().split(QRegularExpression("[^a-z]+"), Qt::SkipEmptyParts);
    // The first word is the material's own name, which may well be "metal".
    for (qsizetype i = words.size() - 1; i >= (words.size() > 1 ? 1 : 0); --i) {
        if (const auto role = roleOfWord(words[i]))
            return role;
    }
    return std::nullopt;
}

QStringList imagesAmong(const QStringList& paths)
{
    QStringList files;
    for (const QString& path : paths) {
        for (const QFileInfo& file : QFileInfo(path).isDir() ? QDir(path).entryInfoList(QDir::Files, QDir::Name)
                                                             : QFileInfoList{QFileInfo(path)}) {
            if (QImageReader::supportedImageFormats().contains(file.suffix().toLower().toLatin1()) ||
                (file.filePath() == path && isHdrFile(path)))
                files << file.absoluteFilePath();
        }
    }
    return files;
}

TextureSet textureSetOf(const QStringList& files)
{
    MapFiles maps;
    for (const QString& file : files) {
        if (const auto role = roleOfImage(file); role && role != MapRole::Unused)
            maps.emplace(*role, file);
    }
    if (files.size() == 1 && maps.empty())
        maps[MapRole::Color] = files.front();
    if (maps.empty())
        throw EditError(trMessage("the names of these images do not say which maps they are; end the names in _albedo, "
                                  "_normal, _rough, _metal, _ao, _orm or _emissive"));

    TextureSet set{maps,
                   {},
                   maps.contains(MapRole::Metallic) || maps.contains(MapRole::Packed),
                   files,
                   files.size() == 1 ? tr("Apply %1").arg(QFileInfo(files.front()).fileName())
                                     : tr("Apply a set of textures")};
    for (const auto& [role, file] : maps)
        set.unused.removeAll(file);
    const bool hasParts = set.files.erase(MapRole::Roughness) + set.files.erase(MapRole::Metallic) > 0;
    if (maps.contains(MapRole::Packed)) {
        set.files.emplace(MapRole::Occlusion, maps[MapRole::Packed]);
    } else if (hasParts) {
        set.packUrl = markedAsGenerated(dataUrlOf(packedImage(maps)), nameOfPack(maps));
    }
    return set;
}

void applyTextureSet(Document& document, const std::vector<Path>& shapes, const TextureSet& set)
{
    std::map<QString, NodePtr> byFile;
    std::map<MapRole, NodePtr> textures;
    for (const auto& [role, file] : set.files)
        textures[role] = byFile.try_emplace(file, imageTextureOf(document, file)).first->second;
    if (!set.packUrl.empty()) {
        const NodePtr& embedded = textures[MapRole::Packed] = Node::make("ImageTexture");
        embedded->set("url", Value::ofString(set.packUrl));
    }
    editAppearances(document, set.title, [&] {
        separateMaterials(document, shapes);
        if (textures.contains(MapRole::Packed))
            changeMaterialKind(document, shapes, "PhysicalMaterial");
        for (const Path& shape : shapes)
            document.editWithoutKeys({}, [&] { fillSlots(document, shape, textures, set.hasMetal); });
    });
}

} // namespace patina

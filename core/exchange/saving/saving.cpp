#include "core/exchange/saving/saving.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/components.h"
#include "core/edit/generated_files.h"
#include "core/edit/url_fields.h"
#include "core/edit/version/version_edits.h"
#include "core/exchange/saving/page_to_x3d.h"

#include <QFileInfo>

#include <algorithm>

namespace patina {
namespace {

Version versionIn(Format format, const Scene& scene)
{
    // X3D 3.3 is the last version that colours textures as VRML97 does.
    return format.encoding == Encoding::Vrml97 ? vrml97 : scene.version() == vrml97 ? x3d33 : scene.version();
}

EncodedScene exportWith(const Document& document, const QString& path, std::optional<Version> version,
                        EncodedScene (*encode)(const Scene&, Format), bool adaptsUrls)
{
    const Scene& scene = document.scene();
    const Format format = formatFor(scene, path);
    if (scene.fault) {
        EncodedScene encoded = encode(scene, format);
        if (folderOf(path) != folderOf(document.path()))
            encoded.losses.push_back(
                {Severity::Note,
                 ProblemCode::LostInEncoding,
                 trMessage("the text has an error, so its URLs are not updated for the new folder"),
                 {path}});
        return encoded;
    }
    const bool isVrml = format.encoding == Encoding::Vrml97;
    if (version && isVrml != (version == vrml97))
        throw FileError(path, {},
                        trMessage("a %1 file cannot hold %2", encodingName(format.encoding), version->title()));
    const bool keepsEncoding = scene.source && format.encoding == scene.encoding;
    Version target = version.value_or(versionIn(format, scene));
    const bool hasUnits = scene.units.angle != 1 || scene.units.length != 1;
    const bool losesUnits = hasUnits && (target < std::min(x3d33, scene.version()) || !scene.root->child("head") ||
                                         !scene.root->child("head")->isSet("unit"));
    const bool placesFiles = adaptsUrls && document.isModified() && holdsGeneratedFiles(document);
    if (keepsEncoding && target == scene.version() && !losesUnits && !placesFiles && !document.path().isEmpty() &&
        folderOf(path) == folderOf(document.path()))
        return encode(scene, format);

    Scene copied = copyOf(scene);
    const bool recodesGuess = scene.source && scene.source->storage().isGuessed && (!keepsEncoding || losesUnits);
    if (recodesGuess && isSameFile(path, scene.source->path()))
        throw CharsetError(path, {},
                           trMessage("saving would rewrite the file's text, but its character set is only guessed; "
                                     "choose the right character set first"));
    if (losesUnits) {
        // With no UNIT statement every number changes, so nothing can be copied.
        copied.units = {};
        copied.source = nullptr;
    }
    Document copy(std::move(copied), document.path());
    Problems losses;
    if (format.encoding != Encoding::Page) {
        losses = convertPageToX3d(copy);
        target = version.value_or(versionIn(format, copy.scene()));
    } else if (folderOf(path) != folderOf(document.path())) {
        losses.push_back(
            {Severity::Note,
             ProblemCode::LostInEncoding,
             trMessage(
                 "only the scene's URLs are updated for the new folder, and not the page's own links and scripts"),
             {path}});
    }
    std::ranges::move(changeVersion(copy, target), std::back_inserter(losses));
    if (recodesGuess)
        losses.push_back({Severity::Warning,
                          ProblemCode::GuessedCharset,
                          trMessage("the new file is UTF-8; its text is right only if the old file is in Windows-1252"),
                          {scene.source->path()}});
    if (!keepsEncoding) {
        copy.edit({}, [&] { copy.setField(copy.scene().root, "version", Value::ofString(target.text())); });
        declareComponents(copy, {copy.content()});
    }
    if (adaptsUrls)
        rebaseUrls(copy, folderOf(path));
    std::vector<OutputFile> sideFiles;
    if (placesFiles)
        copy.edit({}, [&] { sideFiles = placeGeneratedFiles(copy, folderOf(path)); });
    EncodedScene encoded = encode(copy.scene(), format);
    encoded.hasPlacedFiles = placesFiles;
    encoded.sideFiles = std::move(sideFiles);
    encoded.losses.insert(encoded.losses.begin(), losses.begin(), losses.end());
    encoded.losses = folded(std::move(encoded.losses));
    return encoded;
}

} // namespace

Format formatFor(const Scene& scene, const QString& path)
{
    const auto lowerSuffix = [](const QString& name) { return QFileInfo(name).suffix().toLower(); };
    const auto named = Format::ofName(path);
    if (scene.encoding == Encoding::Page && isPagePath(path)) {
        if (scene.dialect.isHtml == (lowerSuffix(path) == "xhtml"))
            throw FileError(path, {},
                            scene.dialect.isHtml ? trMessage("an HTML page cannot be saved as XHTML")
                                                 : trMessage("an XHTML page cannot be saved as HTML"));
        return {Encoding::Page, scene.source->storage().gzip};
    }
    if (scene.source && lowerSuffix(path) == lowerSuffix(scene.source->path()) &&
        named == Format::ofName(scene.source->path()))
        return {scene.encoding, scene.source->storage().gzip};
    if (!named)
        throw FileError(path, {},
                        trMessage("the name must end in .x3d, .x3dv, .x3dj, .json or .wrl, or for gzip in .x3dz, "
                                  ".x3dvz, .x3djz, .wrz or .gz"));
    return *named;
}

EncodedScene exportDocument(const Document& document, const QString& path, std::optional<Version> version)
{
    return exportWith(document, path, version, encodeScene, true);
}

bool hasOutgrownFile(const Document& document)
{
    return !document.path().isEmpty() && document.scene().version() != vrml97 && !document.scene().fault &&
           formatFor(document.scene(), document.path()).encoding == Encoding::Vrml97;
}

QString pathToSave(const Document& document)
{
    if (document.path().isEmpty())
        return "untitled." + suffixOf(document.scene().fittingEncoding());
    return hasOutgrownFile(document) ? document.folder() + '/' + QFileInfo(document.path()).completeBaseName() + ".x3dv"
                                     : document.path();
}

QByteArray savedText(const Document& document)
{
    const auto inUtf8 = [](const Scene& scene, Format format) {
        return EncodedScene{PiecedBytes(sceneText(scene, format.encoding)), {}};
    };
    // A saved scene stays in its folder, and a new scene's folder is not known yet.
    return exportWith(document, pathToSave(document), {}, inUtf8, false).bytes();
}

void writeScene(Document& document, const QString& path, const EncodedScene& encoded)
{
    if (!isSameFile(path, document.path()))
        protectInputs(document, path);
    if (encoded.sideFiles.empty()) {
        writePieces(path, encoded.content.pieces());
        return;
    }
    std::vector<OutputFile> files = encoded.sideFiles;
    for (const OutputFile& file : files) {
        if (QFileInfo::exists(file.path))
            throw FileError(file.path, {},
                            trMessage("another program has just created a file with this name; save again"));
    }
    files.push_back(OutputFile::of(path, encoded.bytes()));
    writeAll(files);
}

void commitSave(Document& document, const QString& path, const EncodedScene& encoded)
{
    writeScene(document, path, encoded);
    // Until the path is set the new URLs lead nowhere, so no rule may read them.
    document.editWithoutRules(tr("Adapt to %1").arg(QFileInfo(path).fileName()), [&] {
        if (document.scene().fault)
            return;
        if (!isPagePath(path) && !isSameFile(path, document.path()))
            convertPageToX3d(document);
        changeVersion(document, versionIn(formatFor(document.scene(), path), document.scene()));
        rebaseUrls(document, folderOf(path));
    });
    if (encoded.hasPlacedFiles)
        document.editUnrecorded([&] { placeGeneratedFiles(document, folderOf(path)); });
    document.markSaved(path);
}

} // namespace patina

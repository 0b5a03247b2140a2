#include "command_line.h"
#include "commands.h"

#include "check/checker.h"
#include "exchange/collecting.h"
#include "export/model_export.h"
#include "platform.h"

#include <QFileInfo>
#include <QGuiApplication>

#include <algorithm>
#include <span>

namespace patina {

int runConvert(Arguments arguments)
{
    // The meshes of a model include those of Text, and fonts need the larger kind of application.
    const bool needsFonts = std::ranges::any_of(std::span(arguments.values, arguments.count),
                                                [](const char* word) { return isModelExport(word); });
    if (needsFonts)
        prepareForNoDisplay();
    const std::unique_ptr<QCoreApplication> application =
        needsFonts ? std::make_unique<QGuiApplication>(arguments.count, arguments.values)
                   : std::make_unique<QCoreApplication>(arguments.count, arguments.values);
    const CommandLine line(
        "convert IN OUT [--x3d-version V | --collect]",
        "Writes a scene in the encoding that OUT's extension names: .x3d, .x3dv, .x3dj, .json or .wrl,\n"
        "or gzipped, .x3dz, .x3dvz, .x3djz, .wrz or any of them with .gz.\n"
        "OUT may also be a model, .glb, .gltf, .obj or .stl, or a web page, .html.\n"
        "IN may also be a model that Assimp reads, or an XML3D page.",
        {{"x3d-version", "The version to write: 3.0, 3.1, 3.2, 3.3 or 4.0.", "V"},
         {"collect", "Copy every file that the scene refers to beside OUT."}});
    if (line.showedHelp())
        return 0;
    if (line.positional().size() != 2)
        throw UsageError("convert needs a file to read and one to write");
    const QString asked = line.value("x3d-version");
    const auto version = Version::parse((asked.contains('.') ? asked : asked + ".0").toStdString());
    if (line.has("x3d-version") && !(version && ((*version >= x3d30 && *version <= x3d33) || *version == x3d40)))
        throw UsageError("--x3d-version must be 3.0, 3.1, 3.2, 3.3 or 4.0");

    const auto document = line.open(line.positional()[0]);
    report(checkDocument(*document));
    const QString path = line.positional()[1];
    const bool isPage = path.endsWith(".html", Qt::CaseInsensitive);
    if (!isPage && !isModelExport(path) && !line.has("collect")) {
        writeDocument(*document, path, version);
        return 0;
    }
    if (line.has("x3d-version") || (line.has("collect") && isModelExport(path)))
        throw UsageError("--x3d-version is for a plain conversion to X3D, and --collect is not for models");
    if (QFileInfo::exists(path) && QFileInfo(path) == QFileInfo(document->path()))
        throw FileError(path, {}, "that would replace the file that is being converted");
    DrawList list(*document);
    report(isPage                ? exportWebPage(*document, path)
           : isModelExport(path) ? exportModel(list, path)
                                 : collectFiles(*document, path));
    return 0;
}

} // namespace patina

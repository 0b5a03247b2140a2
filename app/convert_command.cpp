#include "app/command_line.h"
#include "app/commands.h"
#include "core/base/translation.h"

#include "app/environment_option.h"
#include "core/base/files.h"
#include "core/check/checker.h"
#include "core/exchange/model_export.h"
#include "core/exchange/web/collecting.h"
#include "core/formats/file_format.h"
#include "core/platform/display.h"

#include <QGuiApplication>

#include <algorithm>
#include <span>

namespace patina {

int runConvert(Arguments arguments)
{
    // Exporting a model and measuring a scene both build meshes, and those of Text need fonts.
    const bool needsFonts = std::ranges::any_of(std::span(arguments.values, arguments.count), [](const char* word) {
        return exportFormatOf(word) || QString(word).startsWith("--environment");
    });
    if (needsFonts)
        prepareForNoDisplay();
    const std::unique_ptr<QCoreApplication> application =
        needsFonts ? std::make_unique<QGuiApplication>(arguments.count, arguments.values)
                   : std::make_unique<QCoreApplication>(arguments.count, arguments.values);
    const CommandLine line(
        "convert IN OUT [--x3d-version V | --collect] [--environment sky|PRESET|IMAGE]",
        tr("Writes a scene in the encoding that OUT's extension names: .x3d, .x3dv, .x3dj, .json or .wrl,\nor gzipped, "
           ".x3dz, .x3dvz, .x3djz, .wrz or any of them with .gz.\nOUT may also be a model, .glb, .gltf, .obj or .stl, "
           "or a web page, .html.\nIN may also be a web page with X3D or XML3D in it, VRML 1.0, or a model, such as "
           "glTF, OBJ, FBX, STL, PLY or 3MF."),
        {{"x3d-version", tr("The version to write: 3.0, 3.1, 3.2, 3.3, 4.0 or 4.1."), "V"},
         environmentOption(),
         {"collect", tr("Copy every file that the scene refers to beside OUT.")}});
    if (line.showedHelp())
        return 0;
    if (line.positional().size() != 2)
        throw UsageError(tr("convert needs a file to read and one to write"));
    const std::optional<Version> version = line.version();

    const auto document = line.open(line.positional()[0]);
    report(checkDocument(*document));
    const QString path = outputPathFor(*document, line.positional()[0], line.positional()[1]);
    // Converting a page to a page keeps the same page.
    const bool isPage = path.endsWith(".html", Qt::CaseInsensitive) && document->scene().encoding != Encoding::Page;
    if (!isPage && !exportFormatOf(path) && !line.has("collect")) {
        applyEnvironmentOption(line, *document);
        writeDocument(*document, path, version);
        return 0;
    }
    if (line.has("x3d-version") || (line.has("collect") && exportFormatOf(path)))
        throw UsageError(tr(
            "--x3d-version works only for a plain conversion to X3D, and --collect does not work when OUT is a model"));
    applyEnvironmentOption(line, *document);
    const ExportPlan plan = (isPage                 ? planWebPage
                             : exportFormatOf(path) ? planModel
                                                    : planCollection)(*document, path, {});
    writeExport(*document, plan);
    report(plan.problems);
    return 0;
}

} // namespace patina

#include "core/exchange/model_export.h"

#include "core/base/translation.h"
#include "core/exchange/export_losses.h"
#include "core/exchange/gltf/writer/gltf_writer.h"
#include "core/exchange/mesh/obj_writer.h"
#include "core/exchange/mesh/stl_writer.h"
#include "core/formats/file_format.h"

#include <algorithm>

namespace patina {

ExportPlan planModel(Document& document, const QString& path, const Progress& proceeds)
{
    requireReadableText(document);
    if (const std::string error = document.expansion().limitError(*document.content()); !error.empty())
        throw FileError(document.path(), {}, error);
    // A fresh EvaluatedScene has no hidden objects and no hover preview.
    EvaluatedScene scene(document);
    ExportLosses losses;
    scene.faceCamera(scene.bindings().boundCamera());
    const FileFormat* format = exportFormatOf(path);
    const FormatWriter writer = format ? format->writer : FormatWriter::None;
    const bool isGltf = writer == FormatWriter::Glb || writer == FormatWriter::Gltf;
    ExportPlan plan;
    switch (writer) {
    case FormatWriter::Glb:
    case FormatWriter::Gltf:
        plan.files = {OutputFile::of(path, gltfOf(scene, {writer == FormatWriter::Glb}, losses, proceeds))};
        break;
    case FormatWriter::Obj: plan = planObj(scene, path, SideFiles(path, InputFiles(document)), losses, proceeds); break;
    case FormatWriter::Stl: plan.files = {OutputFile::of(path, stlOf(scene, losses, proceeds))}; break;
    case FormatWriter::None: throw FileError(path, {}, trMessage("Patina exports no model with this extension"));
    }

    const FlatScene& flat = scene.flat();
    if (!isGltf && std::ranges::any_of(flat.scopes, [](const Scope& scope) { return !scope.lights.empty(); }))
        losses.insert(trMessage("lights are left out"));
    listUnexportableParts(scene, isGltf, losses);

    for (const std::string& loss : losses)
        plan.problems.push_back({Severity::Warning, ProblemCode::LostInExport, loss, {path}});
    return plan;
}

} // namespace patina

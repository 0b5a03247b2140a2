#include "core/exchange/model_export.h"

#include "core/base/translation.h"
#include "core/exchange/export_losses.h"
#include "core/exchange/gltf/writer/gltf_writer.h"
#include "core/exchange/mesh/obj_writer.h"
#include "core/exchange/mesh/stl_writer.h"

#include <algorithm>

namespace patina {

bool isModelExport(const QString& path)
{
    return QStringList{"gltf", "glb", "obj", "stl"}.contains(QFileInfo(path).suffix().toLower());
}

ExportPlan planModel(Document& document, const QString& path, const Progress& proceeds)
{
    requireReadableText(document);
    if (const std::string error = document.expansion().limitError(*document.content()); !error.empty())
        throw FileError(document.path(), {}, error);
    // A fresh EvaluatedScene has no hidden objects and no hover preview.
    EvaluatedScene scene(document);
    ExportLosses losses;
    scene.faceCamera(scene.bindings().boundCamera());
    const QString suffix = QFileInfo(path).suffix().toLower();
    const bool isGltf = suffix.startsWith("gl");
    ExportPlan plan;
    if (isGltf)
        plan.files = {OutputFile::of(path, gltfOf(scene, suffix == "glb", losses, proceeds))};
    else if (suffix == "obj")
        plan = planObj(scene, path, SideFiles(path, InputFiles(document)), losses, proceeds);
    else
        plan.files = {OutputFile::of(path, stlOf(scene, losses, proceeds))};

    const FlatScene& flat = scene.flat();
    if (!isGltf && std::ranges::any_of(flat.scopes, [](const Scope& scope) { return !scope.lights.empty(); }))
        losses.insert(trMessage("lights are left out"));
    listUnexportableParts(scene, losses);

    for (const std::string& loss : losses)
        plan.problems.push_back({Severity::Warning, ProblemCode::LostInExport, loss, {path}});
    return plan;
}

} // namespace patina

#include "core/exchange/model_export.h"

#include "core/exchange/gltf/gltf_writer.h"
#include "core/exchange/mesh/obj_writer.h"
#include "core/exchange/mesh/stl_writer.h"

#include <algorithm>

namespace patina {

bool isModelExport(const QString& path)
{
    return QStringList{"gltf", "glb", "obj", "stl"}.contains(QFileInfo(path).suffix().toLower());
}

ExportPlan planModel(Document& document, const QString& path)
{
    // A scene of its own has nothing hidden, and nothing tried on.
    EvaluatedScene scene(document);
    ExportLosses losses;
    scene.faceCamera(scene.bindings().boundCamera());
    const QString suffix = QFileInfo(path).suffix().toLower();
    ExportPlan plan;
    if (suffix == "obj")
        plan = planObj(scene, path, SideFiles(path, InputFiles(document)), losses);
    else
        plan.files = {
            OutputFile::of(path, suffix == "stl" ? stlOf(scene, losses) : gltfOf(scene, suffix == "glb", losses))};
    const bool hasLights =
        !scene.flat().environments.empty() ||
        std::ranges::any_of(scene.flat().scopes, [](const Scope& scope) { return !scope.lights.empty(); });
    if (hasLights || scene.bindings().bound("X3DBackgroundNode") || scene.bindings().bound("Fog"))
        losses.insert("lights, backgrounds and fog are left out");

    for (const std::string& loss : losses)
        plan.problems.push_back({Severity::Warning, ProblemCode::LostInExport, loss, {path}});
    return plan;
}

} // namespace patina

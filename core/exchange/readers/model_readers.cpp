#include "core/exchange/readers/model_readers.h"

#include "core/exchange/assimp/assimp_import.h"
#include "core/exchange/gltf/reader/gltf_import.h"
#include "core/exchange/mesh/obj_reader.h"
#include "core/exchange/mesh/ply_reader.h"
#include "core/exchange/mesh/stl_reader.h"
#include "core/exchange/model_import.h"
#include "core/exchange/threemf/threemf_import.h"
#include "core/exchange/vrml1/vrml1_import.h"
#include "core/exchange/xml3d/xml3d_import.h"

#include "core/exchange/readers/zipped_model.h"
#include "core/exchange/shared/map_coordinates.h"

namespace patina {
namespace {

void importAnyGltf(ImportedModel& model, const Progress& proceeds)
{
    try {
        importGltf(model, proceeds);
    } catch (const OldGltfError&) {
        importWithAssimp(model, proceeds);
    }
}

void importByFormat(ImportedModel& model, const Progress& proceeds)
{
    const QString path = model.path;
    const QString suffix = modelSuffix(path);
    if (suffix == "iv" || isVrml1File(path))
        importVrml1(model);
    else if (suffix == "gltf" || suffix == "glb" || suffix == "vrm")
        importAnyGltf(model, proceeds);
    else if (suffix == "obj")
        importObj(model, proceeds);
    else if (suffix == "ply")
        importPly(model, proceeds);
    else if (suffix == "stl")
        importStl(model, proceeds);
    else if (suffix == "3mf")
        importThreeMf(model);
    else if (isPageName(path))
        importXml3d(model);
    else
        importWithAssimp(model, proceeds);
}

} // namespace

Scene readModel(const QString& path, const Progress& proceeds)
{
    ImportedModel model{path};
    if (isArchiveName(path))
        importZipped(model, [&](ImportedModel& inner) { importByFormat(inner, proceeds); });
    else
        importByFormat(model, proceeds);
    shiftToOrigin(model);
    return finishedScene(std::move(model));
}

} // namespace patina

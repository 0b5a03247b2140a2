#include "core/exchange/readers/model_readers.h"

#include "core/exchange/assimp/assimp_import.h"
#include "core/exchange/gltf/reader/gltf_import.h"
#include "core/exchange/mesh/obj_reader.h"
#include "core/exchange/mesh/ply_reader.h"
#include "core/exchange/mesh/stl_reader.h"
#include "core/exchange/threemf/threemf_import.h"
#include "core/exchange/vrml1/vrml1_import.h"
#include "core/exchange/xml3d/xml3d_import.h"

#include "core/exchange/readers/zipped_model.h"
#include "core/exchange/shared/map_coordinates.h"
#include "core/formats/file_format.h"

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
    // A page without XML3D is no model, but its reader is the one that can say so.
    const FileFormat* format = importFormatOf(model.path);
    const FormatReader fallback = isPagePath(model.path) ? FormatReader::Xml3d : FormatReader::Assimp;
    switch (format ? format->reader : fallback) {
    case FormatReader::Gltf: importAnyGltf(model, proceeds); break;
    case FormatReader::Obj: importObj(model, proceeds); break;
    case FormatReader::Ply: importPly(model, proceeds); break;
    case FormatReader::Stl: importStl(model, proceeds); break;
    case FormatReader::ThreeMf: importThreeMf(model); break;
    case FormatReader::Vrml1: importVrml1(model); break;
    case FormatReader::Xml3d: importXml3d(model); break;
    case FormatReader::Archive:
        importZipped(model, [&](ImportedModel& inner) { importByFormat(inner, proceeds); });
        break;
    case FormatReader::Assimp:
    case FormatReader::None: importWithAssimp(model, proceeds); break;
    }
}

} // namespace

Scene readModel(const QString& path, const Progress& proceeds)
{
    ImportedModel model{path};
    importByFormat(model, proceeds);
    shiftToOrigin(model);
    return finishedScene(std::move(model));
}

} // namespace patina

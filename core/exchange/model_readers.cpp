#include "core/exchange/model_readers.h"

#include "core/exchange/assimp/assimp_import.h"
#include "core/exchange/xml3d/xml3d_import.h"

#include <QFileInfo>

namespace patina {

Scene readModel(const QString& path, const Progress& proceeds)
{
    const QString suffix = QFileInfo(path).suffix().toLower();
    ImportedModel model{path};
    if (QStringList{"html", "htm", "xhtml", "xml", "xml3d"}.contains(suffix))
        importXml3d(model);
    else
        importWithAssimp(model, proceeds);
    return finishedScene(std::move(model));
}

} // namespace patina

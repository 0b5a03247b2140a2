#include "core/exchange/model_import.h"

#include "core/base/translation.h"
#include "core/edit/structure/structure_edits.h"
#include "core/edit/url_fields.h"
#include "core/exchange/assimp/assimp_import.h"
#include "core/exchange/xml3d/xml3d_import.h"
#include "core/scene/names.h"
#include "core/x3d/scene_file.h"

#include <QDir>

namespace patina {

QStringList modelPatterns()
{
    return assimpPatterns() << "*.html" << "*.xhtml" << "*.xml";
}

bool isModelFile(const QString& path)
{
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (Format::ofName(path))
        return false;
    return suffix.contains("ml") || suffix == "htm" ? isXml3dFile(path) : modelPatterns().contains("*." + suffix);
}

Scene importModel(const QString& path, const Progress& proceeds)
{
    return isXml3dFile(path) ? importXml3d(path) : importWithAssimp(path, proceeds);
}

Path insertModel(Document& document, Scene model, const QString& path)
{
    Document imported(std::move(model), path);
    rebaseUrls(imported, document.path().isEmpty() ? QDir::currentPath() : document.folder());
    const NodePtr holder = Node::make("Transform");
    holder->setName(classicName(QFileInfo(path).completeBaseName().toStdString()));
    holder->set("children", imported.content()->value("children"));
    Path inserted;
    document.edit(tr("Import %1").arg(QFileInfo(path).fileName()),
                  [&] { inserted = insertNodes(document, {Path(document.content())}, {holder}).at(0); });
    return inserted;
}

} // namespace patina

#include "files/exporting.h"

#include "common/widgets.h"
#include "exchange/collecting.h"
#include "export/model_export.h"

#include <QFileDialog>

namespace patina {

void chooseAndExport(Workspace& workspace, QWidget* window, ExportKind kind)
{
    Document& document = workspace.document();
    const QFileInfo scene(document.path().isEmpty() ? "untitled.x3d" : document.path());
    const QStringList filters = kind == ExportKind::Model
                                    ? QStringList{"glTF, binary (*.glb)", "glTF (*.gltf)", "OBJ (*.obj)", "STL (*.stl)"}
                                : kind == ExportKind::WebPage ? QStringList{"Web page (*.html)"}
                                                              : QStringList{"Scene (*." + scene.suffix() + ')'};
    QFileDialog dialog(
        window, kind == ExportKind::Collection ? "Collect the scene and its files in another folder" : "Export to",
        document.folder());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto followFilter = [&](const QString& filter) {
        dialog.setDefaultSuffix(filter.section('.', -1).chopped(1));
    };
    followFilter(filters.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, followFilter);
    dialog.selectFile(scene.baseName() + '.' + dialog.defaultSuffix());
    if (dialog.exec() != QDialog::Accepted)
        return;
    const QString path = dialog.selectedFiles().front();
    workspace.attempt([&] {
        if (kind == ExportKind::Model && !isModelExport(path))
            throw EditError("the name must end in .glb, .gltf, .obj or .stl");
        // A list of its own has nothing hidden, and nothing tried on.
        DrawList whole(document);
        QStringList lines{QFileInfo(path).fileName() + " was written."};
        for (const Problem& loss : kind == ExportKind::Model     ? exportModel(whole, path)
                                   : kind == ExportKind::WebPage ? exportWebPage(document, path)
                                                                 : collectFiles(document, path))
            lines << asSentence(loss.text);
        emit workspace.noticePosted({"export", lines.mid(0, 8).join(' '), {{"OK", [] {}}}});
    });
}

} // namespace patina

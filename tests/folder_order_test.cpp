#include "core/base/files.h"
#include "tests/support/scenes.h"

#include <QDirIterator>
#include <QRegularExpression>
#include <QTest>

namespace {

/// The source folders from the bottom up. A folder may include those of earlier lines, but none of its own line.
/// docs/architecture.md says what each is for.
const QList<QStringList> folderOrder{
    {"resources/shaders/layers", "resources/shaders/shared"},
    {"core/base"},
    {"core/jobs", "core/platform"},
    {"core/schema"},
    {"core/scene"},
    {"core/x3d/shared"},
    {"core/x3d/html"},
    {"core/x3d/xml", "core/x3d/classic", "core/x3d/json"},
    {"core/formats"},
    {"core/x3d"},
    {"core/assets", "core/source"},
    {"core/resolve"},
    {"core/material"},
    {"core/light", "core/viewers"},
    {"core/geometry", "core/document", "core/sky"},
    {"core/play", "core/bake/unwrap"},
    {"core/evaluate"},
    {"core/trace/rays"},
    {"core/trace/shading"},
    {"core/trace"},
    {"core/bake"},
    {"core/edit", "core/overrides"},
    {"core/edit/version"},
    {"core/edit/structure"},
    {"core/edit/material"},
    {"core/edit/bake", "core/edit/environment", "core/edit/mesh"},
    {"core/edit/rules"},
    {"core/check", "core/exchange/shared"},
    {"core/exchange/archive", "core/exchange/gltf", "core/exchange/saving"},
    {"core/exchange/gltf/reader", "core/exchange/gltf/writer", "core/exchange/mesh", "core/exchange/assimp",
     "core/exchange/threemf", "core/exchange/xml3d", "core/exchange/vrml1", "core/exchange/web"},
    {"core/exchange"},
    {"core/exchange/readers"},
    {"core/publish/draft"},
    {"core/publish/lighting"},
    {"core/publish/passes", "core/publish/size", "core/publish/page"},
    {"core/publish"},
    {"render/gl"},
    {"render/batching"},
    {"render/passes"},
    {"render/picking"},
    {"render"},
    {"ui/widgets"},
    {"ui/workspace"},
    {"ui/fields", "ui/viewport/camera"},
    {"ui/viewport/handles"},
    {"ui/viewport/tools"},
    {"ui/pictures", "ui/viewport", "ui/panels/environment", "ui/panels/inspector", "ui/panels/library",
     "ui/panels/material", "ui/panels/outline", "ui/panels/problems", "ui/panels/source", "ui/panels/timeline"},
    {"ui/publish"},
    {"ui/shell"},
    {"app", "app/importer"},
};

/// -1 for a folder that is not listed.
qsizetype rankOf(const QString& file)
{
    const QString folder = QFileInfo(file).path();
    const auto found =
        std::ranges::find_if(folderOrder, [&](const QStringList& line) { return line.contains(folder); });
    return found == folderOrder.end() ? -1 : found - folderOrder.begin();
}

QStringList faultsOf(const QString& file, const QString& text)
{
    static const QRegularExpression include("^#include \"([^\"]+)\"", QRegularExpression::MultilineOption);
    if (rankOf(file) < 0)
        return {file + " is in no listed folder"};
    QStringList faults;
    for (const QRegularExpressionMatch& match : include.globalMatch(text)) {
        const QString included = match.captured(1);
        if (rankOf(included) < 0)
            faults << file + " does not include " + included + " from the root";
        else if (QFileInfo(included).path() != QFileInfo(file).path() && rankOf(included) >= rankOf(file))
            faults << file + " includes " + included + ", which is not below it";
    }
    return faults;
}

} // namespace

class FolderOrderTest : public QObject {
    Q_OBJECT

private slots:
    void eachFolderIncludesOnlyThoseBelowIt()
    {
        const QDir root(PATINA_SOURCE);
        QStringList faults;
        for (const char* top : {"app", "core", "render", "ui"}) {
            QDirIterator files(root.filePath(top), {"*.cpp", "*.h"}, QDir::Files, QDirIterator::Subdirectories);
            QVERIFY(files.hasNext());
            while (files.hasNext()) {
                const QString path = files.next();
                faults << faultsOf(root.relativeFilePath(path), patina::readBytes(path));
            }
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
    }

    void findsEachKindOfFault()
    {
        QCOMPARE(faultsOf("core/scene/a.h", "#include \"core/base/b.h\"\n#include \"core/scene/c.h\"").size(), 0);
        QCOMPARE(faultsOf("core/scene/a.h", "#pragma once\n#include \"core/edit/b.h\"").size(), 1);
        QCOMPARE(faultsOf("ui/panels/outline/a.h", "#include \"ui/viewport/b.h\"").size(), 1);
        QCOMPARE(faultsOf("core/scene/a.h", "#include \"b.h\"").size(), 1);
        QCOMPARE(faultsOf("core/new/a.h", {}).size(), 1);
    }
};

PATINA_TEST(folder_order_test, FolderOrderTest, QCoreApplication)
#include "folder_order_test.moc"

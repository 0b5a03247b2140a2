#include "app/command_line.h"
#include "app/commands.h"
#include "app/environment_option.h"
#include "app/headless_application.h"
#include "app/progress_line.h"
#include "app/render_view.h"
#include "core/base/translation.h"
#include "core/publish/publisher.h"
#include "render/gl/render_error.h"
#include "render/poster.h"

#include <iostream>

namespace patina {
namespace {

/// The names of the viewers on the command line, in the order of Viewer.
const QStringList& viewerWords()
{
    static const QStringList words{"x_ite", "x3dom", "castle", "vrml97", "gltf"};
    return words;
}

Target targetFrom(const CommandLine& line, const QString& path)
{
    const qsizetype index = viewerWords().indexOf(line.value("for").toLower());
    if (line.has("for") && index < 0)
        throw UsageError(tr("--for must be one of %1").arg(viewerWords().join(", ")));
    const Target target = Target::of(path, line.has("for") ? std::optional(static_cast<Viewer>(index)) : std::nullopt);
    for (const char* option : {"title", "description", "offline", "viewer-files", "snippet"}) {
        if (line.has(option) && target.file != Target::File::Page)
            throw UsageError(tr("--%1 works only for a web page").arg(option));
    }
    if (line.has("meshopt") && target.viewer != Viewer::Gltf)
        throw UsageError(tr("--meshopt works only for glTF"));
    return target;
}

ViewerFileReader viewerFilesFrom(const CommandLine& line, Viewer viewer)
{
    if (line.has("viewer-files"))
        return readerOfFolder(line.value("viewer-files"), viewer);
    if (line.has("offline") && !line.has("allow-network"))
        throw UsageError(tr("--offline needs the viewer's files; add --allow-network to download them, or name their "
                            "folder with --viewer-files"));
    return line.has("offline") ? readerOfServer(publicFolderOf(viewer), viewerCacheOf(viewer)) : ViewerFileReader();
}

PackingOptions packingFrom(const CommandLine& line, Viewer viewer)
{
    const std::optional<qint64> limit = parseSize(line.value("max-size"));
    if (line.has("max-size") && !limit)
        throw UsageError(tr("--max-size must be a number of bytes, which may end in kB or MB"));
    return {limit,
            {line.value("title"), line.value("description"), {}, viewerFilesFrom(line, viewer)},
            line.has("meshopt")};
}

} // namespace

int runPublish(Arguments arguments)
{
    HeadlessApplication application(arguments, false);
    const CommandLine line(
        "publish IN OUT [--for x_ite|x3dom|castle|vrml97|gltf] [--max-size BYTES] [options]",
        tr("Writes one small file that looks in another viewer as the scene does in Patina. The scene is not changed.\n"
           "Without --for, OUT's extension chooses: .html is for X_ITE, .x3d for Castle and other plain X3D viewers,\n"
           ".wrl for VRML97 and .glb for glTF."),
        {{"for", tr("The viewer: %1.").arg(viewerWords().join(", ")), "VIEWER"},
         {"max-size", tr("Shrink images and simplify meshes until the file is no larger, such as 800kB or 2MB."),
          "BYTES"},
         {"viewpoint", tr("Open on the Viewpoint with this name or description."), "NAME"},
         environmentOption(),
         {"title", tr("The page's title."), "TEXT"},
         {"description", tr("What the page shows, for screen readers."), "TEXT"},
         {"offline", tr("Put the viewer into the page. It is downloaded once, which needs --allow-network.")},
         {"viewer-files", tr("Put the viewer into the page, from its unpacked package in this folder."), "DIR"},
         {"snippet", tr("Print the HTML that embeds the page in another.")},
         {"meshopt", tr("Compress the meshes of a glTF file.")}});
    if (line.showedHelp())
        return 0;
    if (line.positional().size() != 2)
        throw UsageError(tr("publish needs a file to read and one to write"));
    const QString path = line.positional()[1];
    const Target target = targetFrom(line, path);
    PackingOptions packing = packingFrom(line, target.viewer);
    // A page's poster needs OpenGL, which can be started only while no job runs.
    PictureMaker* rasteriser = nullptr;
    try {
        rasteriser = target.file == Target::File::Page ? &application.rasteriser() : nullptr;
    } catch (const RenderError& error) {
        report(Problem(Severity::Note, ProblemCode::LostInExport,
                       trMessage("the page gets no poster, because %1", error.what()), {path}));
    }

    auto document = line.open(line.positional()[0]);
    protectInputs(*document, path);
    requireWritable(path);
    applyEnvironmentOption(line, *document);
    // A glTF viewer brings its own light.
    if (target.viewer != Viewer::Gltf)
        lightIfModel(*document);
    PreparedScene scene(std::move(document), TextureRule::Standard, Player::Decoding::Waits);
    report(scene.problems);
    std::optional<StartView> view;
    if (line.has("viewpoint")) {
        bindViewpoint(scene.list, line.value("viewpoint").toStdString(), scene.document->path());
        view = StartView::of(scene.list.scene());
    }

    Publication publication;
    QString title;
    try {
        ProgressLine shown(QFileInfo(path).fileName());
        const Progress progress = shown.progress();
        if (rasteriser) {
            OfflineRenderer renderer(scene.list, [&]() -> PictureMaker& { return *rasteriser; });
            packing.page.poster = renderPoster(renderer, scene.list.scene().bindings().boundCamera(),
                                               pictureSettingsOf(scene.document->scene()));
        }
        Publisher publisher(*scene.document, target, view, {}, partOf(progress, 0, 0.5F));
        publication = publisher.pack(packing, partOf(progress, 0.5F, 1));
        title = packing.page.title.isEmpty() ? publisher.title() : packing.page.title;
    } catch (const EditError& error) {
        throw FileError(path, {}, error.what());
    }
    writeExport(*scene.document, {{OutputFile::of(path, publication.bytes)}, {}});
    for (const std::string& text : publication.report)
        report(Problem(Severity::Warning, ProblemCode::LostInExport, text, {path}));
    report(Problem(Severity::Note, ProblemCode::LostInExport,
                   trMessage("the file has %1: %2", sizeText(publication.bytes.size()), publication.shares.text()),
                   {path}));
    if (line.has("snippet"))
        std::cout << embeddingSnippet(path, title).toStdString() << '\n';
    return 0;
}

} // namespace patina

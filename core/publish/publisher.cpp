#include "core/publish/publisher.h"

#include "core/bake/baker.h"
#include "core/base/gzip.h"
#include "core/base/translation.h"
#include "core/edit/bake/bake_edits.h"
#include "core/edit/components.h"
#include "core/edit/name_edits.h"
#include "core/evaluate/picture_settings.h"
#include "core/exchange/export_losses.h"
#include "core/exchange/gltf/writer/gltf_writer.h"
#include "core/exchange/saving/page_to_x3d.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/publish/draft/gathering.h"
#include "core/publish/page/x3dom_dialect.h"
#include "core/publish/size/image_packing.h"
#include "core/publish/size/merging.h"
#include "core/publish/size/mesh_packing.h"
#include "core/x3d/scene_file.h"

namespace patina {
namespace {

/// Whether a viewer needs the scene's light baked in.
bool needsBaking(Viewer viewer)
{
    return viewer == Viewer::Castle || viewer == Viewer::Vrml97;
}

/// Patina draws its ground shadow itself, so the copy needs a baked one. A bake that the scene has is left as it is.
void bakeGroundShadow(Document& copy, ExportLosses& losses, const Progress& proceeds)
{
    if (bakeStateOf(copy) == BakeState::None) {
        const BakeSettings settings{.ground = true, .size = 512, .includesAnimated = true};
        if (const Bake bake = Baker(copy, settings, partOf(proceeds, 0, 0.3F)).finish(partOf(proceeds, 0.3F, 1));
            !bake.isEmpty())
            applyBake(copy, bake, settings);
    } else if (!EvaluatedScene(copy).flat().hasBakedGround()) {
        losses.insert(
            trMessage("the ground shadow is left out, because the scene's bake has none; bake again with it"));
    }
}

/// X3DOM lights only with one use of a global light, so the others need copies. Too many would not fit into its
/// shaders.
bool needsCopiesOfLights(const FlatScene& flat, ExportLosses& losses)
{
    constexpr std::size_t mostLights = 16;
    NodeSet lights;
    std::size_t uses = 0;
    for (const Occurrence& each : flat.occurrences) {
        if (each.node->is(NodeRole::Light) && each.node->flag("global") && !each.node->is(LightKind::Environment)) {
            lights.insert(each.node.get());
            ++uses;
        }
    }
    if (uses > lights.size() && uses > mostLights)
        losses.insert(trMessage("the scene has too many lights for X3DOM, so a light that is used several times shines "
                                "only once; bake the light to keep them all"));
    return uses > lights.size() && uses <= mostLights;
}

qint64 sizeOfSources(Document& document, Draft& draft, const QString& origin)
{
    QStringList files = draft.expansion().assets().files() + document.scene().sideFiles;
    files << (document.path().isEmpty() ? origin : document.path());
    files.removeDuplicates();
    qint64 sum = 0;
    for (const QString& file : files)
        sum += QFileInfo(file).isFile() ? QFileInfo(file).size() : 0;
    return sum;
}

} // namespace

struct Publisher::Attempt {
    Detail detail;
    Scene scene; ///< With its meshes simplified, but in the standard's nodes, and with its images not yet packed.
    QByteArray bytes = {};
    TriangleCounts triangles = {};
    ImagePacker::Result images = {};
    ExportLosses losses = {};
};

Publisher::Publisher(Document& document, const Target& target, const std::optional<StartView>& view,
                     const QString& origin, const Progress& proceeds)
    : m_target(target), m_title(toQt(titleOfScene(document.scene())))
{
    requireReadableText(document);
    if (const std::string error = document.expansion().limitError(*document.content()); !error.empty())
        throw FileError(document.path(), {}, error);
    Document copy(copyOf(document.scene()), document.path());
    copy.expansion().assets() = document.expansion().assets();
    ExportLosses losses;
    for (const Problem& loss : convertPageToX3d(copy))
        losses.insert(loss.text);
    if (pictureSettingsOf(copy.scene()).groundShadow)
        bakeGroundShadow(copy, losses, partOf(proceeds, 0, 0.3F));
    StartView start;
    bool unshares = needsBaking(target.viewer);
    {
        EvaluatedScene evaluated(copy);
        start = view ? *view : StartView::of(evaluated);
        if (target.viewer == Viewer::X3dom)
            unshares = needsCopiesOfLights(evaluated.flat(), losses) || hasMirroredShapes(evaluated);
    }

    m_draft = gathered(copy, target.viewer, unshares);
    m_draft->losses.merge(losses);
    copyCredits(copy.scene(), *m_draft);
    startAt(*m_draft, start);
    runPasses(partOf(proceeds, 0.3F, 0.95F));
    // A viewer loads the code of every component in the profile. Scripts may make any node.
    if (m_draft->nodes(NodeRole::Script).empty())
        m_draft->scene.root->set("profile", Value::ofString("Interchange"));
    else if (const std::string& profile = copy.scene().root->string("profile"); profile == "Full")
        m_draft->scene.root->set("profile", Value::ofString(profile));
    m_draft->asDocument([](Document& draft) { declareComponents(draft, {draft.content()}); });

    m_demand = std::make_unique<Demand>(*m_draft);
    m_images = std::make_unique<ImagePacker>(*m_draft, *m_demand,
                                             target.viewer == Viewer::Xite || target.viewer == Viewer::X3dom);
    if (target.viewer == Viewer::X3dom)
        m_dialect = std::make_unique<X3domDialect>(*m_draft);
    m_sourceBytes = sizeOfSources(document, *m_draft, origin);
    for (const NodePtr& node : m_draft->content().children("children"))
        m_title = m_title.isEmpty() && node->is("WorldInfo") && node->string("title") != copyrightTitle
                      ? toQt(node->string("title"))
                      : m_title;
    if (m_title.isEmpty())
        m_title = QFileInfo(document.path().isEmpty() ? origin : document.path()).completeBaseName();
}

Publisher::~Publisher() = default;

void Publisher::runPasses(const Progress& proceeds)
{
    Draft& draft = *m_draft;
    const Viewer viewer = m_target.viewer;
    // The glTF writer lists what it leaves out.
    if (viewer != Viewer::Gltf)
        dropUndrawn(draft);
    dropUnused(draft);
    embedFiles(draft);
    if (viewer == Viewer::X3dom || needsBaking(viewer))
        undoMirroring(draft);
    if (needsBaking(viewer)) {
        bakeLight(draft, proceeds);
        replaceCortonaNodes(draft);
        makeMaterialsPlain(draft);
        enlargePixelArt(draft);
        makeLightsPlain(draft);
        makeSkyPlain(draft);
        lowerVersion(draft);
    } else if (viewer != Viewer::Gltf) {
        replaceCortonaNodes(draft);
        if (viewer == Viewer::X3dom) {
            meshGeometryForX3dom(draft);
            fitAppearancesToX3dom(draft);
        }
        orderNestedShapes(draft);
    }
    if (viewer == Viewer::Xite)
        fitToXite(draft);
    if (viewer == Viewer::Xite && m_target.file != Target::File::Page)
        brightenLampsForXite(draft);
    if (viewer == Viewer::Xite || needsBaking(viewer))
        fitNearAndFarPlanes(draft);
    draft.dropDeadRoutes();
}

Publisher::Attempt Publisher::attempt(const Detail& detail, const PackingOptions& options, const PageMaker* page,
                                      const Progress& proceeds)
{
    Attempt made{detail, m_draft->scene};
    Copies simpler;
    made.triangles = simplifyMeshes(*m_draft, *m_demand, detail, simpler, proceeds);
    made.scene.root = deepCopy(*m_draft->scene.root, simpler);
    // Binary numbers take the same room however they are rounded.
    if (m_target.viewer != Viewer::Gltf)
        roundNumbers(made.scene.content(), detail);

    const Scene written = copyOf(made.scene);
    if (m_dialect)
        m_dialect->rewrite(written.content(), detail.isCoarse());
    // A glTF file has no sky, so those images must not count.
    Value::Nodes parts = ownedNodesIn(written.content());
    std::erase_if(parts, [](const NodePtr& node) { return !node->is(NodeRole::Shape); });
    const NodePtr shapes = groupOf("Group", std::move(parts));
    made.images = m_images->pack(m_target.viewer == Viewer::Gltf ? *shapes : written.content(), detail, proceeds);
    reportProgress(proceeds, 1);
    if (m_target.viewer == Viewer::Gltf) {
        Document document(written);
        EvaluatedScene scene(document);
        scene.faceCamera(scene.bindings().boundCamera());
        made.bytes =
            gltfOf(scene, {m_target.file != Target::File::JsonGltf, options.compressesMeshes}, made.losses, proceeds);
        listUnexportableParts(scene, true, made.losses);
        if (!m_draft->tone.isOff())
            made.losses.insert(trMessage("the exposure and the tone map are left out"));
        return made;
    }
    if (m_dialect)
        m_dialect->dropMissingImages(written.content());
    mergeEqualNodes(written.content(), *m_draft);
    const EncodedScene encoded =
        encodeScene(written, {m_target.viewer == Viewer::Vrml97 ? Encoding::Vrml97 : Encoding::Xml});
    for (const Problem& loss : encoded.losses)
        made.losses.insert(loss.text);
    made.bytes = m_target.file == Target::File::Gzipped ? gzip(encoded.bytes()) : encoded.bytes();
    if (page)
        made.bytes = page->holding(made.bytes, m_dialect ? m_dialect->settings(detail.isCoarse()) : QJsonObject());
    return made;
}

/// Searches the first steps of the ladder. `smallest` gets the size at the last of them, if none is small enough.
std::optional<Publisher::Attempt> Publisher::finestWithin(qint64 limit, std::size_t stepCount,
                                                          const std::function<Attempt(const Detail&)>& make,
                                                          qint64& smallest)
{
    // No encoding gets by with less, so a huge mesh need not be written to learn that it is too large.
    constexpr std::size_t leastBytesPerTriangle = 2;
    const bool mayFitWhole = std::cmp_less(leastBytesPerTriangle * m_demand->triangles, limit);
    std::optional<Attempt> best;
    for (std::size_t low = mayFitWhole ? 0 : 1, high = stepCount; low < high;) {
        const std::size_t step = low == 0 ? 0 : (low + high) / 2;
        Attempt tried = make(detailLadder.at(step));
        smallest = tried.bytes.size();
        if (smallest > limit) {
            low = step + 1;
        } else {
            high = step;
            best = std::move(tried);
        }
    }
    return best;
}

Publication Publisher::pack(const PackingOptions& options, const Progress& proceeds)
{
    // The size of the sources is kept to only while the loss hardly shows, and only if the page's own part is small.
    constexpr std::size_t harmlessSteps = 7;
    constexpr qint64 leastSource = 60'000;
    constexpr qint64 largestPoster = 40'000;
    constexpr float usualAttempts = 5;

    const bool isPage = m_target.file == Target::File::Page;
    const bool keepsToSource = isPage && !options.maxBytes && m_sourceBytes >= leastSource;
    const qint64 room = options.maxBytes.value_or(keepsToSource ? m_sourceBytes : 12 * largestPoster);
    const std::unique_ptr<PageMaker> page =
        isPage ? std::make_unique<PageMaker>(*m_draft, options.page, m_title, std::min(room / 12, largestPoster))
               : nullptr;

    float attempts = 0;
    const auto make = [&](const Detail& detail) {
        const auto shareAfter = [](float count) { return std::min(count / usualAttempts, 1.F); };
        ++attempts;
        return attempt(detail, options, page.get(), partOf(proceeds, shareAfter(attempts - 1), shareAfter(attempts)));
    };
    qint64 smallest = 0;
    std::optional<Attempt> chosen;
    if (options.maxBytes)
        chosen = finestWithin(*options.maxBytes, detailLadder.size(), make, smallest);
    else if (keepsToSource)
        chosen = finestWithin(m_sourceBytes + page->viewerBytes(), harmlessSteps, make, smallest);
    if (!chosen && options.maxBytes) {
        smallest -= page ? page->dropPoster() : 0;
        // The size is rounded up, so that a user who types it gets a copy.
        if (smallest > *options.maxBytes)
            throw TooLargeError(
                trMessage("the copy cannot be made smaller than %1, so it does not fit into %2; raise the size limit",
                          sizeText(smallest + std::max<qint64>(smallest / 199, smallest < 1000 ? 0 : 500)),
                          sizeText(*options.maxBytes)));
        chosen = make(detailLadder.back());
    }
    if (!chosen) {
        chosen = make(m_target.viewer == Viewer::Gltf ? untouchedDetail : detailLadder.front());
        if (keepsToSource)
            chosen->losses.insert(trMessage("the page is larger than the scene's own %1, because a smaller one would "
                                            "lose visible detail; set a size limit to shrink it",
                                            sizeText(m_sourceBytes)));
    }
    return finished(std::move(*chosen), page.get(), partOf(proceeds, 1, 1));
}

Publication Publisher::finished(Attempt attempt, const PageMaker* page, const Progress& proceeds)
{
    Publication made{attempt.bytes, {}, {}, std::move(attempt.scene), m_draft->tone};
    m_images->pack(made.prediction.content(), attempt.detail, proceeds);
    if (m_target.viewer == Viewer::Gltf) {
        made.tone = {};
        replaceNodes(made.prediction.content(), [](const NodePtr& node) {
            // The scene's environment light stands in for the one that a glTF viewer brings.
            const std::optional<Feature> feature =
                node->is(LightKind::Environment) ? std::nullopt : featureOf(node->type());
            return feature && !draws(Viewer::Gltf, *feature) && node->is("X3DChildNode") && !node->is(NodeRole::Group)
                       ? Value::Nodes()
                       : Value::Nodes{node};
        });
    }

    // Base64 makes four bytes of three, and gzip undoes that.
    const bool isBinary = m_target.file == Target::File::Gzipped ||
                          (m_target.viewer == Viewer::Gltf && m_target.file != Target::File::JsonGltf);
    Publication::Shares& shares = made.shares;
    shares.viewer = page ? page->viewerBytes() : 0;
    shares.page = page ? page->ownBytes() - shares.viewer : 0;
    const qint64 scene = made.bytes.size() - shares.viewer - shares.page;
    shares.images = std::min(isBinary ? attempt.images.bytes : attempt.images.bytes * 4 / 3, scene);
    shares.shapes = scene - shares.images;

    attempt.losses.insert(m_draft->losses.begin(), m_draft->losses.end());
    made.report.assign(attempt.losses.begin(), attempt.losses.end());
    if (const auto [before, after] = attempt.triangles; after < before)
        made.report.push_back(trMessage("to save space, the meshes have %1 triangles instead of %2",
                                        QLocale().toString(qulonglong{after}), QLocale().toString(qulonglong{before})));
    if (attempt.images.shrunkCount > 0)
        made.report.push_back(attempt.images.shrunkCount == 1 ? trMessage("to save space, one image has fewer pixels")
                                                              : trMessage("to save space, %1 images have fewer pixels",
                                                                          attempt.images.shrunkCount));
    return made;
}

} // namespace patina

#include "list/draw_list.h"

#include "geometry/tangents.h"
#include "geometry/transforms.h"
#include "play/player.h"

#include <algorithm>
#include <ranges>
#include <utility>

namespace patina {

namespace {

bool changesOnlyColors(const Node& node, const Field& field)
{
    if (node.is("X3DLightNode"))
        return field.is("color") || field.name.ends_with("ntensity");
    return node.is("X3DFogObject") || node.is("X3DBindableNode") ||
           (node.is("X3DMaterialNode") && field.type.holdsReals() && !field.name.ends_with("ransparency"));
}

} // namespace

DrawList::DrawList(Document& document, Player* player) : m_document(document), m_player(player)
{
    forgetAll();
    connect(&document, &Document::changed, this, &DrawList::onChange);
    connect(&document, &Document::aboutToReset, this, [this] {
        m_bindings.clear();
        m_hidden = m_isolated = {};
        m_content = m_triedAppearance = nullptr;
    });
    connect(&document, &Document::wasReset, this, [this] {
        if (!m_cache->readsFrom(m_document.expansion()))
            forgetAll();
        touch();
    });
    if (!player)
        return;
    connect(player, &Player::valueChanged, this, &DrawList::onPlayed);
    connect(player, &Player::aboutToRestart, this, [this] {
        m_player->values().forEachOriginal([this](const Node& node) { outdate(node); });
        m_stale = true;
        touch();
    });
}

void DrawList::exchangeScenes(DrawList& other)
{
    std::swap(m_cache, other.m_cache);
    std::swap(m_flat, other.m_flat);
    std::swap(m_pieces, other.m_pieces);
    std::swap(m_drafts, other.m_drafts);
    std::swap(m_moved, other.m_moved);
    std::swap(m_panorama, other.m_panorama);
    std::swap(m_transforms, other.m_transforms);
    std::swap(m_stale, other.m_stale);
    m_cache->setPlayed(m_player ? &m_player->values() : nullptr);
}

void DrawList::outdate(const Node& node)
{
    for (const auto& result : m_cache->noteChange(node))
        m_pieces.noteStale(*result);
}

void DrawList::forgetAll()
{
    m_flat = {};
    m_pieces.reset();
    m_drafts = {};
    m_panorama = {};
    m_cache = std::make_unique<DerivedCache>(m_document.expansion(), m_player ? &m_player->values() : nullptr);
    m_stale = true;
}

void DrawList::touch()
{
    m_shapeRevision = std::make_shared<char>();
    m_revision = std::make_shared<char>();
    emit changed();
}

void DrawList::onChange(const Change& change)
{
    if (change.kind == Change::Kind::Name)
        return;
    if (change.kind == Change::Kind::Includes) {
        forgetAll();
        touch();
    } else {
        follow(*change.node, *change.field);
    }
}

void DrawList::onPlayed(const Node& node, const Field& field)
{
    if (field.is("isBound")) {
        touch();
        if (node.is("X3DViewpointNode") && m_player->changedStack("X3DViewpointNode"))
            emit viewpointBound();
    } else if (field.holdsValue()) {
        follow(node, field);
    }
}

void DrawList::follow(const Node& node, const Field& field)
{
    outdate(node);
    m_stale = m_stale || shapesTheLists(node, field);
    if (m_transforms.contains(&node))
        m_moved.insert(&node);
    if (m_stale || !changesOnlyColors(node, field)) {
        touch();
    } else {
        m_revision = std::make_shared<char>();
        emit changed();
    }
}

void DrawList::placeAgain(std::uint32_t first, const glm::mat4& own)
{
    auto& all = m_flat.occurrences;
    all[first].world = all[all[first].parent].world * own;
    for (std::uint32_t i = first + 1; i < all[first].end; ++i)
        all[i].world = all[all[i].parent].world * all[i].local;
}

void DrawList::applyMoves()
{
    for (const Node* node : std::exchange(m_moved, {})) {
        for (auto [entry, end] = m_transforms.equal_range(node); entry != end; ++entry) {
            Occurrence& moved = m_flat.occurrences[entry->second];
            moved.local = localMatrix(*moved.values);
            placeAgain(entry->second, moved.local);
            const auto [firstItem, endItem] = itemRange(entry->second);
            m_pieces.noteMoved(entry->second, firstItem, endItem);
        }
    }
}

const FlatScene& DrawList::flat()
{
    if (std::exchange(m_stale, false))
        relist();
    else if (!m_moved.empty())
        applyMoves();
    return m_flat;
}

void DrawList::relist()
{
    m_moved.clear();
    m_flat = flatten(m_content ? *m_content : *m_document.content(), m_document.scene().version(),
                     m_document.expansion(), *m_cache, m_rule);
    for (DrawItem& item : m_flat.items) {
        if (m_triedAppearance && m_tryingShapes.contains(m_flat.occurrences[item.occurrence].node))
            item.look = m_cache->lookOf(m_triedAppearance.get(), false);
    }
    applyConcealment();
    m_cache->dropUnused();
    m_cache->buildMeshes();
    m_transforms.clear();
    for (std::uint32_t i = 0; i < m_flat.occurrences.size(); ++i) {
        if (isTransforming(*m_flat.occurrences[i].node))
            m_transforms.emplace(m_flat.occurrences[i].node.get(), i);
    }
}

std::size_t DrawList::weight()
{
    std::size_t sum = 0;
    for (const DrawItem* piece : pieces())
        sum += isShown(*piece) ? piece->mesh->get()->indices.size() : 0;
    return sum;
}

MeshPtr DrawList::meshFor(const DrawItem& piece, const glm::mat4& worldToClip, float detail)
{
    return detail >= 1 ? meshOf(piece)
                       : m_drafts.of(meshOf(piece), worldToClip * m_flat.occurrences[piece.occurrence].world, detail);
}

void DrawList::setTextureRule(TextureRule rule)
{
    m_rule = rule;
    m_stale = true;
    touch();
}

void DrawList::setContent(NodePtr content)
{
    m_content = std::move(content);
    m_stale = true;
    touch();
}

void DrawList::tryOn(const std::vector<Path>& shapes, NodePtr appearance)
{
    if (!appearance && !m_triedAppearance)
        return;
    m_tryingShapes.clear();
    std::ranges::transform(shapes, std::inserter(m_tryingShapes, m_tryingShapes.end()), &Path::node);
    m_triedAppearance = std::move(appearance);
    m_stale = true;
    touch();
}

void DrawList::hide(const std::vector<Path>& objects)
{
    m_hidden.insert(m_hidden.end(), objects.begin(), objects.end());
    applyConcealment();
    touch();
}

void DrawList::isolate(const std::vector<Path>& objects)
{
    m_hidden.clear();
    m_isolated = objects;
    applyConcealment();
    touch();
}

void DrawList::showAll()
{
    isolate({});
}

void DrawList::applyConcealment()
{
    flat();
    m_pieces.reset();
    // One that an edit has moved, into a new Transform say, is found again.
    const auto current = [&](std::vector<Path> paths) {
        for (Path& path : paths)
            path = path.refreshed().isNull() ? Path::find(m_document.content(), *path.node()) : path;
        return refreshed(std::move(paths));
    };
    const std::vector<Path> isolated = current(m_isolated);
    for (DrawItem& item : m_flat.items)
        item.concealed = !isolated.empty();
    for (const bool conceals : {false, true}) {
        for (const Path& path : conceals ? current(m_hidden) : isolated) {
            for (const std::uint32_t index : itemsAt(path))
                m_flat.items[index].concealed = conceals;
        }
    }
}

void DrawList::faceCamera(const Camera& camera)
{
    for (const std::uint32_t index : flat().viewDependent) {
        const Occurrence& occurrence = m_flat.occurrences[index];
        const glm::mat4 cameraToLocal = glm::inverse(m_flat.occurrences[occurrence.parent].world) * camera.toWorld;
        if (occurrence.node->is("LOD"))
            chooseLevel(index, cameraToLocal[3]);
        else
            placeAgain(index, billboardMatrix(occurrence.values->vec3("axisOfRotation"),
                                              cameraToLocal[camera.parallel ? 2 : 3], cameraToLocal[1]));
    }
}

/// 19775-1, 23.4.3. Outer LODs come first, so an inner one starts from what they decided.
void DrawList::chooseLevel(std::uint32_t lod, glm::vec3 viewer)
{
    auto& all = m_flat.occurrences;
    const Node& node = *all[lod].values;
    const double distance = glm::distance(viewer, node.vec3("center"));
    const Value::Reals& ranges = node.reals("range");
    const auto passed = std::ranges::find_if(ranges, [&](double range) { return distance < range; }) - ranges.begin();
    const auto level = std::min(passed, std::ssize(node.children("children")) - 1);
    for (std::uint32_t i = lod + 1; i < all[lod].end; ++i)
        all[i].otherLevel = all[all[i].parent].otherLevel || (all[i].parent == lod && all[i].index != level);
}

bool DrawList::isShown(const DrawItem& item) const
{
    const Occurrence& occurrence = m_flat.occurrences[item.occurrence];
    return !item.concealed && !occurrence.hidden && !occurrence.otherLevel && !item.mesh->get()->indices.empty();
}

const MeshPtr& DrawList::meshOf(const DrawItem& item)
{
    MeshPtr& mesh = item.mesh->get();
    const Layer* normalMap = item.look->get().layerIn(Slot::Normal);
    if (normalMap && mesh->tangents.empty() && mesh->primitive == Mesh::Primitive::Triangles) {
        const std::size_t set = coordinateSetFor(*normalMap, *mesh);
        if (!mesh->textureCoordinates[set].points.empty()) {
            auto withTangents = std::make_shared<Mesh>(*mesh);
            addTangents(*withTangents, set);
            mesh = std::move(withTangents);
        }
    }
    return mesh;
}

Box DrawList::bounds()
{
    return boundsOfPieces(pieces());
}

Box DrawList::boundsOfPieces(const PieceList& pieces)
{
    Box box;
    for (const DrawItem* piece : pieces) {
        if (isShown(*piece))
            box.add(piece->mesh->get()->bounds.transformed(m_flat.occurrences[piece->occurrence].world));
    }
    return box;
}

} // namespace patina

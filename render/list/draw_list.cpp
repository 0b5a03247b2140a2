#include "list/draw_list.h"

#include "geometry/tangents.h"
#include "geometry/transforms.h"
#include "play/player.h"

#include <algorithm>
#include <numeric>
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

std::vector<const Occurrence*> DrawList::bindables(Id type)
{
    std::vector<const Occurrence*> found;
    for (const std::uint32_t index : flat().bindables) {
        // A GeoViewpoint's position means nothing without the Geospatial component.
        if (const Occurrence& occurrence = m_flat.occurrences[index];
            occurrence.node->is(type) && isDrawn(occurrence.node->type()))
            found.push_back(&occurrence);
    }
    return found;
}

const Occurrence* DrawList::bound(Id type)
{
    const std::vector<const Occurrence*> candidates = bindables(type);
    const auto shown = [&](const Node* wanted) {
        const auto found = std::ranges::find(candidates, wanted, [](const Occurrence* o) { return o->node.get(); });
        return found == candidates.end() ? nullptr : *found;
    };
    if (const std::vector<Node*>* stack = m_player ? m_player->changedStack(type) : nullptr) {
        const auto top = std::find_if(stack->rbegin(), stack->rend(), shown);
        return top == stack->rend() ? nullptr : shown(*top);
    }
    for (const std::weak_ptr<Node>& binding : m_bindings | std::views::reverse) {
        if (const Occurrence* found = shown(m_document.expansion().shown(binding.lock().get())))
            return found;
    }
    const auto first = std::ranges::find_if(
        candidates, [&](const Occurrence* o) { return !m_flat.includedBindables.contains(o->node.get()); });
    return first == candidates.end() ? nullptr : *first;
}

void DrawList::bind(const NodePtr& node)
{
    std::erase_if(m_bindings,
                  [&](const std::weak_ptr<Node>& other) { return other.expired() || other.lock() == node; });
    m_bindings.push_back(node);
    if (Node* bindable = m_document.expansion().shown(node.get()); bindable && m_player)
        m_player->choose(bindable->shared_from_this());
    touch();
    if (node->is("X3DViewpointNode"))
        emit viewpointBound();
}

Camera DrawList::cameraAt(const Occurrence& viewpoint)
{
    const Camera camera = Camera::of(*viewpoint.values, viewpoint.world);
    return viewpoint.node->flag("viewAll") ? camera.framing(bounds()) : camera;
}

Camera DrawList::boundCamera()
{
    const Occurrence* viewpoint = bound("X3DViewpointNode");
    return viewpoint ? cameraAt(*viewpoint) : Camera();
}

const std::array<DerivedLook, 6>& DrawList::panoramaOf(Node& background)
{
    for (std::size_t side = 0; side < m_panorama.size(); ++side)
        m_panorama[side] = m_cache->panoramaOf(background, side);
    return m_panorama;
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

std::pair<std::uint32_t, std::uint32_t> DrawList::itemRange(std::uint32_t occurrence) const
{
    const auto firstFrom = [&](std::uint32_t at) {
        return static_cast<std::uint32_t>(std::ranges::lower_bound(m_flat.items, at, {}, &DrawItem::occurrence) -
                                          m_flat.items.begin());
    };
    return {firstFrom(occurrence), firstFrom(m_flat.occurrences[occurrence].end)};
}

std::vector<std::uint32_t> DrawList::itemsUnder(std::uint32_t occurrence)
{
    flat();
    const auto [first, end] = itemRange(occurrence);
    std::vector<std::uint32_t> found(end - first);
    std::iota(found.begin(), found.end(), first);
    return found;
}

/// The parent's `end` if the step leads to none.
std::uint32_t DrawList::childAt(std::uint32_t parent, const Path::Step& step) const
{
    const auto& all = m_flat.occurrences;
    std::uint32_t child = parent + 1;
    // Those of one field are in order, so a search by halves comes near.
    for (std::uint32_t end = all[parent].end; child < end;) {
        std::uint32_t middle = child + (end - child) / 2;
        while (all[middle].parent != parent)
            middle = all[middle].parent;
        if (all[middle].field == step.field && all[middle].index < step.index)
            child = all[middle].end;
        else
            end = middle;
    }
    while (child < all[parent].end && (all[child].field != step.field || all[child].index != step.index))
        child = all[child].end;
    return child;
}

std::vector<std::uint32_t> DrawList::itemsAt(const Path& path)
{
    const auto& all = flat().occurrences;
    if (all.empty() || path.isScene())
        return {};
    std::uint32_t at = 0;
    for (const Path::Step& step : path.steps()) {
        const std::uint32_t child = childAt(at, step);
        if (child == all[at].end) // The path goes on into a Shape's parts, or into an instance's fields.
            return at > 0 && (all[at].node->is("Shape") || step.field->declared) ? itemsUnder(at)
                                                                                 : std::vector<std::uint32_t>();
        at = child;
    }
    return all[at].node->is("LocalFog") ? itemsFoggedBy(at) : itemsUnder(at);
}

std::vector<std::uint32_t> DrawList::itemsFoggedBy(std::uint32_t localFog)
{
    std::vector<std::uint32_t> items = itemsUnder(m_flat.occurrences[localFog].parent);
    std::erase_if(items, [&](std::uint32_t item) { return localFogIn(m_flat, m_flat.items[item].scope) != localFog; });
    return items;
}

Path DrawList::pathOf(const Occurrence& occurrence)
{
    std::vector<const Occurrence*> chain;
    for (const Occurrence* at = &occurrence; at->parent != nowhere; at = &m_flat.occurrences[at->parent]) {
        if (at->field)
            chain.push_back(at);
    }
    Path path(m_document.content());
    for (const Occurrence* step : chain | std::views::reverse)
        path = path.child(*step->field, step->index);
    return path;
}

} // namespace patina

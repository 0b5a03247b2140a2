#include "core/evaluate/evaluated_scene.h"

#include "core/base/assign.h"
#include "core/evaluate/view_dependence.h"
#include "core/geometry/transforms.h"
#include "core/play/player.h"

#include <QThread>
#include <QTimer>

#include <algorithm>
#include <utility>

namespace patina {

namespace {

bool changesOnlyColors(const Node& node, const Field& field)
{
    if (node.is(NodeRole::Light))
        return field.has(FieldTrait::Tint);
    if (const MaterialPart* part = materialPartOf(node.type())) {
        const MaterialParameter* parameter = part->parameterOf(field.id);
        return parameter && parameter->group != MaterialGroup::Transparency && !field.is("transmission");
    }
    // A recipe holds the exposure.
    return node.is("X3DFogObject") || isBindable(node.role()) || node.is("X3DMetadataObject") || node.is("WorldInfo");
}

} // namespace

EvaluatedScene::EvaluatedScene(Document& document, Player* player)
    : m_document(document), m_player(player), m_bindings(*this, player)
{
    forgetAll();
    connect(&document, &Document::changed, this, &EvaluatedScene::onChange);
    connect(&m_bindings, &Bindings::changed, this, &EvaluatedScene::touch);
    if (!player)
        return;
    connect(player, &Player::valueChanged, this, [this](const Node& node, const Field& field) {
        if (field.holdsValue())
            follow(node, field);
    });
    connect(player, &Player::aboutToRestart, this, [this] {
        m_player->values().forEachOriginal([this](const Node& node) { outdate(node); });
        m_stale = true;
        touch();
    });
}

void EvaluatedScene::outdate(const Node& node)
{
    for (const auto& result : m_cache->noteChange(node))
        emit outdated(*result);
}

void EvaluatedScene::forgetAll()
{
    m_flat = {};
    emit relisted();
    m_panorama = {};
    m_cache = std::make_unique<SceneCache>(m_document.expansion(), m_player ? &m_player->values() : nullptr, m_viewer);
    m_stale = true;
}

void EvaluatedScene::touch()
{
    m_shapeRevision = std::make_shared<char>();
    m_revision = std::make_shared<char>();
    emit changed();
}

void EvaluatedScene::onChange(const Change& change)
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

void EvaluatedScene::follow(const Node& node, const Field& field)
{
    outdate(node);
    const bool restructures = changesStructure(node, field);
    // An Inline or an unknown field can change nodes that are not under the edited node's occurrences.
    if (restructures && (node.is(NodeRole::Inline) || field.unknown))
        m_stale = true;
    else if (restructures)
        m_restructured.note(node, field.type.holdsNodes() && isPlainGroup(node));
    else if (isTransforming(node))
        m_moved.insert(&node);
    if (m_stale || restructures || !changesOnlyColors(node, field)) {
        touch();
    } else {
        m_revision = std::make_shared<char>();
        emit changed();
    }
}

void EvaluatedScene::applyMoves()
{
    const NodeSet nodes = std::exchange(m_moved, {});
    for (std::uint32_t i = 0; i < m_flat.occurrences.size(); ++i) {
        if (Occurrence& occurrence = m_flat.occurrences[i];
            nodes.contains(occurrence.node.get()) && isTransforming(*occurrence.node)) {
            occurrence.local = localMatrix(*occurrence.values);
            m_flat.placeAgain(i, occurrence.local);
            emit moved(i);
        }
    }
}

const FlatScene& EvaluatedScene::flat()
{
    Q_ASSERT_X(thread() == QThread::currentThread(), "EvaluatedScene", "it is used on a thread that does not own it");
    if (!m_stale && !m_restructured.isEmpty())
        relistChanged();
    if (m_stale)
        relist();
    else if (!m_moved.empty())
        applyMoves();
    return m_flat;
}

Flattener EvaluatedScene::flattener()
{
    return {m_flat, m_listedVersion, m_document.expansion(), *m_cache, m_rule};
}

void EvaluatedScene::relist()
{
    m_stale = false;
    m_moved.clear();
    m_restructured = {};
    m_listedVersion = m_document.scene().version();
    const std::size_t countBefore = std::exchange(m_flat, {}).occurrences.size();
    m_flat.occurrences.reserve(countBefore);
    flattener().addScene(content());
    if (!m_flat.occurrences.empty()) {
        for (const ShownChild& child : extraChildren())
            flattener().addChild(0, child);
        m_flat.occurrences.front().end = static_cast<std::uint32_t>(m_flat.occurrences.size());
    }
    overrideNewItems(0, m_flat.items.size());
    applyOverrides();
    emit relisted();
    m_cache->dropUnused();
    m_cache->buildNew();
}

void EvaluatedScene::relistChanged()
{
    Splicer splicer(m_flat, flattener(), m_document.expansion(), extraChildren(), [this](const Splice& splice) {
        overrideNewItems(splice.items.first, splice.items.first + splice.items.added);
        emit spliced(splice);
    });
    m_stale = m_listedVersion != m_document.scene().version() || !splicer.follow(std::exchange(m_restructured, {}));
    if (m_stale)
        return;
    if (applyOverrides())
        emit relisted();
    m_cache->buildNew();
    // Finding what is no longer drawn takes a walk over the whole cache, so a large scene does it seldom.
    constexpr std::size_t itemsPerSplice = 500;
    if (++m_splicesSinceSweep * itemsPerSplice > m_flat.items.size()) {
        m_splicesSinceSweep = 0;
        m_cache->dropUnused();
    }
}

std::vector<ShownChild> EvaluatedScene::extraChildren() const
{
    std::vector<ShownChild> children;
    for (const auto& each : m_overrides) {
        if (Node* node = each->extraNode())
            children.push_back({node, nullptr, 0, true});
    }
    return children;
}

void EvaluatedScene::overrideNewItems(std::size_t first, std::size_t end)
{
    for (const auto& each : m_overrides)
        each->changeNewItems(m_flat, *m_cache, first, end);
}

/// Returns whether any item has changed.
bool EvaluatedScene::applyOverrides()
{
    bool hasChanged = false;
    for (const auto& each : m_overrides)
        hasChanged = each->changeAllItems(m_flat) || hasChanged;
    return hasChanged;
}

void EvaluatedScene::overrideNodes(const Value::Nodes& nodes, bool changesExtraNode)
{
    for (const NodePtr& node : nodes)
        m_restructured.note(*node, false);
    if (changesExtraNode)
        m_restructured.note(content(), true);
    touch();
}

void EvaluatedScene::overrideAllItems()
{
    flat();
    if (applyOverrides())
        emit relisted();
    touch();
}

void EvaluatedScene::setTextureRule(TextureRule rule)
{
    m_rule = rule;
    m_stale = true;
    touch();
}

void EvaluatedScene::setViewer(std::optional<Viewer> viewer)
{
    if (std::exchange(m_viewer, viewer) == viewer)
        return;
    forgetAll();
    touch();
}

void EvaluatedScene::setContent(NodePtr content)
{
    m_content = std::move(content);
    m_stale = true;
    touch();
}

const std::array<CachedAppearance, 6>& EvaluatedScene::panoramaOf(Node& background)
{
    for (std::size_t side = 0; side < m_panorama.size(); ++side)
        m_panorama[side] = m_cache->panoramaOf(background, side);
    return m_panorama;
}

EnvironmentPtr EvaluatedScene::filteredAtOnce(const std::shared_ptr<Environment>& environment)
{
    EnvironmentPtr result = environment->atOnce();
    if (!environment->isFiltering())
        return environment->exact();
    if (setIfChanged(m_awaitsFiltering, true))
        awaitFiltering(environment);
    return result;
}

void EvaluatedScene::awaitFiltering(const std::weak_ptr<Environment>& environment)
{
    QTimer::singleShot(std::chrono::milliseconds(50), this, [this, environment] {
        if (const auto held = environment.lock(); held && held->isFiltering()) {
            awaitFiltering(environment);
        } else {
            m_awaitsFiltering = false;
            touch();
        }
    });
}

void EvaluatedScene::faceCamera(const Camera& camera)
{
    flat();
    patina::faceCamera(m_flat, camera);
}

DrawItem EvaluatedScene::unbaked(DrawItem item)
{
    const Node* shape = item.baked == BakedPart::Surface ? m_flat.originalOf(item.occurrence) : nullptr;
    Expansion& expansion = m_document.expansion();
    Node* geometry = shape ? expansion.shown(shape->child("geometry")) : nullptr;
    if (!geometry)
        return item;
    std::uint32_t file = item.occurrence;
    while (file != 0 && !m_flat.occurrences[file].node->is(NodeRole::Inline))
        file = m_flat.occurrences[file].parent;
    const Version version =
        file == 0 ? m_listedVersion : expansion.inlined(*m_flat.occurrences[file].node).content->version();
    return {item.occurrence, item.scope, m_cache->meshOf(*geometry),
            m_cache->resolvedAppearanceOf(expansion.shown(shape->child("appearance")), replacesColors(m_rule, version)),
            item.concealed};
}

Box EvaluatedScene::bounds()
{
    Box box;
    for (const DrawItem& item : flat().items) {
        if (m_flat.isShown(item) && item.addsToBounds())
            box.add(item.mesh->get()->bounds.transformed(m_flat.worldOf(item)));
    }
    return box;
}

} // namespace patina

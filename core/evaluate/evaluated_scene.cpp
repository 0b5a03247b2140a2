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
    return node.is("X3DFogObject") || isBindable(node.role());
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
    m_cache = std::make_unique<SceneCache>(m_document.expansion(), m_player ? &m_player->values() : nullptr);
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
    // What these show is not all under their own occurrences.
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
    flattener().addScene(m_content ? *m_content : *m_document.content());
    if (m_triedLight && !m_flat.occurrences.empty()) {
        flattener().addChild(0, {m_triedLight.get(), nullptr, 0, true});
        m_flat.occurrences.front().end = static_cast<std::uint32_t>(m_flat.occurrences.size());
    }
    dress(0, m_flat.items.size());
    applyHiding();
    m_cache->dropUnused();
    m_cache->buildNew();
}

void EvaluatedScene::relistChanged()
{
    Splicer splicer(m_flat, flattener(), m_document.expansion(), m_triedLight.get(), [this](const Splice& splice) {
        dress(splice.items.first, splice.items.first + splice.items.added);
        emit spliced(splice);
    });
    m_stale = m_listedVersion != m_document.scene().version() || !splicer.follow(std::exchange(m_restructured, {}));
    if (m_stale)
        return;
    if (!m_hidden.isEmpty())
        applyHiding();
    m_cache->buildNew();
    // Finding what is no longer drawn takes a walk over all, so a large scene does it now and then.
    constexpr std::size_t itemsPerSplice = 500;
    if (++m_splicesSinceSweep * itemsPerSplice > m_flat.items.size()) {
        m_splicesSinceSweep = 0;
        m_cache->dropUnused();
    }
}

/// Gives the tried appearance to those of the items that are to have it.
void EvaluatedScene::dress(std::size_t firstItem, std::size_t endItem)
{
    for (std::size_t i = firstItem; m_triedAppearance && i < endItem; ++i) {
        DrawItem& item = m_flat.items[i];
        const NodePtr& shape = m_flat.occurrences[item.occurrence].node;
        if (!m_tryingShapes.contains(shape))
            continue;
        item.appearance = m_cache->resolvedAppearanceOf(m_triedAppearance.get(), false);
        if (const auto colorless = m_colorless.find(shape); colorless != m_colorless.end())
            item.mesh = m_cache->meshOf(*colorless->second);
    }
}

void EvaluatedScene::setTextureRule(TextureRule rule)
{
    m_rule = rule;
    m_stale = true;
    touch();
}

void EvaluatedScene::setContent(NodePtr content)
{
    m_content = std::move(content);
    m_stale = true;
    touch();
}

void EvaluatedScene::tryOn(const std::vector<Path>& shapes, NodePtr appearance, const NodePtr& light,
                           bool keepsMeshColors)
{
    if (!appearance && !m_triedAppearance)
        return;
    for (const NodePtr& shape : std::exchange(m_tryingShapes, {}))
        m_restructured.note(*shape, false);
    std::ranges::transform(shapes, std::inserter(m_tryingShapes, m_tryingShapes.end()), &Path::node);
    // The copies are kept from one material to the next, and with them their meshes.
    std::erase_if(m_colorless,
                  [&](const auto& entry) { return keepsMeshColors || !m_tryingShapes.contains(entry.first); });
    for (const NodePtr& shape : m_tryingShapes) {
        m_restructured.note(*shape, false);
        const Node* geometry = shape->child("geometry");
        if (!keepsMeshColors && geometry && geometry->child("color") && !m_colorless.contains(shape))
            (m_colorless[shape] = std::make_shared<Node>(*geometry))->set("color", {});
    }
    m_triedAppearance = std::move(appearance);
    if (setIfChanged(m_triedLight, light))
        m_restructured.note(m_content ? *m_content : *m_document.content(), true);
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

void EvaluatedScene::hide(const std::vector<Path>& objects)
{
    m_hidden.hide(objects);
    applyHiding();
    touch();
}

void EvaluatedScene::isolate(const std::vector<Path>& objects)
{
    m_hidden.isolate(objects);
    applyHiding();
    touch();
}

void EvaluatedScene::applyHiding()
{
    flat();
    m_hidden.applyTo(m_flat, m_document.content());
    emit relisted();
}

void EvaluatedScene::faceCamera(const Camera& camera)
{
    flat();
    patina::faceCamera(m_flat, camera);
}

Box EvaluatedScene::bounds()
{
    Box box;
    for (const DrawItem& item : flat().items) {
        if (m_flat.isShown(item))
            box.add(item.mesh->get()->bounds.transformed(m_flat.worldOf(item)));
    }
    return box;
}

} // namespace patina

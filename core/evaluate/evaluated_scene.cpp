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
    if (node.is("X3DLightNode"))
        return field.has(FieldTrait::Tint);
    if (const MaterialPart* part = materialPartOf(node.type())) {
        const MaterialParameter* parameter = part->parameterOf(field.id);
        return parameter && parameter->group != MaterialGroup::Transparency && !field.is("transmission");
    }
    return node.is("X3DFogObject") || node.is("X3DBindableNode");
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
    m_stale = m_stale || changesStructure(node, field);
    if (m_transforms.contains(&node))
        m_moved.insert(&node);
    if (m_stale || !changesOnlyColors(node, field)) {
        touch();
    } else {
        m_revision = std::make_shared<char>();
        emit changed();
    }
}

void EvaluatedScene::applyMoves()
{
    for (const Node* node : std::exchange(m_moved, {})) {
        for (auto [entry, end] = m_transforms.equal_range(node); entry != end; ++entry) {
            Occurrence& occurrence = m_flat.occurrences[entry->second];
            occurrence.local = localMatrix(*occurrence.values);
            m_flat.placeAgain(entry->second, occurrence.local);
            emit moved(entry->second);
        }
    }
}

const FlatScene& EvaluatedScene::flat()
{
    Q_ASSERT_X(thread() == QThread::currentThread(), "EvaluatedScene", "it is used on a thread that does not own it");
    if (m_stale)
        relist();
    else if (!m_moved.empty())
        applyMoves();
    return m_flat;
}

void EvaluatedScene::relist()
{
    m_stale = false;
    m_moved.clear();
    m_flat = flatten(m_content ? *m_content : *m_document.content(), m_document.scene().version(),
                     m_document.expansion(), *m_cache, m_rule);
    for (DrawItem& item : m_flat.items) {
        const NodePtr& shape = m_flat.occurrences[item.occurrence].node;
        if (!m_triedAppearance || !m_tryingShapes.contains(shape))
            continue;
        item.appearance = m_cache->resolvedAppearanceOf(m_triedAppearance.get(), false);
        if (const auto colorless = m_colorless.find(shape); colorless != m_colorless.end())
            item.mesh = m_cache->meshOf(*colorless->second);
    }
    if (m_triedLight && !m_flat.occurrences.empty()) {
        const std::uint32_t index = m_flat.occurrences.front().end++;
        m_flat.occurrences.push_back({m_triedLight, m_triedLight.get(), 0, index + 1});
        m_flat.scopes.front().environmentLights.push_back(index);
        m_flat.environments[index] = m_cache->environmentOf(*m_triedLight);
    }
    applyHiding();
    m_cache->dropUnused();
    m_cache->buildMeshes();
    m_transforms.clear();
    for (std::uint32_t i = 0; i < m_flat.occurrences.size(); ++i) {
        if (isTransforming(*m_flat.occurrences[i].node))
            m_transforms.emplace(m_flat.occurrences[i].node.get(), i);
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

void EvaluatedScene::tryOn(const std::vector<Path>& shapes, NodePtr appearance, NodePtr light, bool keepsMeshColors)
{
    if (!appearance && !m_triedAppearance)
        return;
    m_tryingShapes.clear();
    std::ranges::transform(shapes, std::inserter(m_tryingShapes, m_tryingShapes.end()), &Path::node);
    // The copies are kept from one material to the next, and with them their meshes.
    std::erase_if(m_colorless,
                  [&](const auto& entry) { return keepsMeshColors || !m_tryingShapes.contains(entry.first); });
    for (const NodePtr& shape : m_tryingShapes) {
        const Node* geometry = shape->child("geometry");
        if (!keepsMeshColors && geometry && geometry->child("color") && !m_colorless.contains(shape))
            (m_colorless[shape] = std::make_shared<Node>(*geometry))->set("color", {});
    }
    m_triedAppearance = std::move(appearance);
    m_triedLight = std::move(light);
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

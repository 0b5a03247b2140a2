#include "core/document/document.h"

#include "core/base/assign.h"
#include "core/base/limits.h"
#include "core/base/translation.h"
#include "core/document/memory_use.h"
#include "core/document/scene_index.h"
#include "core/document/stored_scene.h"
#include "core/scene/graph.h"

#include <QFileInfo>
#include <QScopeGuard>
#include <QScopedValueRollback>
#include <QThread>

#include <algorithm>
#include <map>
#include <ranges>
#include <set>
#include <utility>

namespace patina {

namespace {

bool isReadFromOwnText(const Scene& scene)
{
    return scene.source && scene.root->source() && scene.root->source()->text == scene.source;
}

} // namespace

/// A value that is not in the scene at present. Doing and undoing both exchange it with the value that is.
struct Document::Swap {
    NodePtr node;
    const Field* field; ///< Null if the swap is for the node's name.
    Value value;
    std::unique_ptr<StoredScene> scene = {}; ///< If set, this replaces the three members above.

    Value present() const { return field ? node->stored(*field) : Value::ofString(node->name()); }
};

class Document::Step final : public QUndoCommand {
public:
    Step(Document& document, const QString& title) : QUndoCommand(title), m_document(document) {}
    ~Step() override { std::erase(m_document.m_steps, this); }

    std::vector<Swap>& swaps() { return m_swaps; }

    std::size_t memory() const { return m_memory; }

    /// Counts the values that the step has replaced, and the nodes that it has taken out of the scene.
    void measure()
    {
        const auto isGone = [this](const Node& node) { return m_document.useCount(node) == 0; };
        m_memory = sizeof(Step);
        for (const Swap& swap : m_swaps) {
            m_memory += sizeof(swap) + (swap.scene ? swap.scene->memory() : memoryOf(swap.value));
            for (const NodePtr& node : swap.value.nodes())
                m_memory += isGone(*node) ? memoryOfNodes(*node, isGone) : 0;
        }
    }

    /// Returns a new step with this step's content, to be pushed again. This step is left empty.
    std::unique_ptr<Step> handOver()
    {
        auto next = std::make_unique<Step>(m_document, text());
        next->m_swaps = std::move(m_swaps);
        next->m_memory = m_memory;
        return next;
    }

    /// Keeps only the first swap of each field, and none for a field that ends as it began.
    void condense()
    {
        std::set<std::pair<const Node*, const Field*>> seen;
        std::vector<Swap> kept;
        for (Swap& swap : m_swaps) {
            if (swap.scene || (seen.emplace(swap.node.get(), swap.field).second && swap.value != swap.present()))
                kept.push_back(std::move(swap));
        }
        m_swaps = std::move(kept);
    }

    void undo() override
    {
        for (Swap& swap : m_swaps | std::views::reverse)
            m_document.apply(swap);
        m_document.settle();
    }

    void redo() override
    {
        // The edits were made before the step was pushed.
        if (!m_pushed) {
            m_pushed = true;
            return;
        }
        for (Swap& swap : m_swaps)
            m_document.apply(swap);
        m_document.settle();
    }

    int id() const override { return 0; }

    /// An empty step leaves no entry, but like any other it drops the steps that were undone.
    bool mergeWith(const QUndoCommand* other) override { return static_cast<const Step&>(*other).m_swaps.empty(); }

private:
    Document& m_document;
    std::vector<Swap> m_swaps;
    std::size_t m_memory = 0;
    bool m_pushed = false;
};

Document::Document(Scene scene, QString path)
    : m_scene(std::move(scene)), m_path(std::move(path)), m_isUnedited(isReadFromOwnText(m_scene)),
      m_historyLimit(limits::historyBytes)
{
    m_expansion.assets().setScenePath(m_path);
    m_expansion.assets().setCharset(m_scene.chosenCharset);
}

// NOLINTNEXTLINE(bugprone-exception-escape): every node is shared, so only a lack of memory can throw here.
Document::~Document()
{
    // The stack emits signals as it empties, when the listeners may already be gone.
    m_history.disconnect();
    Value::Nodes alive;
    for (const std::weak_ptr<Node>& regrouped : m_regrouped) {
        if (NodePtr node = regrouped.lock())
            alive.push_back(std::move(node));
    }
    breakSourceRings(alive);
}

QString Document::folder() const
{
    return m_path.isEmpty() ? QString() : QFileInfo(m_path).absolutePath();
}

void Document::markSaved(const QString& path)
{
    m_history.setClean();
    if (!setIfChanged(m_path, path))
        return;
    m_expansion.assets().setScenePath(m_path);
    refreshIncludes();
    emit pathChanged();
}

Value Document::valueOf(const Node& node, const Field& field)
{
    return node.stored(field) ? node.stored(field) : m_expansion.defaultOf(node, field, x3d40);
}

Value Document::keyedValue(const Node& node, const Field& field) const
{
    return m_keyer && m_makesKeys ? m_keyer->keyedValue(node, field) : Value();
}

Value Document::shownValue(const Node& node, const Field& field)
{
    const Value keyed = keyedValue(node, field);
    return keyed ? keyed : valueOf(node, field);
}

int Document::useCount(const Node& node)
{
    const int uses = index().useCount(node);
    return uses > 1 ? std::max(uses - index().usesByBake(node), 1) : uses;
}

const SceneIndex& Document::index()
{
    if (!m_index)
        m_index = std::make_unique<SceneIndex>(*m_scene.root);
    return *m_index;
}

void Document::edit(const QString& title, const std::function<void()>& edits)
{
    const bool isOutermost = !m_open;
    if (isOutermost)
        beginGesture(title);
    const std::size_t before = m_open->swaps().size();
    try {
        const QScopedValueRollback depth(m_editDepth, m_editDepth + 1);
        edits();
        if (m_editDepth == 1 && !m_rules.empty())
            applyRules(before);
    } catch (...) {
        rollBack(before);
        if (isOutermost)
            m_open.reset();
        settle();
        throw;
    }
    settle();
    if (isOutermost)
        endGesture();
}

void Document::editWithoutRules(const QString& title, const std::function<void()>& edits)
{
    const QScopedValueRollback<std::vector<EditRule>> none(m_rules, {});
    editWithoutKeys(title, edits);
}

void Document::editWithoutKeys(const QString& title, const std::function<void()>& edits)
{
    const QScopedValueRollback noKeys(m_makesKeys, false);
    edit(title, edits);
}

void Document::editUnrecorded(const std::function<void()>& edits)
{
    beginGesture({});
    const auto dropStep = qScopeGuard([this] { m_open.reset(); });
    editWithoutRules({}, edits);
}

void Document::push(std::unique_ptr<Step> step)
{
    m_steps.push_back(step.get());
    m_history.push(step.release());
}

std::size_t Document::historyMemory() const
{
    std::size_t bytes = 0;
    for (const Step* step : m_steps)
        bytes += step->memory();
    return bytes;
}

void Document::dropOldSteps()
{
    int dropped = 0;
    for (std::size_t bytes = historyMemory(); bytes > m_historyLimit && dropped < m_history.index() - 1; ++dropped)
        bytes -= m_steps[dropped]->memory();
    if (dropped == 0)
        return;

    // A QUndoStack cannot drop its oldest commands on request, so it is filled again.
    std::vector<std::unique_ptr<Step>> kept;
    for (int index = dropped; index < m_history.index(); ++index)
        kept.push_back(m_steps[index]->handOver());
    const int cleanIndex = m_history.cleanIndex() - dropped;
    {
        const QSignalBlocker quiet(m_history);
        m_history.clear();
        m_history.resetClean();
        for (std::unique_ptr<Step>& step : kept) {
            if (m_history.index() == cleanIndex)
                m_history.setClean();
            push(std::move(step));
        }
    }
    emit stepsDropped(dropped);
    emit m_history.indexChanged(m_history.index());
}

void Document::amend(int step, const std::function<void()>& edits)
{
    Q_ASSERT_X(step >= 0 && step < m_history.index(), "Document", "the step to amend is not done");
    beginGesture({});
    try {
        edit({}, edits);
    } catch (...) {
        m_open.reset();
        throw;
    }
    std::unique_ptr<Step> amendment = std::move(m_open);
    amendment->condense();

    std::map<std::pair<const Node*, const Field*>, int> lastSteps;
    for (int index = step; index < m_history.index(); ++index) {
        for (const Swap& swap : m_steps[index]->swaps())
            lastSteps[{swap.node.get(), swap.field}] = index;
    }
    for (Swap& swap : std::exchange(amendment->swaps(), {})) {
        const int joined = lastSteps.try_emplace({swap.node.get(), swap.field}, step).first->second;
        m_steps[joined]->swaps().push_back(std::move(swap));
    }
    if (m_history.cleanIndex() > step)
        m_history.resetClean();
    push(std::move(amendment));
}

void Document::beginGesture(const QString& title)
{
    endGesture();
    m_open = std::make_unique<Step>(*this, title);
}

void Document::endGesture()
{
    std::unique_ptr<Step> step = std::move(m_open);
    if (!step)
        return;
    step->condense();
    if (step->swaps().empty())
        return;
    step->measure();
    push(std::move(step));
    dropOldSteps();
}

void Document::cancelGesture()
{
    if (m_open)
        rollBack(0);
    m_open.reset();
    settle();
}

void Document::applyRules(std::size_t firstSwap)
{
    std::vector<FieldEdit> edits;
    for (const Swap& swap : m_open->swaps() | std::views::drop(firstSwap)) {
        if (swap.field)
            edits.push_back({swap.node, swap.field, swap.value ? swap.value : swap.field->defaultValue});
    }
    // A key is something that the user asks for, so what follows an edit by itself makes none.
    const QScopedValueRollback noKeys(m_makesKeys, false);
    for (const EditRule& rule : m_rules)
        rule(edits);
}

void Document::settle()
{
    if (m_editDepth > 0)
        return;

    emit settled(std::exchange(m_structureChanged, false));
    m_replacedRoot = nullptr;
}

void Document::rollBack(std::size_t keep)
{
    for (auto& swaps = m_open->swaps(); swaps.size() > keep; swaps.pop_back())
        apply(swaps.back());
}

void Document::setField(const NodePtr& node, const Field& field, Value value)
{
    if (const Value keyed = keyedValue(*node, field)) {
        const Value wanted = value ? value : m_expansion.defaultOf(*node, field, x3d40);
        if (wanted == keyed)
            return;
        const bool isAtStart = m_keyer->setKey(*node, field, wanted);
        if (!isAtStart || (value && value == valueOf(*node, field)))
            return;
    }
    record({node, &field, std::move(value)});
}

void Document::setName(const NodePtr& node, std::string name)
{
    record({node, nullptr, Value::ofString(std::move(name))});
}

void Document::replaceScene(const QString& title, Scene scene)
{
    // A control that is dragging gives up when it hears of the replacement, and must not cancel this step.
    endGesture();
    const bool isUnedited = scene.root == m_scene.root ? m_isUnedited : isReadFromOwnText(scene);
    Swap swap = exchangeScene(std::move(scene), isUnedited);
    beginGesture(title);
    m_open->swaps().push_back(std::move(swap));
    settle();
    endGesture();
}

/// Returns the swap that brings the present scene back.
Document::Swap Document::exchangeScene(Scene other, bool isUnedited)
{
    emit aboutToReplace();
    std::swap(m_scene, other);
    std::swap(m_isUnedited, isUnedited);
    m_index.reset();
    m_expansion.clear();
    m_structureChanged = true;
    emit changed({Change::Kind::Includes});
    emit replaced();
    // The player and others hold on to the old nodes until the change has settled.
    m_replacedRoot = other.root;
    return {nullptr, nullptr, {}, std::make_unique<StoredScene>(std::move(other), isUnedited, m_scene)};
}

void Document::record(Swap swap)
{
    if (!m_open)
        throw std::logic_error("an edit was made outside any step");
    Q_ASSERT_X(thread() == QThread::currentThread(), "Document", "it is edited on a thread that does not own it");
    Q_ASSERT_X(!swap.field || swap.node->field(swap.field->id) == swap.field, "Document",
               "the field is of another type");
    Q_ASSERT_X(std::ranges::count(swap.value.nodes(), nullptr) == 0, "Document", "a field is given a null node");
    if (swap.value == swap.present())
        return;

    if (m_scene.fault)
        throw EditError(trMessage("the scene's text has an error; fix it in the Source panel first"));
    apply(swap);
    m_open->swaps().push_back(std::move(swap));
}

void Document::apply(Swap& swap)
{
    if (swap.scene) {
        swap = exchangeScene(swap.scene->restore(m_scene), swap.scene->isUnedited());
        return;
    }
    m_isUnedited = false;
    Value next = std::exchange(swap.value, swap.present());
    m_structureChanged = m_structureChanged || !swap.field || swap.field->type.holdsNodes();
    if (!swap.field) {
        swap.node->setName(next.strings().front());
        if (m_index)
            m_index->noteName(*swap.node);
        emit changed({Change::Kind::Name, swap.node});
        return;
    }
    // Listeners ask the index what has joined the scene, so the index must exist before the change.
    if (swap.field->type.holdsNodes())
        index();
    swap.node->set(*swap.field, std::move(next));
    if (swap.field->type.holdsNodes()) {
        m_index->noteChildren(*swap.node, swap.value.nodes(), swap.node->stored(*swap.field).nodes());
        m_regrouped.insert(swap.node);
    }
    const bool outdatesInstances = m_expansion.isTemplate(*swap.node);
    announce(swap.node, *swap.field);
    if (outdatesInstances) {
        m_expansion.clear();
        emit changed({Change::Kind::Includes});
    }
}

void Document::announce(const NodePtr& node, const Field& field)
{
    m_expansion.forget(*node, field);
    const auto bindings = m_expansion.propagate(*node, field);
    emit changed({field.type.holdsNodes() ? Change::Kind::Children : Change::Kind::Value, node, &field});
    for (const Expansion::Binding& binding : bindings)
        announce(binding.node, *binding.field);
}

void Document::refreshIncludes()
{
    m_expansion.clear();
    emit changed({Change::Kind::Includes});
    m_structureChanged = true;
    settle();
}

} // namespace patina

#include "edit/document.h"

#include "edit/look/back_side.h"
#include "scene/graph.h"

#include <QFileInfo>
#include <QScopedValueRollback>

#include <ranges>
#include <set>
#include <utility>

namespace patina {

/// A value that is not in the scene at present. Doing and undoing both exchange it with the one that is.
struct Document::Swap {
    NodePtr node;
    const Field* field; ///< Null for the name.
    Value value;

    Value present() const { return field ? node->stored(*field) : Value::ofString(node->name()); }
};

class Document::Step final : public QUndoCommand {
public:
    Step(Document& document, const QString& title) : QUndoCommand(title), m_document(document) {}

    std::vector<Swap>& swaps() { return m_swaps; }
    void markAsAmendment() { m_amends = true; }

    /// Keeps only the first swap of each field, and none for a field that ends as it began.
    void condense()
    {
        std::set<std::pair<const Node*, const Field*>> seen;
        std::vector<Swap> kept;
        for (Swap& swap : m_swaps) {
            if (seen.emplace(swap.node.get(), swap.field).second && swap.value != swap.present())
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
        if (!std::exchange(m_pushed, true))
            return;
        for (Swap& swap : m_swaps)
            m_document.apply(swap);
        m_document.settle();
    }

    int id() const override { return 0; }

    bool mergeWith(const QUndoCommand* other) override
    {
        const auto& next = static_cast<const Step&>(*other);
        if (next.m_amends)
            m_swaps.insert(m_swaps.end(), next.m_swaps.begin(), next.m_swaps.end());
        return next.m_amends;
    }

private:
    Document& m_document;
    std::vector<Swap> m_swaps;
    bool m_pushed = false;
    bool m_amends = false;
};

Document::Document(Scene scene, QString path) : m_scene(std::move(scene)), m_path(std::move(path))
{
    m_expansion->assets().setScenePath(m_path);
}

Document::~Document()
{
    // The stack signals as it empties, when those who listen may already be gone.
    m_history.disconnect();
    breakSourceRings({m_regrouped.begin(), m_regrouped.end()});
}

void Document::reset(Scene scene, QString path)
{
    Document other(std::move(scene), std::move(path));
    exchangeScenes(other, [] {});
}

void Document::exchangeScenes(Document& other, const std::function<void()>& meanwhile)
{
    emit aboutToReset();
    m_open.reset();
    m_history.clear();
    std::swap(m_scene, other.m_scene);
    std::swap(m_path, other.m_path);
    std::swap(m_expansion, other.m_expansion);
    std::swap(m_useCounts, other.m_useCounts);
    std::swap(m_regrouped, other.m_regrouped);
    meanwhile();
    emit wasReset();
    emit pathChanged();
}

QString Document::folder() const
{
    return m_path.isEmpty() ? QString() : QFileInfo(m_path).absolutePath();
}

void Document::markSaved(const QString& path)
{
    m_history.setClean();
    if (std::exchange(m_path, path) == path)
        return;
    m_expansion->assets().setScenePath(m_path);
    refreshIncludes();
    emit pathChanged();
}

Value Document::valueOf(const Node& node, const Field& field)
{
    return node.stored(field) ? node.stored(field) : m_expansion->defaultOf(node, field, x3d40);
}

int Document::useCount(const Node& node)
{
    if (m_useCounts.empty()) {
        visitNodes(*m_scene.root, [&](const Node& parent) {
            parent.forEachChild([&](const Field&, const NodePtr& child) { ++m_useCounts[child.get()]; });
            return true;
        });
    }
    const auto found = m_useCounts.find(&node);
    return found == m_useCounts.end() ? 0 : found->second;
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
        if (m_editDepth == 1 && !m_retextured.empty())
            copyTexturesToBackSides(*this, std::exchange(m_retextured, {}));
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

void Document::amend(const std::function<void()>& edits)
{
    edit(m_history.undoText(), [&] {
        m_open->markAsAmendment();
        edits();
    });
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
    if (!step->swaps().empty())
        m_history.push(step.release());
}

void Document::cancelGesture()
{
    if (m_open)
        rollBack(0);
    m_open.reset();
    settle();
}

void Document::settle()
{
    if (m_editDepth > 0)
        return;
    m_retextured.clear();
    emit settled(std::exchange(m_structureChanged, false));
}

void Document::rollBack(std::size_t keep)
{
    for (auto& swaps = m_open->swaps(); swaps.size() > keep; swaps.pop_back())
        apply(swaps.back());
}

void Document::setField(const NodePtr& node, const Field& field, Value value)
{
    record({node, &field, std::move(value)});
}

void Document::setName(const NodePtr& node, std::string name)
{
    record({node, nullptr, Value::ofString(std::move(name))});
}

void Document::record(Swap swap)
{
    if (!m_open)
        throw std::logic_error("an edit was made outside any step");
    if (swap.value == swap.present())
        return;
    if (swap.field && isSharedWithBackSide(*swap.node, *swap.field))
        m_retextured.insert(swap.node);
    apply(swap);
    m_open->swaps().push_back(std::move(swap));
}

void Document::apply(Swap& swap)
{
    Value next = std::exchange(swap.value, swap.present());
    m_structureChanged = m_structureChanged || !swap.field || swap.field->type.holdsNodes();
    if (!swap.field) {
        swap.node->setName(next.strings().front());
        emit changed({Change::Kind::Name, swap.node});
        return;
    }
    swap.node->set(*swap.field, std::move(next));
    if (swap.field->type.holdsNodes()) {
        m_useCounts.clear();
        m_regrouped.insert(swap.node);
    }
    const bool outdatesInstances = m_expansion->isTemplate(*swap.node);
    announce(swap.node, *swap.field);
    if (outdatesInstances) {
        m_expansion->clear();
        emit changed({Change::Kind::Includes});
    }
}

void Document::announce(const NodePtr& node, const Field& field)
{
    m_expansion->forget(*node, field);
    const auto bindings = m_expansion->propagate(*node, field);
    emit changed({field.type.holdsNodes() ? Change::Kind::Children : Change::Kind::Value, node, &field});
    for (const Expansion::Binding& binding : bindings)
        announce(binding.node, *binding.field);
}

void Document::refreshIncludes()
{
    m_expansion->clear();
    emit changed({Change::Kind::Includes});
    m_structureChanged = true;
    settle();
}

} // namespace patina

#include "core/scene/path.h"

#include "core/scene/node_marks.h"
#include "core/scene/prototypes.h"
#include "core/scene/source.h"

#include <algorithm>
#include <functional>
#include <unordered_set>
#include <utility>

namespace patina {
namespace {

bool descendTo(const Node& from, const Node& wanted, std::vector<Path::Step>& steps, NodeMarks& seen)
{
    if (&from == &wanted)
        return true;
    if (!seen.mark(from))
        return false;
    for (const auto& [field, value] : from.setFields()) {
        for (std::size_t i = 0; i < value.nodes().size(); ++i) {
            steps.push_back({field, i, value.nodes()[i]});
            if (descendTo(*value.nodes()[i], wanted, steps, seen))
                return true;
            steps.pop_back();
        }
    }
    return false;
}

std::string_view textOf(const Node& node)
{
    return node.source() ? node.source()->text->slice(node.source()->whole) : std::string_view();
}

/// Siblings may have been added or removed before the node, or after it.
std::optional<std::size_t> indexAmong(const Value::Nodes& others, const Path::Step& step, std::size_t oldCount)
{
    const Node& node = *step.node;
    const std::size_t fromEnd = step.index + others.size() - oldCount;
    const auto isLike = [&](std::size_t i) { return i < others.size() && others[i]->type().name == node.type().name; };
    const auto isNamesake = [&](std::size_t i) { return isLike(i) && others[i]->name() == node.name(); };
    for (const std::size_t index : {step.index, fromEnd}) {
        if (isNamesake(index) && (!node.name().empty() || textOf(*others[index]) == textOf(node)))
            return index;
    }
    for (std::size_t index = 0; !node.name().empty() && index < others.size(); ++index) {
        if (isNamesake(index))
            return index;
    }
    // A renamed node is still in its place, but a deleted node has left its place to another.
    if (others.size() < oldCount)
        return std::nullopt;
    return isLike(step.index) ? step.index : isLike(fromEnd) ? std::optional(fromEnd) : std::nullopt;
}

/// Returns the node's index, or the number of siblings if it is not among them. An edit seldom shifts a node far, so
/// the search starts where it was.
std::size_t indexNear(const Value::Nodes& siblings, const NodePtr& node, std::size_t was)
{
    for (std::size_t step = 0; step <= was || was + step < siblings.size(); ++step) {
        for (const std::size_t index : {was - step, was + step}) {
            if (index < siblings.size() && siblings[index] == node)
                return index;
        }
    }
    return siblings.size();
}

} // namespace

Path Path::counterpartIn(const NodePtr& scene) const
{
    Path other(scene);
    const Node* parent = m_scene.get();
    for (const Step& step : m_steps) {
        const Field* field = other.node()->field(step.field->id);
        const auto index =
            field ? indexAmong(other.node()->value(*field).nodes(), step, parent->value(*step.field).nodes().size())
                  : std::nullopt;
        if (!index)
            return {};
        other.m_steps.push_back({field, *index, other.node()->value(*field).nodes()[*index]});
        parent = step.node.get();
    }
    return other;
}

Path Path::find(const NodePtr& scene, const Node& node)
{
    Path path(scene);
    NodeMarks seen;
    return descendTo(*scene, node, path.m_steps, seen) ? path : Path();
}

Place Path::place() const
{
    return {parent().node(), m_steps.back().field, m_steps.back().index};
}

Path Path::parent() const
{
    Path path = *this;
    path.m_steps.pop_back();
    return path;
}

Path Path::child(const Field& field, std::size_t index) const
{
    Path path = *this;
    path.m_steps.push_back({&field, index, node()->value(field).nodes().at(index)});
    return path;
}

Node& Path::scope() const
{
    for (auto i = std::ssize(m_steps) - 2; i >= 0; --i) {
        if (m_steps[i].node->is("ProtoDeclare"))
            return *m_steps[i].node;
    }
    return *m_scene;
}

bool Path::startsWith(const Path& other) const
{
    return other.m_steps.size() <= m_steps.size() &&
           std::equal(other.m_steps.begin(), other.m_steps.end(), m_steps.begin());
}

Path Path::refreshed() const
{
    Path path = *this;
    const Node* parent = m_scene.get();
    for (Step& step : path.m_steps) {
        const Value::Nodes& siblings = parent->value(*step.field).nodes();
        step.index = indexNear(siblings, step.node, step.index);
        if (step.index == siblings.size())
            return {};
        parent = step.node.get();
    }
    return path;
}

std::vector<Path> refreshed(std::vector<Path> paths)
{
    std::ranges::transform(paths, paths.begin(), &Path::refreshed);
    std::erase_if(paths, std::mem_fn(&Path::isNull));
    return paths;
}

Path pathToPrototype(const NodePtr& scene, const Node& declaration)
{
    const Value::Nodes& body = bodyNodes(declaration);
    return Path::find(scene, body.empty() ? declaration : *body.front());
}

} // namespace patina

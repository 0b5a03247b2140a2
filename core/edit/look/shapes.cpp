#include "edit/look/shapes.h"

#include "edit/components.h"
#include "edit/name_edits.h"
#include "scene/graph.h"
#include "scene/names.h"

#include <algorithm>
#include <map>
#include <unordered_set>

namespace patina {
namespace {

/// `visit` says whether to go on below a node.
void walkPaths(const Path& path, const std::function<bool(const Path&)>& visit)
{
    if (!visit(path))
        return;
    for (const auto& [field, value] : path.node()->setFields()) {
        for (std::size_t i = 0; i < value.nodes().size() && field->isEditable(); ++i)
            walkPaths(path.child(*field, i), visit);
    }
}

/// Replaces the child in a field of each parent with a copy, where others use it too. Parents that shared one, share
/// its copy.
void separateChildren(Document& document, const Value::Nodes& parents, Id field)
{
    std::map<NodePtr, Value::Nodes> holders;
    for (const NodePtr& parent : parents) {
        if (Node* child = parent->child(field); child && !child->isReference())
            holders[child->shared_from_this()].push_back(parent);
    }
    std::erase_if(holders,
                  [&](const auto& entry) { return document.useCount(*entry.first) <= std::ssize(entry.second); });
    for (const auto& [child, own] : holders) {
        const auto copy = std::make_shared<Node>(*child);
        copy->setName({});
        copy->set("statements", {});
        for (const NodePtr& parent : own)
            setChild(document, parent, field, copy);
    }
}

void nameSharedNodes(Document& document, Node& scope)
{
    std::optional<NameSet> names;
    for (Node* node : nodesInScope(scope)) {
        if (node->name().empty() && !node->type().isStatement() && document.useCount(*node) > 1)
            document.setName(node->shared_from_this(),
                             (names ? *names : names.emplace(scope)).claim(node->type().name + "_1"));
    }
}

} // namespace

std::vector<Path> shapesIn(const std::vector<Path>& paths)
{
    std::vector<Path> shapes;
    NodeSet seen;
    for (const Path& given : paths) {
        Path start = given;
        for (Path above = given; !above.isScene(); above = above.parent())
            start = above.node()->is("Shape") ? above : start;
        walkPaths(start, [&](const Path& path) {
            if (path.node()->isReference() || !seen.insert(path.node().get()).second)
                return false;
            if (path.node()->is("Shape"))
                shapes.push_back(path);
            return !path.node()->is("Shape");
        });
    }
    return shapes;
}

std::vector<Path> shapesUsing(const NodePtr& scene, const Node& look)
{
    std::vector<Path> shapes;
    walkPaths(Path(scene), [&](const Path& path) {
        const Node* appearance = path.node()->child("appearance");
        if (appearance && (appearance == &look || appearance->child("material") == &look ||
                           appearance->child("backMaterial") == &look))
            shapes.push_back(path);
        return !path.node()->is("Shape");
    });
    return shapes;
}

Subject appearanceOf(const Path& shape)
{
    return Subject(shape).below("appearance", "Appearance");
}

Subject materialOf(const Path& shape)
{
    return appearanceOf(shape).below("material", "Material");
}

Subjects appearancesOf(const std::vector<Path>& shapes)
{
    Subjects subjects;
    std::ranges::transform(shapes, std::back_inserter(subjects), appearanceOf);
    return distinct(std::move(subjects));
}

Subjects materialsOf(const std::vector<Path>& shapes)
{
    Subjects subjects;
    for (const Subject& appearance : appearancesOf(shapes)) {
        if (appearance.node().is("Appearance"))
            subjects.push_back(appearance.below("material", "Material"));
    }
    return distinct(std::move(subjects));
}

const Field* mainTextureField(const Node& material)
{
    return material.type().field(material.is("PhysicalMaterial") ? Id("baseTexture")
                                 : material.is("UnlitMaterial")  ? Id("emissiveTexture")
                                                                 : Id("diffuseTexture"));
}

void setChild(Document& document, const NodePtr& parent, Id field, const NodePtr& child)
{
    document.setField(parent, field, child ? Value::ofNode(child) : Value());
}

void separateAppearances(Document& document, const std::vector<Path>& shapes)
{
    Value::Nodes nodes;
    std::ranges::transform(shapes, std::back_inserter(nodes), &Path::node);
    separateChildren(document, nodes, "appearance");
}

void separateMaterials(Document& document, const std::vector<Path>& shapes)
{
    editLooks(document, "Make the material unique", [&] {
        separateAppearances(document, shapes);
        Value::Nodes appearances;
        for (const Subject& appearance : appearancesOf(shapes)) {
            if (appearance.exists())
                appearances.push_back(appearance.path().node());
        }
        for (const Id side : {Id("material"), Id("backMaterial")})
            separateChildren(document, appearances, side);
    });
}

void editLooks(Document& document, const QString& title, const std::function<void()>& edits)
{
    document.edit(title, [&] {
        std::vector<Node*> scopes;
        std::vector<RouteKeeper> routes;
        std::unordered_set<NodePtr> before;
        visitNodes(*document.content(), [&](Node& node) {
            before.insert(node.shared_from_this());
            if (node.is("Scene") || node.is("ProtoDeclare"))
                routes.emplace_back(document, *scopes.emplace_back(&node));
            return true;
        });
        edits();

        Value::Nodes added;
        visitNodes(*document.content(), [&](Node& node) {
            if (!before.contains(node.shared_from_this()))
                added.push_back(node.shared_from_this());
            return true;
        });
        for (const RouteKeeper& keeper : routes)
            keeper.dropOrphans();
        for (Node* scope : scopes)
            nameSharedNodes(document, *scope);
        if (!added.empty())
            declareComponents(document, added);
    });
}

} // namespace patina

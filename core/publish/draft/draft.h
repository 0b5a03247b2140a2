#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/shared/export_plan.h"
#include "core/light/tone_mapping.h"
#include "core/viewers/viewer_table.h"

namespace patina {

/// The copy of a scene that publishing rewrites. Nobody else sees it and it has no undo history, so a pass changes its
/// nodes directly. It starts as X3D 4.1 with no Inlines, and each name in it is unique.
class Draft {
public:
    /// `source` lends its files. `held` names the nodes that Scripts can reach.
    Draft(Scene copy, Document& source, Viewer target, std::set<std::string> held);

    Scene scene;
    const Viewer viewer;
    ToneMapping tone; ///< It is off once a pass has put it into the colours.
    ExportLosses losses;

    Node& content() const { return scene.content(); }
    Expansion& expansion() { return m_expansion; }
    /// The nodes outside prototype declarations, parents first.
    Value::Nodes nodes() const;
    Value::Nodes nodes(NodeRole role) const;

    /// Lends the scene to code that needs a Document, inside an undo step.
    void asDocument(const std::function<void(Document&)>& use);
    void asEvaluated(const std::function<void(EvaluatedScene&)>& use);
    ResolvedAppearance lookOf(const Node& shape);
    /// A mesh is built once, so a pass must replace a geometry instead of changing it.
    const Mesh& meshOf(const Node& shape);
    const Mesh& meshOfGeometry(Node* given);

    /// Whether a route or a Script can change the node.
    bool isDriven(const Node& node) const { return m_driven.contains(node.name()); }
    /// Whether a route or a Script takes the node's events.
    bool sends(const Node& node) const { return m_sending.contains(node.name()); }
    /// Whether a route or a Script needs the node by its name.
    bool isWired(const Node& node) const { return isDriven(node) || sends(node); }
    /// Whether anything at or under the node changes while the scene plays. The node may be null.
    bool changes(Node* root) const;

    /// Notes that the Shapes at or under a node show their finished colours, which no later pass may change.
    void markAsBaked(Node& root);
    bool isBaked(Node& shape) const { return m_baked.contains(shape.shared_from_this()); }
    bool hasBakedShapes() const { return !m_baked.empty(); }

    /// Returns a field's single child. Unless routes lead to that child, it is first replaced with a copy, so that a
    /// change reaches no other shape.
    Node& ownChild(Node& parent, Id field) const;
    /// Adds a node at the end of the scene.
    void append(const NodePtr& node) const;
    /// Adds a black Background, unless the scene has one.
    void ensureBackground() const;
    /// Notes the loss of a node whose type the viewer lacks.
    void reportLacking(const Node& node);
    void removeNodes(const std::function<bool(const NodePtr&)>& isUnwanted) const;
    /// Removes the routes that have lost an end, and returns those of them that now lack only a field.
    Value::Nodes dropDeadRoutes();

private:
    void findWiring();

    QString m_path;
    Expansion m_expansion;
    TextureReader m_textures;
    std::map<NodePtr, Mesh> m_meshes;
    std::set<NodePtr> m_baked;
    std::set<std::string> m_held;
    std::set<std::string> m_driven;
    std::set<std::string> m_sending;
};

/// Works like nodesInScope, and keeps the nodes alive while a pass replaces them.
Value::Nodes ownedNodesIn(Node& root);
/// Puts in the place of each node under `root` the nodes that `replacementOf` gives for it, which may be none.
void replaceNodes(Node& root, const std::function<Value::Nodes(const NodePtr&)>& replacementOf);
/// Gives a node the type and the fields of another, wherever it is used. It keeps its name, and so its routes.
void replaceInPlace(Node& node, const Node& replacement);
/// Points the routes to one field of a node at another.
void rerouteField(Node& content, const Node& node, std::string_view from, std::string_view to);

} // namespace patina

#pragma once

#include "core/evaluate/flat_scene.h"

namespace patina {

enum class TextureRule : std::uint8_t { Standard, Multiply };

/// Whether a texture's colour takes the place of the material's, as it does before X3D 4.
inline bool replacesColors(TextureRule rule, Version version)
{
    return rule == TextureRule::Standard && version < x3d40;
}

/// Lists the nodes of a scene, with all under them, at the end of a FlatScene.
class Flattener {
public:
    Flattener(FlatScene& flat, Version version, Expansion& expansion, SceneCache& cache, TextureRule rule);

    /// `content` is a Scene statement.
    void addScene(Node& content);
    /// Adds a child of an occurrence that is the document's own.
    void addChild(std::uint32_t parent, const ShownChild& child);
    /// Whether the node affects its siblings, which then need a scope of their own.
    bool isScoped(const Node& node) const;
    const Traversal& traversal() const { return m_traversal; }

private:
    /// The state that a node passes down to all nodes under it.
    struct Context {
        Version version;
        std::uint32_t scope = 0;
        std::uint32_t globalScope = 0;
        bool editable = true;
        bool included = false;
    };

    std::uint32_t addScope(std::uint32_t parent);
    void visit(const ShownChild& child, std::uint32_t parent, Context context);
    void addShape(const Node& shape, std::uint32_t self, const Context& context);
    BakedPart bakedPartAt(std::uint32_t shape) const;
    void visitInline(const Node& node, std::uint32_t self, Context context);
    void visitChildren(const Node& node, std::uint32_t self, Context context);

    FlatScene& m_flat;
    Version m_version;
    Expansion& m_expansion;
    Traversal m_traversal;
    SceneCache& m_cache;
    TextureRule m_rule;
};

/// Whether the node shows all its children, and has them all in one field.
bool isPlainGroup(const Node& node);
/// Whether a change of this field can change the lists, and not only what they refer to.
bool changesStructure(const Node& node, const Field& field);

} // namespace patina

#pragma once

#include "list/derived_cache.h"

#include <unordered_set>

namespace patina {

inline constexpr std::uint32_t nowhere = std::numeric_limits<std::uint32_t>::max();

/// One appearance of a node in the scene as it is shown. Those under it follow it directly.
struct Occurrence {
    NodePtr node;
    const Node* values = nullptr; ///< The node, or its copy while it is played.
    std::uint32_t parent = nowhere;
    std::uint32_t end = 0; ///< Past the last one under it.
    const Field* field = nullptr; ///< Of the parent; null inside a prototype or Inline, where nothing can be edited.
    std::uint32_t index = 0; ///< In that field.
    glm::mat4 local{1}; ///< The node's own transformation.
    glm::mat4 world{1}; ///< With the node's own transformation.
    bool hidden = false; ///< By `visible`.
    bool followsView = false; ///< It lies in a Billboard or LOD.
    bool otherLevel = false; ///< Hidden by a LOD for now.
};

/// What a grouping node's children bring to bear on each other.
struct Scope {
    std::uint32_t parent = nowhere;
    std::vector<std::uint32_t> lights;
    std::vector<std::uint32_t> fogs;
    std::vector<std::uint32_t> clipPlanes;
};

struct DrawItem {
    std::uint32_t occurrence;
    std::uint32_t scope;
    DerivedMesh mesh;
    DerivedLook look;
    bool concealed = false; ///< By the user, in the view alone.
};

/// The scene graph as lists. Numbers are indices into `occurrences`.
struct FlatScene {
    std::vector<Occurrence> occurrences;
    std::vector<Scope> scopes;
    std::vector<DrawItem> items;
    std::vector<std::uint32_t> bindables;
    std::vector<std::uint32_t> viewDependent; ///< Billboards and LODs.
    std::vector<std::uint32_t> sensors; ///< Of touch, proximity and visibility.
    std::vector<std::uint32_t> boxed; ///< Those with bboxDisplay.
    std::unordered_set<const Node*> includedBindables; ///< In Inlines, and so not bound at the start.
};

enum class TextureRule : std::uint8_t { Standard, Multiply };

/// `content` is a Scene statement.
FlatScene flatten(Node& content, Version version, Expansion& expansion, DerivedCache& cache, TextureRule rule);

/// The LocalFog that governs a scope, or nowhere: the nearest that is on (Environmental effects component, 24.2.2.5).
std::uint32_t localFogIn(const FlatScene& flat, std::uint32_t scope);

/// Whether a change of this field can change the lists, and not only what they refer to.
bool shapesTheLists(const Node& node, const Field& field);

/// Whether a node of this type, where it can be seen at all, is drawn or takes effect.
bool isDrawn(const NodeType& type);

} // namespace patina

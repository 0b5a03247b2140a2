#pragma once

#include "core/evaluate/scene_cache.h"
#include "core/evaluate/traversal.h"

#include <unordered_set>

namespace patina {

inline constexpr std::uint32_t nowhere = std::numeric_limits<std::uint32_t>::max();

/// One place at which a node is shown. In a FlatScene, the occurrences under it follow it directly.
struct Occurrence : Placement {
    NodePtr node = {};
    const Node* values = nullptr; ///< The node, or its copy while it is played.
    std::uint32_t parent = nowhere;
    std::uint32_t end = 0; ///< The index after the last occurrence under this one.
    /// The parent's field that holds the node. It is null inside a prototype or an Inline, where nothing can be edited.
    const Field* field = nullptr;
    std::uint32_t index = 0; ///< The node's position in that field.
    std::uint32_t scope = 0; ///< The scope of the occurrences under this one.
    bool isOwn = true; ///< The node is the document's, and not from a prototype or an Inline.
    bool followsView = false; ///< The node is a Billboard or a LOD, or lies in one.
    bool otherLevel = false; ///< A LOD above the node shows another level at present.
    bool isWeather = false; ///< The node is a group of rain, snow, dust or mist, or lies in one.
    bool isBakedCopy = false; ///< A bake has made the node; see bake_switch.h.
};

/// The lights, fogs and clip planes among a group's children, which affect all its children.
struct Scope {
    std::uint32_t parent = nowhere;
    std::vector<std::uint32_t> lights; ///< Directional, point and spot lights.
    std::vector<std::uint32_t> environmentLights;
    std::vector<std::uint32_t> fogs;
    std::vector<std::uint32_t> clipPlanes;
};

enum class BakedPart : std::uint8_t {
    None,
    Surface, ///< It stands in for one of the user's shapes.
    Overlay, ///< It lies over a surface, and darkens that.
    Ground, ///< The shadow under the scene.
};

/// One shape at one place in the scene.
struct DrawItem {
    std::uint32_t occurrence;
    std::uint32_t scope;
    CachedMesh mesh;
    CachedAppearance appearance;
    bool concealed = false; ///< The user has hidden the item, in the view alone.
    BakedPart baked = BakedPart::None;
    bool isWeather = false; ///< See weather_group.h.

    /// Such an item is no object. It is not picked, and rays do not meet it.
    bool isBakedShadow() const { return baked == BakedPart::Overlay || baked == BakedPart::Ground; }
    bool addsToBounds() const { return !isWeather && baked != BakedPart::Ground; }
    /// The mesh, with tangents if the appearance needs them.
    const MeshPtr& drawnMesh() const;
};

/// Describes how one run of a FlatScene's occurrences, and the items in it, were replaced.
struct Splice {
    struct Range {
        std::uint32_t first;
        std::uint32_t end;
        std::uint32_t added;

        /// The new index of an entry that lies outside the range.
        std::uint32_t shifted(std::uint32_t index) const { return index < end ? index : index - (end - first) + added; }
    };
    Range occurrences;
    Range items;
};

/// The scene graph as lists. Numbers are indices into `occurrences`.
struct FlatScene {
    std::vector<Occurrence> occurrences;
    std::vector<Scope> scopes;
    std::vector<DrawItem> items;
    std::map<std::uint32_t, CachedEnvironment> environments; ///< The environment of each EnvironmentLight.
    std::vector<std::uint32_t> bindables;
    std::vector<std::uint32_t> viewDependent; ///< Billboards and LODs.
    std::vector<std::uint32_t> sensors; ///< Touch, proximity and visibility sensors.
    std::vector<std::uint32_t> boxed; ///< The nodes whose bboxDisplay is on.
    std::unordered_set<const Node*> includedBindables; ///< Bindable nodes in Inlines, which are not bound at the start.

    /// The matrix from the item's mesh to the world.
    const glm::dmat4& worldOf(const DrawItem& item) const { return occurrences[item.occurrence].world; }
    bool isShown(const DrawItem& item) const;
    /// Gives an occurrence a new transformation of its own, and moves the occurrences under it.
    void placeAgain(std::uint32_t first, const glm::dmat4& own);

    /// Puts the occurrences from `tail` on, which are whole children of `parent`, in the place of its children from
    /// `first` up to `end`.
    Splice spliceTail(std::uint32_t parent, std::uint32_t first, std::uint32_t end, std::uint32_t tail);

    /// The items under an occurrence lie side by side, from the first number up to the second.
    std::pair<std::uint32_t, std::uint32_t> itemRange(std::uint32_t occurrence) const;
    std::vector<std::uint32_t> itemsUnder(std::uint32_t occurrence) const;
    /// The items that a node is a part of, or holds; for a LocalFog, those that it governs.
    std::vector<std::uint32_t> itemsAt(const Path& path) const;
    /// The item's Shape, or the prototype instance or Inline that it comes from. A baked copy gives its original.
    Path pathOf(const DrawItem& item) const { return pathOf(occurrences[item.occurrence]); }
    Path pathOf(const Occurrence& occurrence) const;
    /// The user's node for an occurrence that lies in a baked copy. Null for a baked shadow.
    Node* originalOf(std::uint32_t occurrence) const;
    bool hasBakedGround() const;

private:
    std::uint32_t firstItemFrom(std::uint32_t occurrence) const;
    std::uint32_t childAt(std::uint32_t parent, const Path::Step& step) const;
    std::vector<std::uint32_t> itemsFoggedBy(std::uint32_t localFog) const;
};

/// A box in the world that holds all that a light shines on; nothing for a directional light.
std::optional<Box> reachOf(const Occurrence& light);
/// The LocalFog that governs a scope, or nowhere: the nearest that is on (Environmental effects component, 24.2.2.5).
std::uint32_t localFogIn(const FlatScene& flat, std::uint32_t scope);

/// The EnvironmentLight that lights a scope, or nowhere. As in X_ITE only one counts: the first of the nearest that are
/// on.
std::uint32_t environmentLightIn(const FlatScene& flat, std::uint32_t scope);

} // namespace patina

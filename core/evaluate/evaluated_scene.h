#pragma once

#include "core/document/document.h"
#include "core/evaluate/bindings.h"
#include "core/evaluate/scene_override.h"
#include "core/evaluate/splicer.h"

#include <array>

namespace patina {

/// What there is to draw of a document: its shapes, placed, with their meshes and appearances. It is kept between
/// frames, and follows the document's changes, but does no work until it is next asked. It needs no OpenGL.
class EvaluatedScene : public QObject {
    Q_OBJECT

public:
    /// With a player, it shows what is being played.
    explicit EvaluatedScene(Document& document, Player* player = nullptr);

    Document& document() const { return m_document; }
    /// The lists, and all that they refer to, are valid until the next change.
    const FlatScene& flat();
    Bindings& bindings() { return m_bindings; }
    const std::array<CachedAppearance, 6>& panoramaOf(Node& background);
    /// As Environment::atOnce, and `changed` is sent when the exact result is there.
    EnvironmentPtr filteredAtOnce(const std::shared_ptr<Environment>& environment);
    /// Takes the meshes that another thread has built for nodes which are about to join the document.
    void borrowMeshesOf(const EvaluatedScene& other) { m_cache->borrowMeshesOf(*other.m_cache); }

    /// The item as it was before a bake put a copy in its place. Any other item is returned as it is.
    DrawItem unbaked(DrawItem item);

    /// The box around all that is shown, apart from weather and a baked ground shadow. DrawList::bounds is quicker for
    /// a large scene.
    Box bounds();

    /// Expires at the next change, so that what is rendered from the scene can be kept until then.
    using Revision = std::weak_ptr<const void>;
    Revision revision() const { return m_revision; }
    /// Like revision(), but it outlasts changes that cannot move a shadow.
    Revision shapeRevision() const { return m_shapeRevision; }
    bool isAt(const Revision& revision) const
    {
        return revision.lock() == m_revision || revision.lock() == m_shapeRevision;
    }

    // These change only what is shown, and are never saved.

    TextureRule textureRule() const { return m_rule; }
    void setTextureRule(TextureRule rule);
    /// Shows the appearances as another viewer draws them, or with none as the standard says.
    void setViewer(std::optional<Viewer> viewer);
    /// Shows another Scene statement, such as a preview's, whose nodes may be the document's.
    void setContent(NodePtr content);
    void faceCamera(const Camera& camera);

    /// Makes a SceneOverride, which lives as long as this scene.
    template <typename Override> Override& addOverride()
    {
        return static_cast<Override&>(*m_overrides.emplace_back(std::make_unique<Override>(*this)));
    }
    /// An override calls this to have some nodes listed again, and perhaps its extra node too.
    void overrideNodes(const Value::Nodes& nodes, bool changesExtraNode);
    /// An override calls this to have its changeAllItems() called again.
    void overrideAllItems();

signals:
    void changed();

    // The following signals are for code that keeps something built from the items, such as batches.

    /// All items have been listed again, or the set of hidden items has changed.
    void relisted();
    /// One run of items has been replaced.
    void spliced(const patina::Splice& splice);
    /// A mesh or an appearance is stale, and will be computed again.
    void outdated(const patina::CacheEntry& entry);
    /// An occurrence's own transformation has changed.
    void moved(std::uint32_t occurrence);

private:
    void onChange(const Change& change);
    void follow(const Node& node, const Field& field);
    void forgetAll();
    void outdate(const Node& node);
    void touch();
    void relist();
    void relistChanged();
    Flattener flattener();
    Node& content() const { return m_content ? *m_content : *m_document.content(); }
    std::vector<ShownChild> extraChildren() const;
    void overrideNewItems(std::size_t first, std::size_t end);
    void awaitFiltering(const std::weak_ptr<Environment>& environment);
    void applyMoves();
    bool applyOverrides();

    Document& m_document;
    Player* m_player;
    std::unique_ptr<SceneCache> m_cache;
    FlatScene m_flat;
    Bindings m_bindings;
    std::vector<std::unique_ptr<SceneOverride>> m_overrides;
    Restructured m_restructured; ///< The edits of structure that the lists do not show yet.
    std::size_t m_splicesSinceSweep = 0;
    Version m_listedVersion;
    NodeSet m_moved; ///< The Transforms whose new matrices are not in the lists yet.
    std::array<CachedAppearance, 6> m_panorama; ///< The background's faces, held so that the cache keeps them.
    NodePtr m_content; ///< The Scene statement that is shown, or null for the document's own.
    bool m_awaitsFiltering = false;
    TextureRule m_rule = TextureRule::Standard;
    std::optional<Viewer> m_viewer;
    bool m_stale = true;
    std::shared_ptr<const void> m_revision = std::make_shared<char>();
    std::shared_ptr<const void> m_shapeRevision = std::make_shared<char>();
};

} // namespace patina

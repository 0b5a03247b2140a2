#pragma once

#include "edit/document.h"
#include "list/drafts.h"
#include "list/flat_scene.h"
#include "list/pieces.h"
#include "scene/path.h"
#include "view/camera.h"

#include <array>
#include <unordered_map>
#include <unordered_set>

namespace patina {

class Player;

/// What there is to draw of a document. It is kept between frames, and an edit renews only the part that it touches.
/// It needs no OpenGL, and so outlives any context.
class DrawList : public QObject {
    Q_OBJECT

public:
    /// With a player, it shows what is being played.
    explicit DrawList(Document& document, Player* player = nullptr);

    /// Takes over what another list has made of a scene, as their documents exchange scenes.
    void exchangeScenes(DrawList& other);

    const FlatScene& flat();
    /// The items as they are drawn: see Pieces.
    const PieceList& pieces() { return m_pieces.all(flat()); }
    PieceList piecesOf(const std::vector<std::uint32_t>& items) { return m_pieces.covering(flat(), items); }
    /// The count of indices that there are to draw.
    std::size_t weight();
    /// Expires at the next change, so that what is rendered from the scene can be kept until then.
    using Revision = std::weak_ptr<const void>;
    Revision revision() const { return m_revision; }
    /// The same, but it outlasts changes that cannot move a shadow.
    Revision shapeRevision() const { return m_shapeRevision; }
    bool isAt(const Revision& revision) const
    {
        return revision.lock() == m_revision || revision.lock() == m_shapeRevision;
    }

    TextureRule textureRule() const { return m_rule; }
    void setTextureRule(TextureRule rule);
    /// Draws another Scene statement, such as a preview's, whose nodes may be the document's.
    void setContent(NodePtr content);
    /// Shows some Shapes with an Appearance that they do not have, or for null with their own again.
    void tryOn(const std::vector<Path>& shapes, NodePtr appearance);

    // These are ways of looking, and are not saved.
    void hide(const std::vector<Path>& objects);
    void isolate(const std::vector<Path>& objects);
    void showAll();

    /// Turns Billboards and chooses levels of detail.
    void faceCamera(const Camera& camera);
    bool isShown(const DrawItem& item) const;
    /// With tangents, if the item's look needs them.
    static const MeshPtr& meshOf(const DrawItem& item);
    /// The same, or for a detail below 1 its draft.
    MeshPtr meshFor(const DrawItem& piece, const glm::mat4& worldToClip, float detail);

    /// The Background, Fog, Viewpoint or NavigationInfo in force; null if there is none.
    const Occurrence* bound(Id type);
    std::vector<const Occurrence*> bindables(Id type);
    /// Shows a bindable node in place of the first. This is not saved.
    void bind(const NodePtr& node);
    /// The view from the bound Viewpoint, or X3D's default.
    Camera boundCamera();
    Camera cameraAt(const Occurrence& viewpoint);
    const std::array<DerivedLook, 6>& panoramaOf(Node& background);

    Box bounds();
    Box boundsOf(const std::vector<std::uint32_t>& items) { return boundsOfPieces(piecesOf(items)); }
    Box boundsOfPieces(const PieceList& pieces);
    /// The items under an occurrence.
    std::vector<std::uint32_t> itemsUnder(std::uint32_t occurrence);
    /// The items that a node is a part of, or holds; for a LocalFog, those that it governs.
    std::vector<std::uint32_t> itemsAt(const Path& path);
    /// The item's Shape, or the prototype instance or Inline that it comes from.
    Path pathOf(const DrawItem& item) { return pathOf(m_flat.occurrences[item.occurrence]); }
    Path pathOf(const Occurrence& occurrence);

signals:
    void changed();
    void viewpointBound();

private:
    void onChange(const Change& change);
    void onPlayed(const Node& node, const Field& field);
    void follow(const Node& node, const Field& field);
    void forgetAll();
    void outdate(const Node& node);
    void touch();
    void relist();
    void applyMoves();
    std::pair<std::uint32_t, std::uint32_t> itemRange(std::uint32_t occurrence) const;
    std::uint32_t childAt(std::uint32_t parent, const Path::Step& step) const;
    void applyConcealment();
    std::vector<std::uint32_t> itemsFoggedBy(std::uint32_t localFog);
    void placeAgain(std::uint32_t first, const glm::mat4& own);
    void chooseLevel(std::uint32_t lod, glm::vec3 viewer);

    Document& m_document;
    Player* m_player;
    std::unique_ptr<DerivedCache> m_cache;
    FlatScene m_flat;
    Pieces m_pieces;
    Drafts m_drafts;
    NodeSet m_moved; ///< Transforms whose new matrices the list has yet to take.
    std::array<DerivedLook, 6> m_panorama; ///< Held so that the cache keeps them.
    NodePtr m_content; ///< Null for the document's own.
    std::unordered_set<NodePtr> m_tryingShapes;
    NodePtr m_triedAppearance;
    std::vector<Path> m_hidden;
    std::vector<Path> m_isolated;
    std::unordered_multimap<const Node*, std::uint32_t> m_transforms;
    std::vector<std::weak_ptr<Node>> m_bindings; ///< Latest last.
    TextureRule m_rule = TextureRule::Standard;
    bool m_stale = true;
    std::shared_ptr<const void> m_revision = std::make_shared<char>();
    std::shared_ptr<const void> m_shapeRevision = std::make_shared<char>();
};

} // namespace patina

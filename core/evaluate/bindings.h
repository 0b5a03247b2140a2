#pragma once

#include "core/evaluate/camera.h"
#include "core/evaluate/flat_scene.h"

#include <QObject>

namespace patina {

class EvaluatedScene;
class Player;

/// Which Background, Fog, Viewpoint and NavigationInfo are in force: those that playing has bound, else those that the
/// user has chosen, else the first of each kind. Those in Inlines count as first only in a page for X3DOM.
class Bindings : public QObject {
    Q_OBJECT

public:
    Bindings(EvaluatedScene& scene, Player* player);

    /// The bound node of a kind, or null if there is none.
    const Occurrence* bound(Id type);
    std::vector<const Occurrence*> bindables(Id type);
    /// Shows a bindable node in place of the first. This is not saved.
    void bind(const NodePtr& node);
    /// The view from the bound Viewpoint, or X3D's default.
    Camera boundCamera();
    Camera cameraAt(const Occurrence& viewpoint);

signals:
    void changed();
    void viewpointBound();

private:
    void onPlayed(const Node& node, const Field& field);

    EvaluatedScene& m_scene;
    Player* m_player;
    std::vector<std::weak_ptr<Node>> m_bindings; ///< The user's choices, with the latest last.
};

} // namespace patina

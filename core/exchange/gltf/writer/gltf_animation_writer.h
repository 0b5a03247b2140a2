#pragma once

#include "core/exchange/gltf/writer/gltf_builder.h"
#include "core/exchange/shared/export_plan.h"
#include "core/play/wiring.h"

namespace patina {

/// Writes what TimeSensors do through interpolators to the places of Transforms and Viewpoints.
class GltfAnimationWriter {
public:
    GltfAnimationWriter(Document& document, GltfBuilder& builder, ExportLosses& losses);

    bool moves(const Node& node) const { return m_moved.contains(&node); }
    /// Says that a node's field has become a property of a glTF node: "translation", "rotation" or "scale".
    void addTarget(const Node& node, Id field, int written, const char* property);
    /// After the last target.
    void write();

private:
    struct Track {
        const Node* timer;
        const Node* interpolator;
        Wiring::End target;
    };

    /// Where events from a field end up, through any prototypes' interfaces.
    std::vector<Wiring::End> reachedFrom(Wiring::End from) const;
    std::optional<QJsonObject> samplerOf(const Track& track);

    Wiring m_wiring;
    GltfBuilder& m_builder;
    ExportLosses& m_losses;
    std::vector<Track> m_tracks;
    std::set<const Node*> m_moved;
    std::multimap<Wiring::End, QJsonObject> m_targets;
};

} // namespace patina

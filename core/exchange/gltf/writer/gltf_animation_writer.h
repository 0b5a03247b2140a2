#pragma once

#include "core/exchange/gltf/writer/gltf_builder.h"
#include "core/exchange/shared/export_plan.h"
#include "core/play/wiring.h"

namespace patina {

/// Writes the animations by which TimeSensors and interpolators move Transforms and Viewpoints.
class GltfAnimationWriter {
public:
    GltfAnimationWriter(Document& document, GltfBuilder& builder, ExportLosses& losses);

    bool moves(const Node& node) const { return m_moved.contains(&node); }
    /// Records that a node's field was written as a property of a glTF node: "translation", "rotation" or "scale".
    void addTarget(const Node& node, Id field, int written, const char* property);
    /// Writes the animations. Call it after the last addTarget.
    void write();

private:
    struct Track {
        const Node* timer;
        const Node* interpolator;
        Wiring::End target;
    };

    /// Returns the fields that events from a field reach, through any prototypes' interfaces.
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

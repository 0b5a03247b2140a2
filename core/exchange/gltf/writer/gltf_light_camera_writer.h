#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/gltf/writer/gltf_builder.h"
#include "core/exchange/shared/export_plan.h"

#include <glm/gtc/quaternion.hpp>

namespace patina {

/// Converts an axis and an angle. A zero axis gives no rotation.
glm::dquat quaternionOf(glm::dvec4 rotation);
/// Sets a glTF node's rotation, unless it is the identity.
void setRotation(QJsonObject& node, glm::dquat turn);

/// Writes the scene's lights and viewpoints, each as a node.
class GltfLightCameraWriter {
public:
    GltfLightCameraWriter(EvaluatedScene& scene, GltfBuilder& builder, ExportLosses& losses);

    /// Returns nothing if the occurrence is not a light or a viewpoint, or if it gives no light.
    std::optional<QJsonObject> nodeOf(const Occurrence& occurrence);
    /// Returns the list of lights for KHR_lights_punctual.
    const QJsonArray& lights() const { return m_lights; }

private:
    /// Returns a light's intensity in glTF's units, and the fraction of it that reaches the middle of the scene.
    std::pair<double, double> strengthOf(const Occurrence& light) const;
    QJsonObject lightNode(const Occurrence& occurrence);
    QJsonObject cameraNode(const Occurrence& occurrence);

    GltfBuilder& m_builder;
    ExportLosses& m_losses;
    Box m_bounds;
    bool m_isPhong = false; ///< Most of the lit shapes have Phong materials.
    double m_gain = 1;
    QJsonArray m_lights;
    std::map<QByteArray, qsizetype> m_lightNumbers; ///< Each light's index, by its JSON text.
};

} // namespace patina

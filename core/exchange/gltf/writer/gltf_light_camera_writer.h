#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/gltf/writer/gltf_builder.h"
#include "core/exchange/shared/export_plan.h"

#include <glm/gtc/quaternion.hpp>

namespace patina {

/// Of an axis and an angle. With no axis there is no turn.
glm::dquat quaternionOf(glm::dvec4 rotation);
/// Sets a node's rotation, unless there is none.
void setRotation(QJsonObject& node, glm::dquat turn);

/// Writes the scene's lights and viewpoints, each as a node.
class GltfLightCameraWriter {
public:
    GltfLightCameraWriter(EvaluatedScene& scene, GltfBuilder& builder, ExportLosses& losses);

    /// Nothing for what is neither, or gives no light.
    std::optional<QJsonObject> nodeOf(const Occurrence& occurrence);
    /// For KHR_lights_punctual.
    const QJsonArray& lights() const { return m_lights; }

private:
    /// A light's intensity in glTF's terms, and the share of it that reaches the middle of the scene.
    std::pair<double, double> strengthOf(const Occurrence& light) const;
    QJsonObject lightNode(const Occurrence& occurrence);
    QJsonObject cameraNode(const Occurrence& occurrence);

    GltfBuilder& m_builder;
    ExportLosses& m_losses;
    Box m_bounds;
    bool m_isPhong = false; ///< Most of the lit shapes are.
    double m_gain = 1;
    QJsonArray m_lights;
    std::map<QByteArray, qsizetype> m_lightNumbers; ///< By their JSON.
};

} // namespace patina

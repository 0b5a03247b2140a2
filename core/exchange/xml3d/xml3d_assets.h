#pragma once

#include "core/exchange/xml3d/xml3d_data.h"

namespace patina {

/// One of the meshes that a `model` shows.
struct Xml3dAssetMesh {
    QString name;
    QString type;
    Xml3dValues values;
    Xml3dPlace material; ///< It has no element if the mesh inherits the material of the groups around the model.
    glm::dmat4 matrix; ///< The mesh's transform within the model.
    bool isVisible;
};

/// Returns the meshes of the asset that a model names, with the model's overrides applied.
std::vector<Xml3dAssetMesh> meshesOfModel(const Xml3dPlace& model, Xml3dFiles& files, ImportLosses& losses);

} // namespace patina

#pragma once

#include "core/exchange/xml3d/xml3d_data.h"

namespace patina {

/// One of the meshes that a `model` shows.
struct Xml3dAssetMesh {
    QString name;
    QString type;
    Xml3dValues values;
    Xml3dPlace material; ///< No element where it takes that of the groups around the model.
    glm::dmat4 matrix; ///< In the model's coordinates.
    bool isVisible;
};

/// Those of the asset that a model names, with what the model changes in it.
std::vector<Xml3dAssetMesh> meshesOfModel(const Xml3dPlace& model, Xml3dFiles& files, ImportLosses& losses);

} // namespace patina

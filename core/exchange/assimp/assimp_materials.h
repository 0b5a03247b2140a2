#pragma once

#include "core/exchange/assimp/assimp_values.h"

#include <assimp/scene.h>

#include <glm/mat3x3.hpp>

#include <map>

namespace patina {

/// Where Assimp keeps one of a material's textures.
struct MapPlace {
    aiTextureType type;
    unsigned index = 0;
};

struct ImportedMaterial {
    /// Which of a mesh's sets of texture coordinates some maps use, and how they transform it.
    struct Mapping {
        unsigned set;
        glm::dmat3 transform;

        bool operator==(const Mapping&) const = default;
    };

    NodePtr appearance;
    std::vector<Mapping> mappings; ///< With more than one, each goes by mappingName.
    bool isSolid = false;
    bool isGltf = false;

    static std::string mappingName(std::size_t index) { return "map" + std::to_string(index); }
};

/// Turns a model's materials into Appearances, each once.
class ImportedMaterials {
public:
    ImportedMaterials(const aiScene& model, const QString& path, ImportLosses& losses);

    bool isGltf() const { return m_isGltf; }
    const ImportedMaterial& at(const aiMesh& mesh);

private:
    NodePtr gltfMaterial(const aiMaterial& source, ImportedMaterial& imported);
    NodePtr phongMaterial(const aiMaterial& source, bool isSurface);
    void addMaps(const aiMaterial& source, Node& material, ImportedMaterial& imported);
    NodePtr textureOf(const aiMaterial& source, MapPlace place);
    Value urlsOf(const aiString& name) const;

    const aiScene& m_model;
    QString m_folder;
    bool m_isGltf;
    ImportLosses& m_losses;
    std::map<std::pair<unsigned, bool>, ImportedMaterial> m_materials;
    std::map<std::string, NodePtr> m_textures;
};

} // namespace patina

#include "core/exchange/assimp/assimp_import.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/exchange/assimp/assimp_geometry.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/geometry/decomposition.h"

#include <assimp/DefaultIOSystem.h>
#include <assimp/Importer.hpp>
#include <assimp/ProgressHandler.hpp>
#include <assimp/postprocess.h>
#include <assimp/version.h>

#include <glm/gtc/type_ptr.hpp>

#include <span>

namespace patina {
namespace {

class ProgressRelay final : public Assimp::ProgressHandler {
public:
    explicit ProgressRelay(Progress proceeds) : m_proceeds(std::move(proceeds)) {}
    bool Update(float share) override { return !m_proceeds || m_proceeds(share); }

private:
    Progress m_proceeds;
};

/// Notes each file that Assimp reads.
class FileRecorder final : public Assimp::DefaultIOSystem {
public:
    explicit FileRecorder(QStringList& files) : m_files(files) {}

    Assimp::IOStream* Open(const char* file, const char* mode) override
    {
        m_files << QString::fromUtf8(file);
        return DefaultIOSystem::Open(file, mode);
    }

private:
    QStringList& m_files;
};

glm::dvec3 vectorOf(const aiVector3D& vector)
{
    return {vector.x, vector.y, vector.z};
}

NodePtr viewpointOf(const aiCamera& camera, bool isGltf)
{
    const float aspect = camera.mAspect > 0 ? camera.mAspect : 1;
    const bool isParallel = camera.mOrthographicWidth > 0;
    NodePtr viewpoint = Node::make(isParallel ? Id("OrthoViewpoint") : Id("Viewpoint"));
    viewpoint->set("description", Value::ofString(textOf(camera.mName)));
    // For glTF, Assimp gives the node's own translation once more here.
    const aiVector3D at = isGltf ? aiVector3D() : camera.mPosition;
    viewpoint->set("position", floatsValue({at.x, at.y, at.z}));
    const glm::dvec3 back = glm::normalize(-vectorOf(camera.mLookAt));
    if (const glm::dvec3 right = glm::normalize(glm::cross(vectorOf(camera.mUp), back)); std::isfinite(right.x))
        setUnlessDefault(*viewpoint, "orientation", rotationValue({right, glm::cross(back, right), back}));
    const double half = camera.mOrthographicWidth;
    // Before 5.3, Assimp takes glTF's vertical angle times the aspect for the horizontal one.
    const bool isScaled = isGltf && std::pair(aiGetVersionMajor(), aiGetVersionMinor()) < std::pair(5U, 3U);
    const double vertical =
        isScaled ? camera.mHorizontalFOV / aspect : 2 * std::atan(std::tan(camera.mHorizontalFOV / 2) / aspect);
    if (isParallel)
        viewpoint->set("fieldOfView", floatsValue({-half, -half / aspect, half, half / aspect}));
    else if (vertical > 0 && vertical < 3.14)
        viewpoint->set("fieldOfView", floatsValue({vertical}));
    return viewpoint;
}

/// Null for a kind that X3D lacks.
NodePtr lightOf(const aiLight& source, bool isGltf)
{
    if (source.mType != aiLightSource_DIRECTIONAL && source.mType != aiLightSource_POINT &&
        source.mType != aiLightSource_SPOT)
        return nullptr;
    NodePtr light = Node::make(source.mType == aiLightSource_DIRECTIONAL ? Id("DirectionalLight")
                               : source.mType == aiLightSource_POINT     ? Id("PointLight")
                                                                         : Id("SpotLight"));
    const aiColor3D color = source.mColorDiffuse;
    const float strength = std::max({color.r, color.g, color.b, 1.F});
    setUnlessDefault(*light, "color", colorValue(color * (1 / strength)));
    setUnlessDefault(*light, "intensity", floatsValue({strength}));
    setUnlessDefault(*light, "global", Value::ofBool(true));
    if (light->field("direction"))
        light->set("direction", floatsValue({source.mDirection.x, source.mDirection.y, source.mDirection.z}));
    if (light->field("location")) {
        setUnlessDefault(*light, "location", floatsValue({source.mPosition.x, source.mPosition.y, source.mPosition.z}));
        setUnlessDefault(
            *light, "attenuation",
            floatsValue({std::max(source.mAttenuationConstant, 0.F), std::max(source.mAttenuationLinear, 0.F),
                         std::max(source.mAttenuationQuadratic, 0.F)}));
        light->set("radius", Value::ofReal(1e6));
    }
    // Assimp's angles span the whole cone, but for glTF it passes on that format's half angles.
    const auto cone = [&](double angle) { return floatsValue({std::clamp(isGltf ? angle : angle / 2, 0.001, 1.57)}); };
    if (light->is("SpotLight")) {
        light->set("cutOffAngle", cone(source.mAngleOuterCone));
        light->set("beamWidth", cone(std::min(source.mAngleInnerCone, source.mAngleOuterCone)));
    }
    return light;
}

class ModelConverter {
public:
    ModelConverter(const aiScene& model, const QString& path)
        : m_model(model), m_path(path), m_materials(model, path, m_losses), m_shapes(model.mNumMeshes)
    {
    }

    Scene run()
    {
        const NodePtr root = convert(*m_model.mRootNode, glm::dmat4(1), 0);
        if (m_model.mNumAnimations > 0)
            m_losses.insert("animations are not carried over");
        return finishedScene({framingViewpoint(m_bounds), root}, m_losses, m_path);
    }

private:
    NodePtr convert(const aiNode& node, const glm::dmat4& parentToWorld, std::size_t depth)
    {
        if (depth + 8 > limits::depth)
            throw FileError(m_path, {}, concat("the model is nested deeper than the limit of ", limits::depth));
        const glm::dmat4 matrix(glm::transpose(glm::make_mat4(&node.mTransformation.a1)));
        const glm::dmat4 world = parentToWorld * matrix;
        Value::Nodes children;
        for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes)) {
            const aiMesh& mesh = *m_model.mMeshes[index];
            children.push_back(m_shapes[index] ? m_shapes[index]
                                               : m_shapes[index] = shapeOf(mesh, m_materials.at(mesh), m_losses));
            for (const aiVector3D& point : std::span(mesh.mVertices, mesh.mNumVertices)) {
                if (const glm::vec3 placed = world * glm::dvec4(vectorOf(point), 1); std::isfinite(glm::length(placed)))
                    m_bounds.add(placed);
            }
        }
        for (const aiCamera* camera : std::span(m_model.mCameras, m_model.mNumCameras)) {
            if (camera->mName == node.mName)
                children.push_back(viewpointOf(*camera, m_materials.isGltf()));
        }
        for (const aiLight* source : std::span(m_model.mLights, m_model.mNumLights)) {
            if (const NodePtr light = lightOf(*source, m_materials.isGltf()); !light)
                m_losses.insert("ambient and area lights are not carried over");
            else if (source->mName == node.mName)
                children.push_back(light);
        }
        for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
            children.push_back(convert(*child, world, depth + 1));
        NodePtr transform = transformOf(matrix);
        transform->setName(textOf(node.mName));
        setUnlessDefault(*transform, "children", Value(std::move(children)));
        return transform;
    }

    const aiScene& m_model;
    QString m_path;
    ImportLosses m_losses;
    ImportedMaterials m_materials;
    Value::Nodes m_shapes;
    Box m_bounds;
};

} // namespace

QStringList assimpPatterns()
{
    std::string list;
    Assimp::Importer().GetExtensionList(list);
    QStringList patterns = QString::fromStdString(list).split(';');
    for (const char* own : {"*.x3d", "*.x3db", "*.wrl", "*.xml"})
        patterns.removeAll(own);
    return patterns;
}

Scene importWithAssimp(const QString& path, const Progress& proceeds)
{

    QStringList filesRead;
    Assimp::Importer importer;
    // The importer owns these two.
    importer.SetProgressHandler(new ProgressRelay(proceeds));
    importer.SetIOHandler(new FileRecorder(filesRead));
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, false);
    const aiScene* model =
        importer.ReadFile(path.toStdString(), aiProcess_ValidateDataStructure | aiProcess_GenUVCoords);
    // A cloud of points may have no faces, which Assimp's own check and its later steps do not allow for.
    if (!model && QString(importer.GetErrorString()).contains("no faces"))
        model = importer.ReadFile(path.toStdString(), 0);
    else if (model)
        model = importer.ApplyPostProcessing(aiProcess_Triangulate | aiProcess_SortByPType |
                                             aiProcess_JoinIdenticalVertices);
    if (!model || !model->mRootNode)
        throw FileError(path, {}, concat("the model cannot be read: ", importer.GetErrorString()));
    Scene scene = ModelConverter(*model, path).run();
    scene.sideFiles = filesRead;
    return scene;
}

} // namespace patina

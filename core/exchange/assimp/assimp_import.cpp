#include "core/exchange/assimp/assimp_import.h"

#include "core/base/text.h"
#include "core/exchange/assimp/assimp_geometry.h"
#include "core/exchange/assimp/assimp_materials.h"
#include "core/exchange/shared/imported_animation.h"
#include "core/geometry/decomposition.h"

#include <assimp/DefaultIOSystem.h>
#include <assimp/DefaultLogger.hpp>
#include <assimp/Importer.hpp>
#include <assimp/ProgressHandler.hpp>
#include <assimp/postprocess.h>

#include <QRegularExpression>
#include <QScopeGuard>

#include <glm/gtc/type_ptr.hpp>

#include <span>

namespace patina {
namespace {

class ProgressRelay final : public Assimp::ProgressHandler {
public:
    explicit ProgressRelay(Progress proceeds) : m_proceeds(std::move(proceeds)) {}
    /// Making nodes of what Assimp has read takes about as long again.
    bool Update(float share) override { return !m_proceeds || m_proceeds(share / 2); }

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

/// Assimp reads on past many faults, such as a file that is cut short, and only logs them.
class ErrorRecorder final : public Assimp::LogStream {
public:
    explicit ErrorRecorder(ImportLosses& losses) : m_losses(losses) {}

    void write(const char* message) override
    {
        constexpr std::size_t mostLosses = 8;
        const std::string_view text = message;
        const bool losesNothing =
            QString(message).contains(QRegularExpression("no material assigned|(binormal|tangent) layer"));
        // Each starts with its severity and its thread.
        if (!losesNothing && m_losses.size() < mostLosses)
            m_losses.insert("a part of the file cannot be read: " + plainText(text.substr(text.find(':') + 1, 200)));
    }

private:
    ImportLosses& m_losses;
};

glm::dvec3 vectorOf(const aiVector3D& vector)
{
    return {vector.x, vector.y, vector.z};
}

NodePtr viewpointOf(const aiCamera& camera)
{
    const float aspect = camera.mAspect > 0 ? camera.mAspect : 1;
    const bool isParallel = camera.mOrthographicWidth > 0;
    NodePtr viewpoint = Node::make(isParallel ? Id("OrthoViewpoint") : Id("Viewpoint"));
    viewpoint->set("description", Value::ofString(plainText(camera.mName.C_Str())));
    viewpoint->set("position", vectorValue(vectorOf(camera.mPosition)));
    const glm::dvec3 back = glm::normalize(-vectorOf(camera.mLookAt));
    if (const glm::dvec3 right = glm::normalize(glm::cross(vectorOf(camera.mUp), back)); std::isfinite(right.x))
        setUnlessDefault(*viewpoint, "orientation", rotationValue({right, glm::cross(back, right), back}));
    const double half = camera.mOrthographicWidth;
    const double vertical = 2 * std::atan(std::tan(camera.mHorizontalFOV / 2) / aspect);
    if (isParallel)
        viewpoint->set("fieldOfView", floatsValue({-half, -half / aspect, half, half / aspect}));
    else if (vertical > 0 && vertical < 3.14)
        viewpoint->set("fieldOfView", floatsValue({vertical}));
    return viewpoint;
}

/// Null for a kind that X3D lacks.
NodePtr lightOf(const aiLight& source)
{
    if (source.mType != aiLightSource_DIRECTIONAL && source.mType != aiLightSource_POINT &&
        source.mType != aiLightSource_SPOT)
        return nullptr;
    NodePtr light = Node::make(source.mType == aiLightSource_DIRECTIONAL ? Id("DirectionalLight")
                               : source.mType == aiLightSource_POINT     ? Id("PointLight")
                                                                         : Id("SpotLight"));
    const aiColor3D color = source.mColorDiffuse;
    const float strength = std::max({color.r, color.g, color.b, 1.F});
    setUnlessDefault(*light, "color", sharesValue({color.r / strength, color.g / strength, color.b / strength}));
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
        light->set("radius", Value::ofReal(endlessRange));
    }
    // Assimp's angles span the whole cone.
    const auto cone = [&](double angle) { return floatsValue({std::clamp(angle / 2, 0.001, 1.57)}); };
    if (light->is("SpotLight")) {
        light->set("cutOffAngle", cone(source.mAngleOuterCone));
        light->set("beamWidth", cone(std::min(source.mAngleInnerCone, source.mAngleOuterCone)));
    }
    return light;
}

/// From an FBX file's own axes and unit to X3D's; nothing for another format. Later versions of Assimp put a matrix of
/// their own on the root, so this takes its place.
std::optional<glm::dmat4> fbxAxes(const aiScene& scene)
{
    const aiMetadata* settings = scene.mMetaData;
    glm::dmat3 axes(0);
    int row = 0;
    for (const std::string name : {"CoordAxis", "UpAxis", "FrontAxis"}) {
        std::int32_t axis = 0;
        std::int32_t sign = 1;
        if (!settings || !settings->Get(name, axis) || !settings->Get(name + "Sign", sign) || axis < 0 || axis > 2)
            return std::nullopt;
        axes[axis][row++] = sign < 0 ? -1 : 1;
    }
    float centimetres = 1;
    if (double precise = 1; !settings->Get("UnitScaleFactor", centimetres) && settings->Get("UnitScaleFactor", precise))
        centimetres = static_cast<float>(precise);
    return glm::dmat4((glm::determinant(axes) == 0 ? glm::dmat3(1) : axes) *
                      ((centimetres > 0 ? centimetres : 1) / 100.0));
}

glm::dvec4 keyValue(const aiVector3D& vector)
{
    return {vectorOf(vector), 0};
}

glm::dvec4 keyValue(const aiQuaternion& turn)
{
    return {turn.x, turn.y, turn.z, turn.w};
}

class ModelConverter {
public:
    ModelConverter(const aiScene& scene, ImportedModel& model) : m_scene(scene), m_model(model), m_materials(model) {}

    void run()
    {
        m_model.nodes = {convert(*m_scene.mRootNode, 0)};
        std::vector<ImportedAnimation> animations;
        for (const aiAnimation* animation : std::span(m_scene.mAnimations, m_scene.mNumAnimations))
            animations.push_back(animationOf(*animation));
        addAnimations(m_model, animations);
    }

private:
    NodePtr convert(const aiNode& node, std::size_t depth)
    {
        checkNesting(depth, m_model.path);
        Value::Nodes children;
        for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes))
            std::ranges::copy(shapesOf(*m_scene.mMeshes[index]), std::back_inserter(children));
        for (const aiCamera* camera : std::span(m_scene.mCameras, m_scene.mNumCameras)) {
            if (camera->mName == node.mName)
                children.push_back(viewpointOf(*camera));
        }
        for (const aiLight* source : std::span(m_scene.mLights, m_scene.mNumLights)) {
            if (source->mName != node.mName)
                continue;
            if (const NodePtr light = lightOf(*source))
                children.push_back(light);
            else
                m_model.losses.insert("ambient and area lights are not carried over");
        }
        for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
            children.push_back(convert(*child, depth + 1));
        const glm::dmat4 matrix(glm::transpose(glm::make_mat4(&node.mTransformation.a1)));
        NodePtr transform = transformOf(depth == 0 ? fbxAxes(m_scene).value_or(matrix) : matrix);
        transform->setName(plainText(node.mName.C_Str()));
        setUnlessDefault(*transform, "children", Value(std::move(children)));
        m_transforms.try_emplace(node.mName.C_Str(), transform);
        return transform;
    }

    const Value::Nodes& shapesOf(const aiMesh& source)
    {
        const auto [entry, isNew] = m_shapes.try_emplace(&source);
        if (!isNew)
            return entry->second;
        for (const auto primitive : {Mesh::Primitive::Triangles, Mesh::Primitive::Lines, Mesh::Primitive::Points}) {
            ImportedMesh mesh = meshOf(source, primitive);
            if (mesh.positions.empty())
                continue;
            const ImportedAppearance& appearance =
                appearanceOf(source.mMaterialIndex, primitive == Mesh::Primitive::Triangles);
            if (const NodePtr shape = importedShape(std::move(mesh), appearance, m_model.losses))
                entry->second.emplace_back(shape)->setName(plainText(source.mName.C_Str()));
        }
        for (const aiBone* bone : std::span(source.mBones, source.mNumBones))
            m_bones.insert(bone->mName.C_Str());
        if (source.HasBones() || source.mNumAnimMeshes > 0)
            m_model.losses.insert("skins and morph targets are not carried over; such meshes are at rest");
        if (source.HasVertexColors(1))
            m_model.losses.insert("only the first set of vertex colours is carried over");
        return entry->second;
    }

    const ImportedAppearance& appearanceOf(unsigned index, bool isLit)
    {
        if (!m_appearances.contains({index, isLit})) {
            const ClassicMaterial material =
                index < m_scene.mNumMaterials
                    ? classicMaterialOf(m_scene, *m_scene.mMaterials[index], m_materials.images(), m_model.losses)
                    : ClassicMaterial();
            m_appearances.emplace(std::pair(index, isLit),
                                  isLit ? m_materials.appearanceOf(material) : m_materials.unlitAppearanceOf(material));
        }
        return m_appearances.at({index, isLit});
    }

    ImportedAnimation animationOf(const aiAnimation& source)
    {
        constexpr double usualTicks = 25;
        const double ticksPerSecond = source.mTicksPerSecond > 0 ? source.mTicksPerSecond : usualTicks;
        ImportedAnimation animation{plainText(source.mName.C_Str())};
        if (source.mNumMeshChannels + source.mNumMorphMeshChannels > 0)
            m_model.losses.insert("animations of skins and morph targets are not carried over");
        for (const aiNodeAnim* channel : std::span(source.mChannels, source.mNumChannels)) {
            const auto moved = m_transforms.find(channel->mNodeName.C_Str());
            if (moved == m_transforms.end() || m_bones.contains(moved->first)) {
                m_model.losses.insert("animations of skins and morph targets are not carried over");
                continue;
            }
            const auto addTrack = [&](Id field, const auto& keys) {
                ImportedTrack track{{moved->second}, field};
                for (const auto& key : keys) {
                    track.times.push_back(key.mTime / ticksPerSecond);
                    track.values.push_back(keyValue(key.mValue));
                }
                if (!keys.empty())
                    animation.tracks.push_back(std::move(track));
            };
            addTrack("translation", std::span(channel->mPositionKeys, channel->mNumPositionKeys));
            addTrack("rotation", std::span(channel->mRotationKeys, channel->mNumRotationKeys));
            addTrack("scale", std::span(channel->mScalingKeys, channel->mNumScalingKeys));
        }
        return animation;
    }

    const aiScene& m_scene;
    ImportedModel& m_model;
    ClassicMaterials m_materials;
    std::map<std::pair<unsigned, bool>, ImportedAppearance> m_appearances;
    std::map<const aiMesh*, Value::Nodes> m_shapes;
    std::map<std::string, NodePtr> m_transforms;
    std::set<std::string> m_bones;
};

} // namespace

void importWithAssimp(ImportedModel& model, const Progress& proceeds)
{
    // The logger and the importer own what they are given.
    ImportLosses logged;
    Assimp::DefaultLogger::create(nullptr, Assimp::Logger::NORMAL, 0)
        ->attachStream(new ErrorRecorder(logged), Assimp::Logger::Err);
    const auto stopLogging = qScopeGuard(&Assimp::DefaultLogger::kill);
    Assimp::Importer importer;
    importer.SetProgressHandler(new ProgressRelay(proceeds));
    importer.SetIOHandler(new FileRecorder(model.sideFiles));
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, false);
    const std::string path = model.path.toStdString();
    const aiScene* scene = importer.ReadFile(path, aiProcess_ValidateDataStructure | aiProcess_GenUVCoords);
    // Assimp's own check refuses the whole file for an empty mesh, or a cloud of points with no faces.
    if (!scene && QString(importer.GetErrorString()).contains(QRegularExpression("contains no (faces|vertices)"))) {
        logged.clear();
        scene = importer.ReadFile(path, 0);
    }
    if (!scene || !scene->mRootNode)
        throw FileError(model.path, {}, "the model cannot be read: " + plainText(importer.GetErrorString()));
    model.losses.merge(logged);
    ModelConverter(*scene, model).run();
}

} // namespace patina

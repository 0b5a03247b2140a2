#include "core/exchange/assimp/assimp_import.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/assimp/assimp_geometry.h"
#include "core/exchange/assimp/assimp_lights.h"
#include "core/exchange/assimp/assimp_materials.h"
#include "core/exchange/assimp/assimp_source.h"
#include "core/exchange/assimp/memory_allowance.h"
#include "core/exchange/shared/back_faces.h"
#include "core/exchange/shared/imported_animation.h"
#include "core/exchange/shared/map_coordinates.h"
#include "core/geometry/decomposition.h"

#include <assimp/DefaultIOSystem.h>
#include <assimp/DefaultLogger.hpp>
#include <assimp/Importer.hpp>
#include <assimp/ProgressHandler.hpp>
#include <assimp/postprocess.h>

#include <QRegularExpression>
#include <QScopeGuard>

#include <glm/gtc/type_ptr.hpp>

#include <QFileInfo>
#include <assimp/MemoryIOWrapper.h>
#include <span>

namespace patina {
namespace {

class ProgressRelay final : public Assimp::ProgressHandler {
public:
    explicit ProgressRelay(Progress proceeds) : m_proceeds(std::move(proceeds)) {}
    /// Converting what Assimp has read takes about as long again, so reading is half of the progress.
    bool Update(float share) override { return !m_proceeds || m_proceeds(share / 2); }

private:
    Progress m_proceeds;
};

/// Gives Assimp the source in the place of the model's file, and notes each file that it reads.
class FileRecorder final : public Assimp::DefaultIOSystem {
public:
    FileRecorder(const AssimpSource& source, QStringList& files, MemoryAllowance& memory)
        : m_source(source), m_files(files), m_memory(memory)
    {
    }

    bool Exists(const char* file) const override { return contentOf(file) || DefaultIOSystem::Exists(file); }

    Assimp::IOStream* Open(const char* file, const char* mode) override
    {
        if (const QByteArray* content = contentOf(file))
            return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(content->constData()),
                                              content->size());
        if (const QString path = QString::fromUtf8(file); !m_files.contains(path)) {
            m_files << path;
            m_memory.addFile(QFileInfo(path).size());
        }
        return DefaultIOSystem::Open(file, mode);
    }

private:
    const QByteArray* contentOf(const char* file) const
    {
        return m_source.content && m_source.path == file ? &*m_source.content : nullptr;
    }

    const AssimpSource& m_source;
    QStringList& m_files;
    MemoryAllowance& m_memory;
};

/// Assimp continues after many errors, such as a file that is cut short, and only logs them.
class ErrorRecorder final : public Assimp::LogStream {
public:
    explicit ErrorRecorder(ImportLosses& losses) : m_losses(losses) {}

    void write(const char* message) override
    {
        constexpr std::size_t maxLosses = 8;
        const std::string_view text = message;
        const bool losesNothing =
            QString(message).contains(QRegularExpression("no material assigned|(binormal|tangent) layer"));
        // Each message starts with its severity and its thread.
        if (!losesNothing && m_losses.size() < maxLosses)
            m_losses.insert(
                trMessage("a part of the file cannot be read: %1", plainText(text.substr(text.find(':') + 1, 200))));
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

/// Returns the matrix from an FBX file's axes and unit to X3D's, and nothing for another format. It replaces the matrix
/// that later versions of Assimp put on the root.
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

glm::dmat4 matrixOfNode(const aiScene& scene, const aiNode& node)
{
    const glm::dmat4 own(glm::transpose(glm::make_mat4(&node.mTransformation.a1)));
    return &node == scene.mRootNode ? fbxAxes(scene).value_or(own) : own;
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
    ModelConverter(const aiScene& scene, const AssimpSource& source, ImportedModel& model)
        : m_scene(scene), m_source(source), m_model(model), m_materials(model),
          m_lights(scene, scaleOf(matrixOfNode(scene, *scene.mRootNode)), model.losses)
    {
    }

    void run()
    {
        readMeshes();
        const NodePtr root = convert(*m_scene.mRootNode, glm::dmat4(1), 0);
        m_model.nodes = placedAt(m_worldOrigin.value_or(glm::dvec3(0)), {root});
        std::vector<ImportedAnimation> animations;
        for (const aiAnimation* animation : std::span(m_scene.mAnimations, m_scene.mNumAnimations))
            animations.push_back(animationOf(*animation));
        addAnimations(m_model, animations);
    }

private:
    /// One of Assimp's meshes.
    struct Part {
        glm::dvec3 origin{0};
        std::vector<ImportedMesh> meshes = {}; ///< The part's faces, lines and points, until they are made into shapes.
        std::optional<Value::Nodes> shapes = {};
    };

    Part partOf(const aiMesh& source)
    {
        // These points have been rounded already, but drawing them far out would round them again.
        const glm::vec3 origin =
            localOriginOf(source.mNumVertices, [&](std::size_t i) { return vectorOf(source.mVertices[i]); });
        if (glm::length(origin) >= mapDistance)
            m_model.losses.insert(
                trMessage("this format is read in single precision, which rounds points that are this far from the "
                          "origin; export the model as OBJ or PLY, or move it nearer to the origin"));
        Part part{m_source.originOf(source.mName.C_Str()) + glm::dvec3(origin)};
        for (const auto primitive : {Mesh::Primitive::Triangles, Mesh::Primitive::Lines, Mesh::Primitive::Points}) {
            ImportedMesh mesh = meshOf(source, primitive);
            for (glm::vec3& point : mesh.positions)
                point -= origin;
            if (!mesh.positions.empty())
                part.meshes.push_back(std::move(mesh));
        }
        return part;
    }

    void readMeshes()
    {
        for (const aiMesh* source : std::span(m_scene.mMeshes, m_scene.mNumMeshes))
            m_parts.push_back(partOf(*source));
        std::vector<ImportedMesh*> surfaces;
        for (Part& part : m_parts) {
            if (!part.meshes.empty() && part.meshes.front().primitive == Mesh::Primitive::Triangles)
                surfaces.push_back(&part.meshes.front());
        }
        if (surfaces.size() > 1)
            hideBacksOfTwinFaces(surfaces, m_model.losses);
        m_isAllFar = !m_scene.HasCameras() && !m_scene.HasLights() && !m_scene.HasAnimations() &&
                     std::ranges::none_of(m_parts, [](const Part& part) { return part.origin == glm::dvec3(0); });
    }

    /// Returns the offset of a mesh's local origin within its node. Rotating a long offset would magnify the rotation's
    /// rounding error. So if everything lies far out, one offset goes around the whole model, and this is only the
    /// remainder.
    glm::dvec3 offsetIn(const glm::dmat3& toWorld, glm::dvec3 origin)
    {
        if (!m_isAllFar || !std::isnormal(glm::determinant(toWorld)))
            return origin;
        if (!m_worldOrigin)
            m_worldOrigin = glm::vec3(toWorld * origin);
        return origin - glm::inverse(toWorld) * *m_worldOrigin;
    }

    NodePtr convert(const aiNode& node, glm::dmat4 toWorld, std::size_t depth)
    {
        checkNesting(depth, m_model.path);
        const glm::dmat4 matrix = matrixOfNode(m_scene, node);
        toWorld *= matrix;
        Value::Nodes children;
        for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes))
            std::ranges::copy(placedAt(offsetIn(toWorld, m_parts.at(index).origin), shapesOf(index)),
                              std::back_inserter(children));
        for (const aiCamera* camera : std::span(m_scene.mCameras, m_scene.mNumCameras)) {
            if (camera->mName == node.mName)
                children.push_back(viewpointOf(*camera));
        }
        for (const aiLight* source : std::span(m_scene.mLights, m_scene.mNumLights)) {
            if (const NodePtr light =
                    source->mName == node.mName ? m_lights.lightOf(*source, scaleOf(toWorld)) : nullptr)
                children.push_back(light);
        }
        for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
            children.push_back(convert(*child, toWorld, depth + 1));
        NodePtr transform = transformOf(matrix);
        transform->setName(plainText(node.mName.C_Str()));
        setUnlessDefault(*transform, "children", Value(std::move(children)));
        m_transforms.try_emplace(node.mName.C_Str(), transform);
        return transform;
    }

    const Value::Nodes& shapesOf(unsigned index)
    {
        const aiMesh& source = *m_scene.mMeshes[index];
        Part& part = m_parts.at(index);
        if (part.shapes)
            return *part.shapes;
        Value::Nodes& shapes = part.shapes.emplace();
        for (ImportedMesh& mesh : part.meshes) {
            const ImportedAppearance& appearance =
                appearanceOf(source.mMaterialIndex, mesh.primitive == Mesh::Primitive::Triangles);
            if (const NodePtr shape = importedShape(std::move(mesh), appearance, m_model.losses))
                shapes.emplace_back(shape)->setName(plainText(source.mName.C_Str()));
        }
        for (const aiBone* bone : std::span(source.mBones, source.mNumBones))
            m_bones.insert(bone->mName.C_Str());
        if (source.HasBones() || source.mNumAnimMeshes > 0)
            m_model.losses.insert(
                trMessage("skins and morph targets are not imported, so their meshes are shown in the rest pose"));
        if (source.HasVertexColors(1))
            m_model.losses.insert(trMessage("only the first set of vertex colours is imported"));
        return shapes;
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
            m_model.losses.insert(trMessage("animations of skins and morph targets are not imported"));
        for (const aiNodeAnim* channel : std::span(source.mChannels, source.mNumChannels)) {
            const auto moved = m_transforms.find(channel->mNodeName.C_Str());
            if (moved == m_transforms.end() || m_bones.contains(moved->first)) {
                m_model.losses.insert(trMessage("animations of skins and morph targets are not imported"));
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
    const AssimpSource& m_source;
    ImportedModel& m_model;
    ClassicMaterials m_materials;
    AssimpLights m_lights;
    std::map<std::pair<unsigned, bool>, ImportedAppearance> m_appearances;
    std::vector<Part> m_parts;
    bool m_isAllFar = false;
    std::optional<glm::dvec3> m_worldOrigin;
    std::map<std::string, NodePtr> m_transforms;
    std::set<std::string> m_bones;
};

} // namespace

void importWithAssimp(ImportedModel& model, const Progress& proceeds)
{
    const AssimpSource source(model.path);
    // The logger and the importer own what they are given.
    ImportLosses logged;
    Assimp::DefaultLogger::create(nullptr, Assimp::Logger::NORMAL, 0)
        ->attachStream(new ErrorRecorder(logged), Assimp::Logger::Err);
    const auto stopLogging = qScopeGuard(&Assimp::DefaultLogger::kill);
    Assimp::Importer importer;
    importer.SetProgressHandler(new ProgressRelay(proceeds));
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, false);
    const aiScene* scene = nullptr;
    {
        MemoryAllowance memory;
        memory.addFile(source.content ? source.content->size() : 0);
        importer.SetIOHandler(new FileRecorder(source, model.sideFiles, memory));
        scene = importer.ReadFile(source.path, aiProcess_ValidateDataStructure | aiProcess_GenUVCoords);
        // Assimp's own check refuses the whole file for an empty mesh, or a cloud of points with no faces.
        if (!scene && QString(importer.GetErrorString()).contains(QRegularExpression("contains no (faces|vertices)"))) {
            logged.clear();
            scene = importer.ReadFile(source.path, 0);
        }
    }
    if (!scene || !scene->mRootNode) {
        const std::string cause = plainText(importer.GetErrorString());
        throw FileError(model.path, {},
                        cause == std::bad_alloc().what()
                            ? trMessage("the file needs far more memory than its size suggests; it may be damaged")
                            : trMessage("the model cannot be read: %1", cause));
    }
    model.losses.merge(logged);
    ModelConverter(*scene, source, model).run();
}

} // namespace patina

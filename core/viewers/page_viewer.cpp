#include "core/viewers/page_viewer.h"

#include "core/base/text.h"
#include "core/schema/schema.h"

namespace patina {
namespace {

/// The standard's nodes in x3dom.js. Its PhysicalMaterial has other fields than the standard's, and so is not here.
constexpr std::string_view basicNodes =
    "Anchor Appearance AudioClip Background Billboard BooleanFilter BooleanSequencer BooleanToggle BooleanTrigger Box "
    "ClipPlane Collision Color ColorChaser ColorDamper ColorInterpolator ColorRGBA ComposedCubeMapTexture "
    "ComposedShader ComposedTexture3D Cone Coordinate CoordinateDamper CoordinateDouble CoordinateInterpolator "
    "Cylinder CylinderSensor DirectionalLight FloatVertexAttribute Fog FontStyle GeneratedCubeMapTexture Group "
    "ImageTexture ImageTexture3D IndexedFaceSet IndexedLineSet IndexedTriangleSet IndexedTriangleStripSet Inline "
    "IntegerSequencer IntegerTrigger LOD LineProperties LineSet Material MetadataBoolean MetadataDouble MetadataFloat "
    "MetadataInteger MetadataSet MetadataString MovieTexture MultiTexture MultiTextureCoordinate NavigationInfo Normal "
    "NormalInterpolator OrientationChaser OrientationDamper OrientationInterpolator OrthoViewpoint PixelTexture "
    "PixelTexture3D PlaneSensor PointLight PointProperties PointSet PositionChaser PositionChaser2D PositionDamper "
    "PositionDamper2D PositionInterpolator PositionInterpolator2D ScalarChaser ScalarDamper ScalarInterpolator "
    "ShaderPart Shape Sound Sphere SphereSensor SplinePositionInterpolator SpotLight StaticGroup Switch "
    "TexCoordDamper2D Text TextureCoordinate TextureCoordinate3D TextureCoordinateGenerator TextureProperties "
    "TextureTransform TextureTransform3D TextureTransformMatrix3D TimeSensor TimeTrigger TouchSensor Transform "
    "TriangleSet TwoSidedMaterial Viewpoint WorldInfo";

/// What x3dom-full.js adds.
bool isInFullBuild(const NodeType& type)
{
    return isAmong(type.component, "CADGeometry Geometry2D Geospatial HAnim NURBS RigidBodyPhysics VolumeRendering") ||
           type.is(MeshKind::Extrusion) || type.is(MeshKind::Grid);
}

/// The fields of X3D 4 that X3DOM knows.
constexpr std::string_view newerFields = "bboxDisplay description id pointProperties shadowIntensity style visible";

} // namespace

std::optional<Viewer> pageViewerOf(const Scene& scene)
{
    if (scene.isX3domPage())
        return Viewer::X3dom;
    return scene.encoding == Encoding::Page && !scene.dialect.isX3dom ? std::optional(Viewer::Xite) : std::nullopt;
}

std::optional<Viewer> viewerFixingVersion(const Scene& scene)
{
    return scene.isX3domPage() ? std::optional(Viewer::X3dom) : std::nullopt;
}

std::optional<Viewer> targetViewerOf(const Scene& scene)
{
    return scene.version() == vrml97 ? Viewer::Vrml97 : pageViewerOf(scene);
}

bool isInBasicX3dom(const NodeType& type)
{
    return isAmong(type.name, basicNodes);
}

bool mayUse(const Scene& scene, Feature feature)
{
    // In HTML a Script element would be the page's own script.
    if (feature == Feature::Scripts && scene.dialect.isHtml)
        return false;
    const std::optional<Viewer> viewer = pageViewerOf(scene);
    return !viewer || draws(*viewer, feature);
}

bool mayUse(const Scene& scene, const NodeType& type)
{
    if (scene.encoding != Encoding::Page && !scene.dialect.isHtml)
        return true;
    if (const std::optional<Feature> feature = featureOf(type); feature && !mayUse(scene, *feature))
        return false;
    if (!scene.isX3domPage() || type.origin != NodeType::Origin::Standard || type.component == x3domComponent)
        return true;
    return isInBasicX3dom(type) ||
           (isInFullBuild(type) && scene.source->text().find("x3dom-full") != std::string_view::npos);
}

bool isOnOffer(const Scene& scene, const Node& node, const Field& field)
{
    if (!pageViewerOf(scene) || node.stored(field))
        return true;
    const std::optional<Feature> feature = featureOf(node.type(), field);
    return (!feature || mayUse(scene, *feature)) && (!viewerFixingVersion(scene) || sinceIn(scene, field) <= x3d33);
}

Version sinceIn(const Scene& scene, const NodeType& type)
{
    return type.since > x3d33 && scene.isX3domPage() && isInBasicX3dom(type) ? vrml97 : type.since;
}

Version sinceIn(const Scene& scene, const Field& field)
{
    return field.since > x3d33 && scene.isX3domPage() && isAmong(field.name, newerFields) ? vrml97 : field.since;
}

} // namespace patina

#include "core/scene/x3dom.h"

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

} // namespace

bool isUnlit(const Node& geometry)
{
    const Field* lit = geometry.field(Id::of(litAttribute));
    return lit && geometry.stored(*lit) == Value::ofBool(false);
}

bool libraryHas(const Scene& scene, const NodeType& type)
{
    // In HTML it would be the page's own script.
    if (scene.dialect.isHtml && type.is(NodeRole::Script))
        return false;
    if (!scene.isX3domPage() || type.origin != NodeType::Origin::Standard || type.component == x3domComponent)
        return true;
    return isAmong(type.name, basicNodes) ||
           (isInFullBuild(type) && scene.source->text().find("x3dom-full") != std::string_view::npos);
}

bool isOnOffer(const Scene& scene, const Node& node, const Field& field)
{
    return !scene.isX3domPage() || sinceIn(scene, field) <= x3d33 || node.stored(field);
}

Version sinceIn(const Scene& scene, const NodeType& type)
{
    return type.since > x3d33 && scene.isX3domPage() && isAmong(type.name, basicNodes) ? vrml97 : type.since;
}

Version sinceIn(const Scene& scene, const Field& field)
{
    constexpr std::string_view known = "bboxDisplay description id pointProperties shadowIntensity style visible";
    return field.since > x3d33 && scene.isX3domPage() && isAmong(field.name, known) ? vrml97 : field.since;
}

} // namespace patina

#pragma once

#include <cstdint>

namespace patina {

// What a type of node does, as the `role` clause of its row in the node table states it. Code asks for a role or a kind
// and not for a type's name, so that a new type behaves like the others of its role. docs/node-table.md explains each.

enum class NodeRole : std::uint8_t {
    None,
    Group,
    Inline,
    Shape,
    Geometry,
    GeometryPart, ///< It holds a geometry's points, colours, normals, texture coordinates or font.
    Appearance,
    Material,
    MaterialLayer,
    Texture,
    TextureTransform,
    AppearancePart, ///< Any other node in an Appearance, such as LineProperties or a shader.
    Light,
    LocalFog,
    ClipPlane,
    Sensor,
    Script,
    // Each of these four roles has one binding stack (19775-1, 7.2.2).
    Background,
    Fog,
    Navigation,
    Viewpoint,
};

constexpr bool isBindable(NodeRole role)
{
    return role >= NodeRole::Background;
}

/// How a group shows its children.
enum class GroupingKind : std::uint8_t {
    Plain,
    Switch, ///< It shows the one child that `whichChoice` names.
    Lod, ///< It shows one child, chosen by the distance to the camera.
    Billboard, ///< It turns its children towards the camera.
};

enum class LightKind : std::uint8_t { None, Directional, Point, Spot, Environment };

/// How a geometry's fields become a mesh.
enum class MeshKind : std::uint8_t {
    None,
    // These take their points from a `coord` field.
    Faces,
    Polylines,
    Triangles,
    Quads,
    Strips,
    Fans,
    Lines,
    Points,
    // These compute their points.
    Box,
    Sphere,
    Cone,
    Cylinder,
    Grid,
    Extrusion,
    Text,
    Binary,
    Plane,
    Torus,
    // These lie in the plane z = 0.
    Arc2D,
    Disk2D,
    Rectangle2D,
    Triangles2D,
    Lines2D,
    Points2D,
};

/// Where a texture's pixels come from.
enum class TextureKind : std::uint8_t {
    None,
    Image,
    Pixels,
    Movie,
    Multi, ///< It combines other textures.
    CubeFaces, ///< A cube map of six other textures.
    CubeImage, ///< A cube map that is cut from one image.
    CubeGenerated, ///< A cube map that is rendered from the scene.
};

/// A sensor of no kind is not run when the scene plays.
enum class SensorKind : std::uint8_t { None, Time, Touch, Proximity, Visibility };

} // namespace patina

// Shared by the stages of the built-in shader. The features in force are #defined before this: see Variant.

#define TRIANGLES 0
#define LINES 1
#define POINTS 2

#define UNLIT 0
#define PHONG 1
#define PHYSICAL 2

const float PI = 3.14159265;

struct Vertex {
    vec3 position; // In eye space, like the normal and tangent.
    vec3 normal;
#if VERTEX_COLORS
    vec4 color;
#endif
#if TANGENTS
    vec4 tangent;
#endif
#if FOG_DEPTHS
    float fogDepth;
#endif
#if COORDINATE_SETS > 0
    vec3 coordinates[COORDINATE_SETS];
#endif
#if GENERATES_COORDINATES
    vec3 localPosition;
    vec3 localNormal;
#endif
#if PRIMITIVE == POINTS
    float pointSize;
#endif
};

uniform mat4 projection;
uniform vec2 viewportSize;
uniform float pixelScale; // Device pixels in a nominal one.
uniform int lineType;
uniform float lineWidth; // In device pixels.

// How far the two break lines swing to each side, in pixels.
float breakLineSwing()
{
    return lineType == 14 ? 2.0 * pixelScale + lineWidth : lineType == 15 ? 3.0 * pixelScale + 2.0 * lineWidth : 0.0;
}

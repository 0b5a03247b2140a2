// Shared by the stages of the built-in shader. The features in force are #defined before this: see Variant.

#define TRIANGLES 0
#define LINES 1
#define POINTS 2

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

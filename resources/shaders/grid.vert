// The lines of the ground grid, from no vertex data.

uniform mat4 worldToClip;
uniform float spacing;
uniform int linesEachWay;
uniform vec2 middle;
uniform vec3 eye;

out vec3 position;
flat out vec4 color;

void main()
{
    int line = gl_VertexID / 4 - linesEachWay;
    bool alongX = (gl_VertexID & 2) == 0;
    vec2 place = vec2((gl_VertexID & 1) == 0 ? -linesEachWay : linesEachWay, line) * spacing;
    place = middle + (alongX ? place : place.yx);
    position = vec3(place.x, 0.0, place.y);
    // A little further from the eye, so that a floor in the same plane hides it cleanly.
    gl_Position = worldToClip * vec4(mix(eye, position, 1.01), 1.0);

    bool isAxis = abs(alongX ? place.y : place.x) < spacing / 2.0;
    vec4 axisColor = alongX ? vec4(0.9, 0.3, 0.3, 0.7) : vec4(0.3, 0.5, 0.95, 0.7);
    color = isAxis ? axisColor : vec4(0.55, 0.55, 0.55, abs(line) % 10 == 0 ? 0.5 : 0.25);
}

// A level square from no vertex data, as a strip of two triangles that face up.

uniform mat4 squareToClip;

out vec2 place; // From 0 to 1 along x and z.

void main()
{
    place = vec2(gl_VertexID >> 1, gl_VertexID & 1);
    gl_Position = squareToClip * vec4(place.x, 0.0, place.y, 1.0);
}

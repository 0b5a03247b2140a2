// Core OpenGL draws lines one pixel wide, so each becomes a strip that faces the eye.

layout(lines) in;
layout(triangle_strip, max_vertices = 12) out;

in Vertex {
#include "vertex_members.glsl"
} lineVertex[];
in vec2 lineVertexProgress[]; // Pixels along the polyline; -1 at its first point and 1 at its last.

out Vertex {
#include "vertex_members.glsl"
} vertex;
noperspective out vec2 linePlace; // Pixels along the polyline and across it; in a dot, from its middle.
flat out int linePart; // 0 the line, 1 an arrowhead, 2 a dot.

vec4 clips[2] = vec4[2](vec4(0.0), vec4(0.0));
float cuts[2] = float[2](0.0, 0.0); // How far each end has been moved towards the other, as a share of the line.

// Moves an end that is behind the near plane onto it.
void cutAt(int end, float share)
{
    clips[end] = mix(clips[end], clips[1 - end], share);
    cuts[end] = share;
}

#define AT_END(member) mix(lineVertex[end].member, lineVertex[1 - end].member, cuts[end])

void emit(int end, vec2 offset, vec2 place, int part)
{
    vertex.position = AT_END(position);
    vertex.normal = lineVertex[end].normal;
#if VERTEX_COLORS
    vertex.color = AT_END(color);
#endif
#if TANGENTS
    vertex.tangent = lineVertex[end].tangent;
#endif
#if FOG_DEPTHS
    vertex.fogDepth = AT_END(fogDepth);
#endif
#if COORDINATE_SETS > 0
    for (int set = 0; set < COORDINATE_SETS; ++set)
        vertex.coordinates[set] = AT_END(coordinates[set]);
#endif
#if GENERATES_COORDINATES
    vertex.localPosition = AT_END(localPosition);
    vertex.localNormal = lineVertex[end].localNormal;
#endif
    linePlace = place;
    linePart = part;
    gl_Position = clips[end] + vec4(2.0 * offset / viewportSize * clips[end].w, 0.0, 0.0);
    EmitVertex();
}

// Shape component, 12.4.4: closed and filled, with its tip on the point.
void emitArrowhead(int end, vec2 direction, float size)
{
    vec2 barb = vec2(-direction.y, direction.x) * size * 0.4;
    emit(end, vec2(0.0), vec2(0.0), 1);
    emit(end, -direction * size + barb, vec2(0.0), 1);
    emit(end, -direction * size - barb, vec2(0.0), 1);
    EndPrimitive();
}

void emitDot(int end, float radius)
{
    for (int i = 0; i < 4; ++i) {
        vec2 corner = vec2(i & 1, i >> 1) * 2.0 - 1.0;
        emit(end, corner * radius, corner, 2);
    }
    EndPrimitive();
}

void main()
{
    for (int i = 0; i < 2; ++i)
        clips[i] = gl_in[i].gl_Position;
    vec2 ahead = vec2(clips[0].z + clips[0].w, clips[1].z + clips[1].w);
    if (ahead.x < 0.0 && ahead.y < 0.0)
        return;
    if (ahead.x < 0.0)
        cutAt(0, ahead.x / (ahead.x - ahead.y));
    else if (ahead.y < 0.0)
        cutAt(1, ahead.y / (ahead.y - ahead.x));

    vec2 run = (clips[1].xy / clips[1].w - clips[0].xy / clips[0].w) * viewportSize / 2.0;
    float len = length(run);
    vec2 direction = len > 0.0 ? run / len : vec2(1.0, 0.0);
    vec2 side = vec2(-direction.y, direction.x);

    bool starts = lineVertexProgress[0].y < 0.0;
    bool finishes = lineVertexProgress[1].y > 0.0;
    bool arrowFirst = PATTERNED_LINES == 1 && starts && lineType == 8;
    bool arrowLast = PATTERNED_LINES == 1 && finishes && (lineType == 6 || lineType == 8);
    float arrowSize = 8.0 * pixelScale + 3.0 * lineWidth;

    // The line stops inside an arrowhead, and otherwise overlaps its neighbour to close the joint.
    float overlap = lineWidth > 1.5 * pixelScale ? lineWidth * 0.25 : 0.0;
    float from = arrowFirst ? min(arrowSize * 0.8, len / 2.0) : -overlap;
    float to = arrowLast ? -min(arrowSize * 0.8, len / 2.0) : overlap;
    float halfWidth = lineWidth / 2.0 + breakLineSwing();
    float start = lineVertexProgress[0].x;
    emit(0, direction * from + side * halfWidth, vec2(start + from, halfWidth), 0);
    emit(0, direction * from - side * halfWidth, vec2(start + from, -halfWidth), 0);
    emit(1, direction * to + side * halfWidth, vec2(start + len + to, halfWidth), 0);
    emit(1, direction * to - side * halfWidth, vec2(start + len + to, -halfWidth), 0);
    EndPrimitive();

    if (arrowFirst)
        emitArrowhead(0, -direction, arrowSize);
    if (arrowLast)
        emitArrowhead(1, direction, arrowSize);
    if (PATTERNED_LINES == 1 && finishes && lineType == 7)
        emitDot(1, 2.5 * pixelScale + lineWidth);
}

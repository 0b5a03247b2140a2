// What the stages pass on for each vertex. lines.geom copies each member.
vec3 position; // In eye space, like the normal and tangent.
vec3 normal;
#if VERTEX_COLORS
vec4 color;
#endif
#if PART_SURFACES
flat vec4 surface[PART_VECTORS];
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

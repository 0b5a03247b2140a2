// One side of one level of the map for image-based light, in linear light: the surroundings as a surface
// of some roughness mirrors them (the first sum of Karis, "Real Shading in Unreal Engine 4", 2013).

in vec2 screen;

uniform samplerCube sky;
uniform bool isStudio;
uniform float roughness;
uniform float level;
uniform mat3 sideToWorld;

out vec4 result;

// A lamp with soft edges, which is a rectangle of this half-size one unit away.
float softBox(vec3 direction, vec3 centre, vec2 size)
{
    centre = normalize(centre);
    vec3 right = normalize(cross(centre, vec3(0.0, 1.0, 0.0)));
    vec2 place = abs(vec2(dot(direction, right), dot(direction, cross(right, centre)))) / max(dot(direction, centre), 1e-4) / size;
    vec2 inside = 1.0 - smoothstep(0.8 - roughness * 0.6, 1.1 + roughness * 0.6, place);
    return inside.x * inside.y;
}

// Grey walls over a dark floor, with a key, a fill and a rim light. The viewer is towards +z.
vec3 studio(vec3 direction)
{
    float walls = mix(0.07, 0.26, smoothstep(-0.25, 0.05, direction.y)) + 0.2 * max(direction.y, 0.0);
    return vec3(walls) + vec3(4.5, 4.4, 4.2) * softBox(direction, vec3(-0.6, 0.6, 0.6), vec2(0.42, 0.32)) +
           vec3(1.2, 1.3, 1.45) * softBox(direction, vec3(0.9, 0.15, 0.45), vec2(0.2, 0.5)) + 2.0 * softBox(direction, vec3(0.2, 0.7, -0.8), vec2(0.7, 0.15));
}

vec3 radiance(vec3 direction)
{
    if (isStudio)
        return studio(direction);
    vec3 shown = textureLod(sky, direction * vec3(1.0, 1.0, -1.0), min(level, 4.0)).rgb;
    return mix(pow((shown + 0.055) / 1.055, vec3(2.4)), shown / 12.92, lessThan(shown, vec3(0.04045)));
}

void main()
{
    vec3 normal = normalize(sideToWorld * vec3(screen.x, -screen.y, -1.0));
    vec3 tangent = normalize(cross(abs(normal.y) < 0.99 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0), normal));
    mat3 frame = mat3(tangent, cross(normal, tangent), normal);

    // GGX's half vectors, spread evenly by the golden angle.
    int count = level == 0.0 ? 1 : level == 1.0 ? 16 : 128;
    float alphaSquared = pow(roughness, 4.0);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < count; ++i) {
        float share = (float(i) + 0.5) / float(count);
        float cosine = sqrt((1.0 - share) / (1.0 + (alphaSquared - 1.0) * share));
        float turn = float(i) * 2.3999632;
        vec3 light = reflect(-normal, frame * vec3(vec2(cos(turn), sin(turn)) * sqrt(max(1.0 - cosine * cosine, 0.0)), cosine));
        sum += vec4(radiance(light), 1.0) * max(dot(normal, light), 0.0);
    }
    result = sum / sum.a;
}

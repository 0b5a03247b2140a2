// Environmental effects component, 24.2.1.

in vec2 screen;

uniform sampler2D stops; // Colour and angle: the sky's from the zenith, then the ground's from the nadir.
uniform int skyCount;
uniform int groundCount;
uniform float alpha;
uniform mat3 screenToSky;

out vec4 result;

// The colour at an angle, which is the last stop's past the end; w is that stop's angle.
vec4 gradientAt(float angle, int first, int count)
{
    vec4 before = texelFetch(stops, ivec2(first, 0), 0);
    for (int i = first + 1; i < first + count; ++i) {
        vec4 after = texelFetch(stops, ivec2(i, 0), 0);
        if (angle < after.w)
            return vec4(mix(before.rgb, after.rgb, (angle - before.w) / (after.w - before.w)), after.w);
        before = after;
    }
    return before;
}

void main()
{
    vec3 direction = screenToSky * vec3(screen, 1.0);
    float fromZenith = atan(length(direction.xz), direction.y);
    float fromNadir = max(3.14159265 - fromZenith, 0.0);
    // The ground ends at its last angle, and the sky shows beyond.
    bool isGround = groundCount > 1 && fromNadir < texelFetch(stops, ivec2(skyCount + groundCount - 1, 0), 0).w;
    vec3 color = gradientAt(isGround ? fromNadir : fromZenith, isGround ? skyCount : 0, isGround ? groundCount : skyCount).rgb;
    result = vec4(exposed(color), 1.0) * alpha;
}

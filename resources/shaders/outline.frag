// A line around the outside of the selection's silhouette.

in vec2 screen;

uniform sampler2D silhouette;
uniform vec2 reach;
uniform vec3 color;

out vec4 result;

void main()
{
    vec2 here = screen / 2.0 + 0.5;
    float near = 0.0;
    for (int i = 0; i < 8; ++i) {
        float angle = float(i) * 0.7853982;
        near += texture(silhouette, here + reach * vec2(cos(angle), sin(angle))).r;
    }
    float alpha = min(near * 0.75, 1.0) * (1.0 - texture(silhouette, here).r);
    if (alpha == 0.0)
        discard;
    result = vec4(color, alpha);
}

uniform float spacing;
uniform int linesEachWay;
uniform vec2 middle;
uniform vec3 eye;

in vec3 position;
flat in vec4 color;

out vec4 result;

void main()
{
    // It fades towards its edge, and where it is seen so flat that the lines would run together.
    float inside = 1.0 - smoothstep(0.3, 1.0, distance(position.xz, middle) / (spacing * float(linesEachWay)));
    float steep = smoothstep(0.0, 0.2, abs(normalize(eye - position).y));
    result = vec4(color.rgb, color.a * inside * steep);
}

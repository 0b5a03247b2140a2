// What the editor shows through a transparent background.

uniform float pixelScale;

out vec4 result;

void main()
{
    ivec2 square = ivec2(gl_FragCoord.xy / (12.0 * pixelScale));
    result = vec4(vec3(((square.x + square.y) & 1) == 0 ? 0.4 : 0.55), 1.0);
}

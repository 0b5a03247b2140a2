// Shows a traced picture, and gives the depth buffer its depths, so that what is drawn next can hide behind it.

in vec2 screen;

uniform sampler2D colors;
uniform sampler2D depths;
uniform mat4 projection;

out vec4 result;

void main()
{
    vec2 at = screen * vec2(0.5, -0.5) + 0.5;
    result = texture(colors, at);
    // The surface is pushed back a little, so that a line which lies on it stays whole.
    float depth = texture(depths, at).r * 1.0005;
    vec4 clip = projection * vec4(0.0, 0.0, -depth, 1.0);
    gl_FragDepth = depth > 1e30 ? 1.0 : clamp(clip.z / clip.w / 2.0 + 0.5, 0.0, 1.0);
}

// Takes the picture as it is shown back to linear light. Both are premultiplied by alpha.

uniform sampler2D picture;

out vec4 result;

void main()
{
    vec4 shown = texelFetch(picture, ivec2(gl_FragCoord.xy), 0);
    result = vec4(toLinear(shown.rgb / max(shown.a, 1e-4)), 1.0) * shown.a;
}

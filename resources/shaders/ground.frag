uniform sampler2D shadow;

in vec2 place;

out vec4 result;

void main()
{
    result = vec4(0.0, 0.0, 0.0, texture(shadow, place).r);
}

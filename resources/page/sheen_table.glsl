// The share of white light that a white sheen gives back. core/publish/page/shader_code.cpp writes the table, in
// thousandths. Its rows go by roughness, and its columns by the square root of the cosine.
float sheenTableEntry(float normalDotView, float roughness)
{
    vec2 at = clamp(vec2(sqrt(normalDotView), roughness), 0.0, 0.999) * float(sheenTableLast);
    int low = int(at.y) * (sheenTableLast + 1) + int(at.x), high = low + sheenTableLast + 1;
    vec2 sides = mix(vec2(sheenTable[low], sheenTable[low + 1]), vec2(sheenTable[high], sheenTable[high + 1]), fract(at.y));
    return mix(sides.x, sides.y, fract(at.x)) / 1000.0;
}

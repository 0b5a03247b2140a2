#if HATCHES

// Shape component, table 12.2. The register fixes what each pattern is made of, but no sizes; these are in nominal pixels.

uniform bool isFilled;
uniform int hatchStyle;
uniform vec3 hatchColor;

// Whether `at` is in the first `on` of every `period`.
bool every(float at, float period, float on)
{
    return mod(at, period) < on;
}

bool isGrain(vec2 pixel, float density)
{
    uvec2 bits = uvec2(pixel) * uvec2(1597334673u, 3812015801u);
    uint mixed = (bits.x ^ bits.y) * 2654435761u;
    return float((mixed ^ (mixed >> 15u)) & 1023u) < density * 1024.0;
}

bool isHatched()
{
    vec2 p = floor(gl_FragCoord.xy / pixelScale);
    float rising = p.x - p.y; // The same all along a line of positive slope.
    float falling = p.x + p.y;
    switch (hatchStyle) {
    case 1: return every(p.y, 8.0, 1.0);
    case 2: return every(p.x, 8.0, 1.0);
    case 3: return every(rising, 8.0, 1.0);
    case 4: return every(falling, 8.0, 1.0);
    case 5: return every(p.x, 8.0, 1.0) || every(p.y, 8.0, 1.0);
    case 6: return every(rising, 8.0, 1.0) || every(falling, 8.0, 1.0);
    case 7: return every(rising, 12.0, 1.0); // Cast iron.
    case 8: return every(rising, 16.0, 1.0) || every(rising - 4.0, 16.0, 1.0); // Steel: pairs.
    case 9: return every(rising, 16.0, 1.0) || (every(rising - 8.0, 16.0, 1.0) && every(falling, 16.0, 10.0)); // Bronze.
    case 10: return every(rising, 12.0, 1.0) || every(falling, 12.0, 1.0); // White metal.
    case 11: return every(rising, 12.0, 1.0) || (every(falling, 12.0, 1.0) && every(rising + 3.0, 12.0, 7.0)); // Aluminium.
    case 12: return every(rising, 20.0, 3.0) || every(rising - 11.0, 20.0, 1.0); // Rubber: thick and thin.
    case 13: return every(p.y, 6.0, 1.0) && every(p.x + floor(p.y / 6.0) * 5.0, 12.0, 8.0); // Cork.
    case 14: return abs(mod(p.y, 16.0) - 2.0 * abs(mod(p.x, 14.0) - 7.0)) < 1.5; // Insulation: zigzags.
    case 15: return every(rising, 18.0, 1.0) || every(rising - 4.0, 18.0, 1.0) || (every(rising - 11.0, 18.0, 1.0) && every(falling, 20.0, 12.0)); // Titanium.
    case 16: return every(rising, 8.0, 1.0) && every(falling + floor(rising / 8.0) * 10.0, 20.0, 12.0); // Marble.
    case 17: return mod(floor(p.x / 12.0) + floor(p.y / 12.0), 2.0) < 1.0 ? every(p.y - 2.0, 4.0, 1.0) : every(p.x - 2.0, 4.0, 1.0); // Earth: a weave.
    case 18: return isGrain(p, 0.08); // Sand.
    case 19: return every(p.x, 8.0, 2.0) && every(p.y, 8.0, 2.0);
    default: return false;
    }
}

#endif

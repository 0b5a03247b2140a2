// Shape component, table 12.2. The register fixes what each pattern is made of, but no sizes; these are in nominal pixels.

// Whether `at` is in the first `on` of every `period`.
SHARED bool every(float at, float period, float on)
{
    return mod(at, period) < on;
}

SHARED bool isGrain(vec2 pixel, float density)
{
    uvec2 bits = uvec2(pixel) * uvec2(1597334673u, 3812015801u);
    uint mixed = (bits.x ^ bits.y) * 2654435761u;
    return float((mixed ^ (mixed >> 15u)) & 1023u) < density * 1024.0F;
}

// `p` counts whole pixels from the bottom left.
SHARED bool isInHatch(int style, vec2 p)
{
    float rising = p.x - p.y; // The same all along a line of positive slope.
    float falling = p.x + p.y;
    switch (style) {
    case 1: return every(p.y, 8.0F, 1.0F);
    case 2: return every(p.x, 8.0F, 1.0F);
    case 3: return every(rising, 8.0F, 1.0F);
    case 4: return every(falling, 8.0F, 1.0F);
    case 5: return every(p.x, 8.0F, 1.0F) || every(p.y, 8.0F, 1.0F);
    case 6: return every(rising, 8.0F, 1.0F) || every(falling, 8.0F, 1.0F);
    case 7: return every(rising, 12.0F, 1.0F); // Cast iron.
    case 8: return every(rising, 16.0F, 1.0F) || every(rising - 4.0F, 16.0F, 1.0F); // Steel: pairs.
    case 9: return every(rising, 16.0F, 1.0F) || (every(rising - 8.0F, 16.0F, 1.0F) && every(falling, 16.0F, 10.0F)); // Bronze.
    case 10: return every(rising, 12.0F, 1.0F) || every(falling, 12.0F, 1.0F); // White metal.
    case 11: return every(rising, 12.0F, 1.0F) || (every(falling, 12.0F, 1.0F) && every(rising + 3.0F, 12.0F, 7.0F)); // Aluminium.
    case 12: return every(rising, 20.0F, 3.0F) || every(rising - 11.0F, 20.0F, 1.0F); // Rubber: thick and thin.
    case 13: return every(p.y, 6.0F, 1.0F) && every(p.x + floor(p.y / 6.0F) * 5.0F, 12.0F, 8.0F); // Cork.
    case 14: return abs(mod(p.y, 16.0F) - 2.0F * abs(mod(p.x, 14.0F) - 7.0F)) < 1.5F; // Insulation: zigzags.
    case 15: return every(rising, 18.0F, 1.0F) || every(rising - 4.0F, 18.0F, 1.0F) || (every(rising - 11.0F, 18.0F, 1.0F) && every(falling, 20.0F, 12.0F)); // Titanium.
    case 16: return every(rising, 8.0F, 1.0F) && every(falling + floor(rising / 8.0F) * 10.0F, 20.0F, 12.0F); // Marble.
    case 17: return mod(floor(p.x / 12.0F) + floor(p.y / 12.0F), 2.0F) < 1.0F ? every(p.y - 2.0F, 4.0F, 1.0F) : every(p.x - 2.0F, 4.0F, 1.0F); // Earth: a weave.
    case 18: return isGrain(p, 0.08F); // Sand.
    case 19: return every(p.x, 8.0F, 2.0F) && every(p.y, 8.0F, 2.0F);
    default: return false;
    }
}

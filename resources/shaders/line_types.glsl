#if PRIMITIVE == LINES

noperspective in vec2 linePlace;
flat in int linePart;

// Whether `at` is on a pattern of three dashes, each followed by `gap`. A dash of 0 is left out.
bool isOnDashes(float at, vec3 dashes, float gap)
{
    vec3 steps = dashes + gap * sign(dashes);
    vec3 within = mod(at, steps.x + steps.y + steps.z) - vec3(0.0, steps.x, steps.x + steps.y);
    return any(equal(vec3(greaterThanEqual(within, vec3(0.0))) * vec3(lessThan(within, dashes)), vec3(1.0)));
}

// Whether this pixel is on a line that is `offset` from the straight one, and has this slope.
bool isOnCurve(float offset, float slope)
{
    return abs(linePlace.y - offset) <= lineWidth / 2.0 * sqrt(1.0 + slope * slope);
}

// Shape component, table 12.3. Lengths grow with the line's width.
bool isOnLine()
{
    if (linePart != 0)
        return linePart == 1 || length(linePlace) <= 1.0;
    float unit = (lineWidth + pixelScale) / 2.0;
    float at = linePlace.x / unit;
    float swing = breakLineSwing() * 0.9;
    switch (lineType) {
    case 2: return isOnDashes(at, vec3(10.0, 0.0, 0.0), 6.0);
    case 3: return isOnDashes(at, vec3(2.0, 0.0, 0.0), 3.0);
    case 4: return isOnDashes(at, vec3(10.0, 2.0, 0.0), 4.0);
    case 5: return isOnDashes(at, vec3(10.0, 2.0, 2.0), 4.0);
    case 9: return isOnDashes(at, vec3(4.0, 0.0, 0.0), 4.0); // Stitch.
    case 10: return isOnDashes(at, vec3(18.0, 4.0, 0.0), 3.0); // Chain.
    case 11: return isOnDashes(at, vec3(32.0, 6.0, 0.0), 4.0); // Centre.
    case 12: return isOnDashes(at, vec3(7.0, 0.0, 0.0), 3.0); // Hidden.
    case 13: return isOnDashes(at, vec3(28.0, 6.0, 6.0), 3.0); // Phantom.
    case 14: return isOnCurve(swing * sin(at / 4.0), swing / unit / 4.0 * cos(at / 4.0)); // As if by hand.
    case 15: { // Straight, with a zigzag now and then.
        float inZigzag = (mod(at, 48.0) - 24.0) / 3.0;
        bool isStraight = abs(inZigzag) > 2.0;
        return isOnCurve(isStraight ? 0.0 : swing * sign(inZigzag) * (1.0 - abs(abs(inZigzag) - 1.0)), isStraight ? 0.0 : swing / unit / 3.0);
    }
    default: return true;
    }
}

#endif

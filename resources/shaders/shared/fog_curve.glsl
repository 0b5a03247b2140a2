// VRML97, table 4.8: how much of the shape's own colour is left. As in X_ITE, the curve begins at `start`.
SHARED float fogCurve(float distance, float start, float range, bool isExponential)
{
    if (range <= 0.0F)
        return 1.0F;
    if (distance >= range)
        return 0.0F;
    if (distance <= start)
        return 1.0F;
    return isExponential ? exp((start - distance) / (range - distance)) : (range - distance) / (range - start);
}

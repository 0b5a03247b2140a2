// VRML97, table 4.8: how much of the shape's own colour is left.
SHARED float fogCurve(float distance, float range, bool isExponential)
{
    if (range <= 0.0F)
        return 1.0F;
    if (distance >= range)
        return 0.0F;
    return isExponential ? exp(-distance / (range - distance)) : (range - distance) / range;
}

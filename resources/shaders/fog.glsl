#if FOG

uniform vec3 fogColor;
uniform float fogRange;
uniform bool fogIsExponential;
uniform mat3 eyeToFog;
uniform bool fogDepthsAreDistances;

// Environmental effects component, 24.4.2 and 24.4.3: the true distance in the fog's own frame, unless FogCoordinate gives one.
float fogDistance()
{
#if FOG_DEPTHS
    return fogDepthsAreDistances ? vertex.fogDepth : vertex.fogDepth * fogRange;
#else
    return length(eyeToFog * vertex.position);
#endif
}

// VRML97, table 4.8: how much of the shape's own colour is left.
float fogInterpolant(float distance)
{
    if (fogRange <= 0.0)
        return 1.0;
    if (distance >= fogRange)
        return 0.0;
    return fogIsExponential ? exp(-distance / (fogRange - distance)) : (fogRange - distance) / fogRange;
}

#endif

#if FOG

uniform vec3 fogColor;
uniform float fogStart;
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

#include "shared/fog_curve.glsl"

float fogInterpolant(float distance)
{
    // X_ITE applies no start to the depths of a FogCoordinate.
    return fogCurve(distance, FOG_DEPTHS == 0 ? fogStart : 0.0, fogRange, fogIsExponential);
}

#endif

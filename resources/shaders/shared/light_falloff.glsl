// The light that reaches this point from one source.
struct Incoming {
    vec3 direction; // Towards the light.
    vec3 direct;
    vec3 ambient;
};

// VRML97, 4.14.4.
SHARED float attenuationAt(float distance, vec3 terms, float radius)
{
    return distance > radius ? 0.0F : 1.0F / max(dot(terms, vec3(1.0F, distance, distance * distance)), 1.0F);
}

// VRML97, table 4.7.
SHARED float spotFactor(float angle, float beamWidth, float cutOffAngle)
{
    return angle >= cutOffAngle ? 0.0F : angle <= beamWidth ? 1.0F : (angle - cutOffAngle) / (beamWidth - cutOffAngle);
}

// The share of a point or spot light that reaches an offset from it, in the light's own frame. A spot shines along `axis`.
SHARED float falloffAt(vec3 offset, vec3 terms, float radius, bool isSpot, vec3 axis, float beamWidth, float cutOffAngle)
{
    float share = attenuationAt(length(offset), terms, radius);
    return isSpot ? share * spotFactor(atan(length(cross(offset, axis)), dot(offset, axis)), beamWidth, cutOffAngle) : share;
}

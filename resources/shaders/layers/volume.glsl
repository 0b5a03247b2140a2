// KHR_materials_volume. The thickness is in the shape's own coordinates, and the attenuation distance in the world's.

// The optical depth of a unit of length, in glass that tints white light to a colour over a distance.
SHARED vec3 absorptionOf(vec3 color, float colorDistance)
{
    return -log(max(color, 1e-30F)) / max(colorDistance, 1e-30F);
}

// Beer's law.
SHARED vec3 attenuated(vec3 color, float colorDistance, float distance)
{
    return exp(-absorptionOf(color, colorDistance) * distance);
}

#if IS_GLSL
uniform mat4 modelToEye;
uniform float eyeScale; // A length in eye space, over the same in the world.

void prepareVolume(inout Surface surface, vec3 eye)
{
    surface.depth = surface.thickness * length(normalize(vertex.normal) * mat3(modelToEye));
    surface.transmittance = attenuated(surface.attenuationColor, surface.attenuationDistance, surface.depth / eyeScale);
}
#endif

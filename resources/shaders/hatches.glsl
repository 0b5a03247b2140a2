#if HATCHES

#include "shared/hatch_patterns.glsl"

uniform bool isFilled;
uniform int hatchStyle;
uniform vec3 hatchColor;

bool isHatched()
{
    return isInHatch(hatchStyle, floor(gl_FragCoord.xy / pixelScale));
}

#endif

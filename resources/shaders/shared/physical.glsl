// What the layers of a physical material work on. physical_sum.glsl calls them, and sums the result.

// How one light meets the surface.
struct Ray {
    vec3 direction; // Towards the light.
    vec3 halfway; // Between the eye and the light, or its mirror image if it is behind the surface.
    float front; // The cosine to the normal, or 0 from behind.
    float back; // The same for the other side.
};

// A surface's response to one light, split into the terms that layers change.
struct Response {
    vec3 body; // What comes out of a non-metal: scattered, or let through.
    vec3 mirrored; // What a perfect metal would give back.
    vec3 dielectricShare; // The share of `mirrored` that a non-metal gives back.
    vec3 metalShare;
    vec3 coat; // What layers on top add.
    float uncovered; // The share of the other terms that those layers let through.
};

// A surface's response to light from all around: how much of the light that each lobe gathers reaches the eye.
struct Lobes {
    vec3 diffuse;
    vec3 translucent; // Diffuse light from the other side.
    vec3 transmitted; // What is seen through glass.
    vec3 specular; // lobesOf fills this in last, from the two shares.
    vec3 sheen;
    float coat;
    vec3 dielectricShare; // The share that a non-metal mirrors.
    vec3 metalShare;
    float uncovered; // The share that the sheen and the coat let through.
};

// Lambert's BRDF, less what the surface has mirrored on the way in.
SHARED vec3 diffuseLobe(vec3 color)
{
    return color * (1.0F - DIELECTRIC_REFLECTANCE) / PI;
}

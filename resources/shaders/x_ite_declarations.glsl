// What X_ITE declares for a scene's own shaders, one to a line. A shader gets the lines whose names it uses.
#define x3d_None 0
#define x3d_NoneLight 0
#define x3d_DirectionalLight 1
#define x3d_PointLight 2
#define x3d_SpotLight 3
#define x3d_MaxLights 8
#define x3d_MaxTextures 4
#define x3d_NoneFog 0
#define x3d_LinearFog 1
#define x3d_ExponentialFog 2
struct x3d_MaterialParameters { highp float ambientIntensity, shininess, occlusionStrength, normalScale, transparency; highp vec3 diffuseColor, specularColor, emissiveColor; };
struct x3d_UnlitMaterialParameters { highp vec3 emissiveColor; highp float normalScale, transparency; };
struct x3d_PhysicalMaterialParameters { highp vec3 baseColor, emissiveColor; highp float metallic, roughness, occlusionStrength, normalScale, transparency; };
struct x3d_LightSourceParameters { highp int type; highp vec3 color, attenuation, location, direction; highp float intensity, ambientIntensity, radius, beamWidth, cutOffAngle; highp mat3 matrix; };
struct x3d_FogParameters { highp int type; highp vec3 color; highp float visibilityStart, visibilityRange; highp mat3 matrix; };

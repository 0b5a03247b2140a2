#include "render/passes/x_ite_uniforms.h"

#include "core/base/resource.h"
#include "core/base/text.h"
#include "core/geometry/normals.h"

#include <algorithm>

namespace patina {
namespace {

/// As x3d_MaxLights in x_ite_declarations.glsl.
constexpr std::size_t maxXiteLights = 8;

/// Where declarations may stand: after #version and #extension, and outside any #if.
std::size_t endOfDirectives(std::string_view code)
{
    std::size_t end = 0;
    int depth = 0;
    const std::size_t version = code.find("#version");
    for (std::size_t at = version == std::string_view::npos ? 0 : version; at < code.size();) {
        const std::size_t next = std::min(code.find('\n', at), code.size() - 1) + 1;
        const std::string_view line = trimmed(code.substr(at, next - at));
        if ((!line.empty() && !line.starts_with('#') && !line.starts_with("//")) || line.ends_with('\\'))
            break;
        depth += line.starts_with("#if") ? 1 : line.starts_with("#endif") ? -1 : 0;
        end = depth == 0 ? next : end;
        at = next;
    }
    return end;
}

float brightestChannel(glm::vec3 color)
{
    return std::max({color.r, color.g, color.b});
}

} // namespace

std::string withXiteDeclarations(const std::string& code)
{
    const std::string all = readResource("shaders/x_ite_declarations.glsl");
    std::string wanted;
    for (const std::string_view line : lines(all)) {
        const std::vector<std::string_view> parts = words(line);
        if (parts.size() > 2 && parts[0] != "//" && code.find(parts[1]) != std::string::npos &&
            code.find(concat(parts[0], ' ', parts[1])) == std::string::npos)
            wanted += concat(line, '\n');
    }
    if (wanted.empty())
        return code;
    const std::string_view head = std::string_view(code).substr(0, endOfDirectives(code));
    return concat(head, wanted, "#line ", std::ranges::count(head, '\n') + 1, '\n', code.substr(head.size()));
}

void setXiteMaterial(Program& program, const ResolvedAppearance& appearance)
{
    const Surface& surface = appearance.front;
    const glm::vec3 color = surface.color;
    program.set("x3d_Material.diffuseColor", color);
    program.set("x3d_Material.baseColor", color);
    program.set("x3d_Material.emissiveColor",
                appearance.shading == Shading::Unlit ? color : surface.vec3("emissiveColor"));
    program.set("x3d_Material.specularColor", surface.vec3("specularColor"));
    program.set("x3d_Material.ambientIntensity", surface.real("ambientIntensity"));
    program.set("x3d_Material.shininess", surface.real("shininess"));
    program.set("x3d_Material.metallic", surface.real("metallic"));
    program.set("x3d_Material.roughness", surface.real("roughness"));
    program.set("x3d_Material.occlusionStrength", surface.real("occlusionStrength"));
    program.set("x3d_Material.normalScale", surface.real("normalScale"));
    program.set("x3d_Material.transparency", 1 - surface.color.a);
    // The name that earlier versions of X_ITE had, and that it still takes.
    program.set("x3d_FrontMaterial.diffuseColor", color);
    program.set("x3d_FrontMaterial.emissiveColor", surface.vec3("emissiveColor"));
    program.set("x3d_FrontMaterial.specularColor", surface.vec3("specularColor"));
    program.set("x3d_FrontMaterial.ambientIntensity", surface.real("ambientIntensity"));
    program.set("x3d_FrontMaterial.shininess", surface.real("shininess"));
    program.set("x3d_FrontMaterial.transparency", 1 - surface.color.a);
}

void setXiteLights(Gl& gl, Program& program, const LightingState& lightingState)
{
    program.set("x3d_NumLights", static_cast<int>(std::min(lightingState.lightCount(), maxXiteLights)));
    for (std::size_t i = 0; i < maxXiteLights; ++i) {
        const auto member = [&](const char* name) { return program.locate(concat("x3d_LightSource[", i, "].", name)); };
        const auto setVector = [&](const char* name, glm::vec3 value) { gl.glUniform3fv(member(name), 1, &value.x); };
        // See lights.glsl for the layout. An unused element is dark, and has the type 0.
        std::array<glm::vec4, LightingState::vectorsPerLight> light{};
        const bool exists = i < lightingState.lightCount();
        if (exists)
            std::copy_n(&lightingState.lights[i * light.size()], light.size(), light.begin());
        const bool isPlaced = light[0].a > 0;
        const glm::mat3 fromEye = isPlaced ? glm::mat3(light[5], light[6], light[7]) : glm::mat3(1);
        // The colour is packed with each intensity, and only those products count.
        const glm::vec3 color = light[0] + light[1];
        gl.glUniform1i(member("type"), exists ? static_cast<int>(light[0].a) + 1 : 0);
        setVector("color", color / std::max(brightestChannel(color), 1e-9F));
        gl.glUniform1f(member("intensity"), brightestChannel(light[0]));
        gl.glUniform1f(member("ambientIntensity"), brightestChannel(light[1]));
        setVector("direction", unitOrZero(glm::inverse(fromEye) * glm::vec3(light[2])));
        setVector("attenuation", isPlaced ? glm::vec3(light[3]) : glm::vec3(1, 0, 0));
        setVector("location", light[4]);
        gl.glUniform1f(member("radius"), isPlaced ? light[1].a : -1);
        gl.glUniform1f(member("beamWidth"), light[2].a);
        gl.glUniform1f(member("cutOffAngle"), light[3].a);
        gl.glUniformMatrix3fv(member("matrix"), 1, GL_FALSE, &fromEye[0].x);
    }
}

void setXiteFog(Program& program, const LightingState& lightingState)
{
    const LightingState::Fog fog =
        lightingState.fog.value_or(LightingState::Fog{glm::vec3(1), 0, 0, false, glm::mat3(1)});
    program.set("x3d_Fog.type", fog.range <= 0 ? 0 : fog.exponential ? 2 : 1);
    program.set("x3d_Fog.color", fog.color);
    program.set("x3d_Fog.visibilityStart", fog.start);
    program.set("x3d_Fog.visibilityRange", fog.range);
    program.set("x3d_Fog.matrix", fog.fromEye);
}

} // namespace patina

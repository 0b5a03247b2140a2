#include "core/exchange/xml3d/xml3d_shaders.h"

#include "core/assets/image.h"
#include "core/assets/url_resolver.h"
#include "core/base/text.h"
#include "core/base/translation.h"

#include <glm/gtc/type_ptr.hpp>

namespace patina {
namespace {

/// Phong's highlight goes by the angle to the mirrored ray, and Blinn's, which X3D has, by half of that. So Blinn's
/// exponent must be four times as large.
constexpr double blinnPerPhong = 4;

ImportedSampler samplerOf(const MarkupElement& texture)
{
    // XML3D 5 has one attribute for both directions, and one for both filters. It clamps unless it is told to repeat.
    const auto setting = [&](const char* own, const char* both, bool isFirst) {
        const QStringList words =
            texture.attribute(texture.attributes.contains(own) ? own : both).simplified().split(' ');
        return isFirst ? words.front() : words.back();
    };
    const auto boundary = [](const QString& word) { return word == "repeat" ? "REPEAT" : "CLAMP_TO_EDGE"; };
    ImportedSampler sampler{boundary(setting("wraps", "wrap", true)), boundary(setting("wrapt", "wrap", false))};
    if (setting("filtermag", "filter", false) == "nearest")
        sampler.enlarging = "NEAREST_PIXEL";
    if (const QString reducing = setting("filtermin", "filter", true); reducing == "nearest" || reducing == "linear")
        sampler.reducing = reducing == "nearest" ? "NEAREST_PIXEL" : "AVG_PIXEL";
    return sampler;
}

class ShaderConverter {
public:
    ShaderConverter(const Xml3dValues& values, const QString& folder, ImportedTextures& textures, ImportLosses& losses)
        : m_values(values), m_folder(folder), m_textures(textures), m_losses(losses)
    {
    }

    Xml3dShading convert(const QString& kind)
    {
        const bool isFlat = kind == "flat" || kind == "matte";
        Xml3dShading shading{ImportedAppearance(Node::make(isFlat ? Id("UnlitMaterial") : Id("Material")))};
        shading.usesVertexColors = m_values.get("useVertexColor", {0}).front() != 0;
        shading.castsShadow = m_values.get("castShadow", {1}).front() == 0;
        shading.tint = color("diffuseColor", glm::dvec3(1));
        if (isFlat) {
            // From version 5 on it is the diffuse colour that is shown.
            shading.tint = color("emissiveColor", shading.tint);
            setUnlessDefault(shading.appearance.material(), "emissiveColor", rgbValue(shading.tint));
        } else {
            addDiffuse(shading);
        }
        if (kind == "diffuse" && shading.appearance.node->child("texture"))
            shading.appearance.node->set("alphaMode", Value::ofString("OPAQUE"));
        else if (!isFlat && kind != "diffuse")
            addPhong(shading);
        for (const auto& [name, texture] : m_values.textures) {
            if (!m_used.contains(name))
                m_losses.insert(trMessage("a shader's texture \"%1\" is not imported", name));
        }
        return shading;
    }

private:
    glm::dvec3 color(const char* name, glm::dvec3 otherwise) const
    {
        return glm::make_vec3(m_values.get(name, {otherwise.r, otherwise.g, otherwise.b}).data());
    }

    /// Adds a map, and returns the image's file if that is on this computer.
    QString addMap(Xml3dShading& shading, Id slot)
    {
        Node& material = shading.appearance.material();
        const QString name = QString::fromStdString(material.requiredField(slot).name);
        m_used.insert(name);
        const auto given = m_values.textures.find(name);
        if (given == m_values.textures.end() || (slot == Id("diffuseTexture") && shading.usesVertexColors))
            return {};
        const MarkupElement& texture = *given->second.element;
        const MarkupElement* image = texture.find("img");
        if (!image) {
            m_losses.insert(texture.find("video") ? trMessage("video textures are not imported")
                                                  : trMessage("a texture that has no img is not imported"));
            return {};
        }
        QString file = Xml3dFiles::localFile(given->second, image->attribute("src"));
        const std::string url = file.isEmpty() ? image->attribute("src").toStdString() : urlOfFile(file, m_folder);
        shading.appearance.addMap(material, *textureSlotOf(material.type(), slot),
                                  m_textures.at(url, samplerOf(texture)), {});
        return file;
    }

    void addDiffuse(Xml3dShading& shading)
    {
        Node& material = shading.appearance.material();
        setUnlessDefault(material, "diffuseColor", rgbValue(shading.tint));
        // X3D's ambient term always has the diffuse colour. XML3D's needs no light, so an emission can stand for it.
        const glm::dvec3 ambient = color("ambientColor", glm::dvec3(0));
        setUnlessDefault(material, "emissiveColor",
                         rgbValue(color("emissiveColor", color("emissionColor", glm::dvec3(0))) + ambient));
        setUnlessDefault(material, "ambientIntensity", fractionsValue(m_values.get("ambientIntensity", {0})));
        shading.hasAmbient = ambient != glm::dvec3(0) || material.real("ambientIntensity") > 0;
        m_diffuseFile = addMap(shading, "diffuseTexture");
        addMap(shading, "emissiveTexture");
    }

    void addPhong(Xml3dShading& shading)
    {
        Node& material = shading.appearance.material();
        const glm::dvec3 specular = color("specularColor", glm::dvec3(0));
        const double shininess = m_values.get("shininess", {0.2}).front() * blinnPerPhong;
        setUnlessDefault(material, "specularColor", rgbValue(specular));
        setUnlessDefault(material, "shininess", fractionsValue({shininess}));
        if (shininess > 1 && specular != glm::dvec3(0))
            m_losses.insert(
                trMessage("a shininess above 0.25 is reduced, because X3D cannot make so narrow a highlight"));
        addMap(shading, "specularTexture");
        // A texture's alpha, where it has any, takes the place of the transparency.
        if (m_diffuseFile.isEmpty() || !QImage(m_diffuseFile).hasAlphaChannel())
            setUnlessDefault(material, "transparency",
                             fractionsValue(m_values.get("transparency", {1 - m_values.get("opacity", {1}).front()})));

        const glm::dvec3 reflection = color("reflectionColor", glm::dvec3(0));
        if (reflection == glm::dvec3(0))
            return;
        // A reflection is added whatever the lights do, as an emission is.
        if (material.isSet("emissiveColor") || material.child("emissiveTexture"))
            m_losses.insert(trMessage("a mirror keeps its reflection, but not its emissive or ambient colour"));
        const NodePtr surroundings = Node::make("GeneratedCubeMapTexture");
        surroundings->set("update", Value::ofString("ALWAYS"));
        material.set("emissiveColor", rgbValue(reflection));
        material.set("emissiveTexture", Value::ofNode(surroundings));
        material.set("emissiveTextureMapping", Value::ofString(std::string(mirrorMapping)));
        shading.isMirror = true;
    }

    const Xml3dValues& m_values;
    const QString& m_folder;
    ImportedTextures& m_textures;
    ImportLosses& m_losses;
    std::set<QString> m_used;
    QString m_diffuseFile;
};

} // namespace

bool isShaderParameter(const QString& name)
{
    return name.endsWith("Color") || name.endsWith("Texture") ||
           QStringList{"ambientIntensity", "shininess", "transparency", "opacity", "castShadow"}.contains(name);
}

Xml3dShading xml3dShadingOf(const Xml3dPlace& shader, const Xml3dValues& values, const QString& folder,
                            ImportedTextures& textures, ImportLosses& losses)
{
    const QString urn =
        shader.element ? shader.element->attribute("script") + shader.element->attribute("model") : "flat";
    const QString kind = urn.section(':', -1);
    if (!QStringList{"flat", "matte", "diffuse", "phong"}.contains(kind))
        losses.insert(trMessage("the shader \"%1\" is not run; phong is used instead", urn));
    Xml3dShading shading = ShaderConverter(values, folder, textures, losses).convert(kind);
    shading.appearance.material().setName(shader.element ? shader.element->attribute("id").toStdString() : "");
    return shading;
}

} // namespace patina

#include "core/exchange/xml3d/xml3d_import.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/xml3d/xml3d_assets.h"
#include "core/exchange/xml3d/xml3d_meshes.h"
#include "core/exchange/xml3d/xml3d_page.h"

#include <QFileInfo>

#include <glm/gtc/type_ptr.hpp>

namespace patina {
namespace {

/// XML3D's ambient term needs no light, but X3D's does.
NodePtr ambientLight()
{
    NodePtr light = Node::make("DirectionalLight");
    light->setName("Ambient");
    // X_ITE treats a light with an intensity of 0 as off.
    light->set("intensity", Value::ofReal(0.001));
    light->set("ambientIntensity", Value::ofReal(1));
    light->set("global", Value::ofBool(true));
    return light;
}

NodePtr placed(const glm::dmat4& matrix, const QString& name, Value::Nodes children, bool isVisible)
{
    std::erase(children, nullptr);
    NodePtr transform = transformOf(matrix);
    transform->setName(name.toStdString());
    setUnlessDefault(*transform, "children", Value(std::move(children)));
    setUnlessDefault(*transform, "visible", Value::ofBool(isVisible));
    return transform;
}

class Xml3dConverter {
public:
    explicit Xml3dConverter(ImportedModel& model)
        : m_model(model), m_losses(model.losses), m_path(QFileInfo(model.path).absoluteFilePath()), m_files(m_losses)
    {
    }

    void run()
    {
        const MarkupElement& page = m_files.page(m_path);
        const Xml3dPlace root{page.find("xml3d"), m_path};
        if (!root.element)
            throw FileError(m_path, {}, trMessage("the page has no xml3d element"));
        reportPageLosses(page, m_losses);
        m_activeView = m_files.follow(root, root.element->attribute("view").isEmpty() ? "activeview" : "view").element;
        Value::Nodes shown = childrenOf(root, {}, glm::dmat4(1));
        // A file that only holds assets for pages to use is opened to see them.
        if (const MarkupElement* asset = shown.empty() ? root.element->find("asset") : nullptr) {
            shown = modelOf({asset, m_path}, {});
            m_losses.insert(trMessage("the file has no scene, so its first asset is shown"));
        }

        Value::Nodes& nodes = m_model.nodes = {backgroundOf(page, *root.element)};
        if (m_hasLights || m_hasAmbient)
            nodes.emplace_back(Node::make("NavigationInfo"))->set("headlight", Value::ofBool(false));
        if (m_hasAmbient)
            nodes.push_back(ambientLight());
        nodes.insert(nodes.end(), shown.begin(), shown.end());
        m_model.sideFiles = m_files.filesRead();
    }

private:
    Value::Nodes childrenOf(const Xml3dPlace& parent, const Xml3dPlace& inherited, const glm::dmat4& toWorld)
    {
        static const QStringList drawn{"group", "mesh", "model", "light", "view"};
        // These elements are only definitions that other elements refer to.
        static const QStringList definitions{"defs",   "transform", "data",        "dataflow", "proto",
                                             "shader", "material",  "lightshader", "asset",    "script"};
        Value::Nodes nodes;
        for (const MarkupElement& child : parent.element->children) {
            if (drawn.contains(child.name))
                nodes.push_back(convert({&child, parent.file}, inherited, toWorld));
            else if (!definitions.contains(child.name))
                m_losses.insert(trMessage("the element %1 is not imported", child.name));
        }
        std::erase(nodes, nullptr);
        return nodes;
    }

    NodePtr convert(const Xml3dPlace& place, const Xml3dPlace& inherited, const glm::dmat4& parentToWorld)
    {
        const MarkupElement& element = *place.element;
        const glm::dmat4 matrix = m_files.matrixOf(place);
        const glm::dmat4 toWorld = parentToWorld * matrix;
        if (element.name == "view") {
            addView(place, toWorld);
            return nullptr;
        }
        const Xml3dPlace own = m_files.materialOf(place);
        const Xml3dPlace& shader = own.element ? own : inherited;
        return placed(matrix, element.attribute("id"),
                      element.name == "group"   ? childrenOf(place, shader, toWorld)
                      : element.name == "light" ? Value::Nodes{lightOf(place, own, toWorld)}
                                                : shapesOf(place, shader),
                      element.attribute("visible") != "false" && element.style("display") != "none");
    }

    /// Meshes and models that only name the same source share their shapes.
    const Value::Nodes& shapesOf(const Xml3dPlace& place, const Xml3dPlace& shader)
    {
        const MarkupElement& element = *place.element;
        const QString type = element.attribute("type").toLower();
        const QString source = element.children.empty() ? element.attribute("src") : QString();
        Value::Nodes& shapes =
            m_shapes[{type + ' ' + source + ' ' + element.attribute("material") + element.attribute("shader"),
                      source.isEmpty() ? &element : shader.element}];
        if (shapes.empty())
            shapes = element.name == "model" ? modelOf(place, shader)
                                             : Value::Nodes{shapeOf(type, m_files.valuesOf(place), shader)};
        return shapes;
    }

    Value::Nodes modelOf(const Xml3dPlace& place, const Xml3dPlace& shader)
    {
        Value::Nodes nodes;
        for (const Xml3dAssetMesh& mesh : meshesOfModel(place, m_files, m_losses))
            nodes.push_back(
                placed(mesh.matrix, mesh.name,
                       {shapeOf(mesh.type.toLower(), mesh.values, mesh.material.element ? mesh.material : shader)},
                       mesh.isVisible));
        return nodes;
    }

    NodePtr shapeOf(const QString& type, const Xml3dValues& values, const Xml3dPlace& shader)
    {
        Xml3dValues overrides{{}, values.textures};
        std::ranges::copy_if(values.numbers, std::inserter(overrides.numbers, overrides.numbers.end()),
                             [](const auto& entry) { return isShaderParameter(entry.first); });
        // X3D lights lines and points only by normals, and XML3D's shaders then show their colour.
        const bool isSurface = !type.startsWith("line") && type != "points";
        const bool isUnlit = !isSurface && values.list("normal").empty();
        const auto shading = [&] {
            Xml3dValues all = m_files.valuesOf(shader);
            all.add(overrides);
            if (!isSurface)
                all.numbers.erase("reflectionColor");
            if (isUnlit && all.get("emissiveColor", {0, 0, 0}) == Value::Reals(3))
                all.numbers["emissiveColor"] = all.get("diffuseColor", {1, 1, 1});
            Xml3dShading made = xml3dShadingOf(shader, all, QFileInfo(m_path).path(), m_textures, m_losses);
            m_hasAmbient = m_hasAmbient || made.hasAmbient;
            return made;
        };
        if (!isSurface || !overrides.numbers.empty() || !overrides.textures.empty())
            return xml3dShapeOf(type, values, shading(), m_losses);
        if (!m_shadings.contains(shader.element))
            m_shadings.emplace(shader.element, shading());
        return xml3dShapeOf(type, values, m_shadings.at(shader.element), m_losses);
    }

    NodePtr lightOf(const Xml3dPlace& place, const Xml3dPlace& lightShader, const glm::dmat4& toWorld)
    {
        m_hasLights = true;
        const Xml3dPlace& source = lightShader.element ? lightShader : place;
        const Xml3dValues values = m_files.valuesOf(source);
        const QString kind =
            (source.element->attribute("script") + source.element->attribute("model")).section(':', -1);
        NodePtr light = Node::make(kind == "spot"    ? Id("SpotLight")
                                   : kind == "point" ? Id("PointLight")
                                                     : Id("DirectionalLight"));
        Value::Reals color = values.get("intensity", {1, 1, 1});
        const double strength = std::max(std::ranges::max(color), 1.0);
        for (double& channel : color)
            channel = std::max(channel / strength, 0.0);
        setUnlessDefault(*light, "color", floatsValue(color));
        setUnlessDefault(*light, "intensity",
                         floatsValue({strength * numbersIn(place.element->attribute("intensity") + " 1").front()}));
        setUnlessDefault(*light, "global", Value::ofBool(true));
        setUnlessDefault(*light, "shadows", Value::ofBool(values.get("castShadow", {0}).front() != 0));
        setUnlessDefault(*light, "on", Value::ofBool(values.get("on", {1}).front() != 0));
        if (!QStringList{"spot", "point", "directional", ""}.contains(kind))
            m_losses.insert(trMessage("a light of an unknown kind becomes a directional light"));
        if (light->field("direction"))
            setUnlessDefault(*light, "direction", floatsValue(values.get("direction", {0, 0, -1})));
        if (light->field("location")) {
            setUnlessDefault(*light, "location", floatsValue(values.get("position", {0, 0, 0})));
            setFalloff(*light, glm::make_vec3(values.get("attenuation", {0, 0, 1}).data()), endlessRange,
                       scaleOf(toWorld));
        }
        if (light->is(LightKind::Spot)) {
            const double angle =
                std::clamp(values.get("cutoffAngle", values.get("falloffAngle", {0.785398})).front(), 0.001, 1.57);
            light->set("cutOffAngle", floatsValue({angle}));
            light->set("beamWidth",
                       floatsValue({angle * std::clamp(1 - values.get("softness", {0}).front(), 0.001, 1.0)}));
        }
        return light;
    }

    /// Views go to the top of the scene, the active one first, since X3D starts with the first.
    void addView(const Xml3dPlace& place, const glm::dmat4& toWorld)
    {
        const NodePtr viewpoint = Node::make("Viewpoint");
        viewpoint->set("description", Value::ofString(place.element->attribute("id").toStdString()));
        Xml3dValues values = m_files.valuesOf(place);
        for (const QString name : {"position", "orientation", "fieldofview"})
            values.numbers[name] = numbersIn(place.element->attribute(name));
        viewpoint->set("position", floatsValue(values.get("position", {0, 0, 0})));
        setUnlessDefault(*viewpoint, "orientation", floatsValue(values.get("orientation", {0, 0, 1, 0})));
        viewpoint->set("fieldOfView",
                       floatsValue({std::clamp(values.get("fovVertical", values.get("fieldofview", {0.785398})).front(),
                                               0.001, 3.14)}));
        if (place.element->attributes.contains("projection") ||
            place.element->attribute("model").endsWith("projective") || !values.list("fovHorizontal").empty())
            m_losses.insert(trMessage("a view's own projection is not imported"));
        const NodePtr holder = transformOf(toWorld);
        holder->set("children", Value::ofNode(viewpoint));
        m_model.views.insert(place.element == m_activeView ? m_model.views.begin() : m_model.views.end(), holder);
    }

    ImportedModel& m_model;
    ImportLosses& m_losses;
    QString m_path;
    Xml3dFiles m_files;
    ImportedTextures m_textures;
    std::map<const MarkupElement*, Xml3dShading> m_shadings;
    std::map<std::pair<QString, const MarkupElement*>, Value::Nodes> m_shapes;
    const MarkupElement* m_activeView = nullptr;
    bool m_hasLights = false;
    bool m_hasAmbient = false;
};

} // namespace

void importXml3d(ImportedModel& model)
{
    Xml3dConverter(model).run();
}

} // namespace patina

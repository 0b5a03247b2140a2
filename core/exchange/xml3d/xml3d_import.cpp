#include "core/exchange/xml3d/xml3d_import.h"

#include "core/base/text.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/exchange/xml3d/xml3d_shapes.h"

#include <QColor>
#include <QFileInfo>
#include <QRegularExpression>

namespace patina {
namespace {

/// Null unless the element's own style gives a colour.
NodePtr backgroundOf(const MarkupElement& root)
{
    const QString css =
        QRegularExpression("background(?:-color)?\\s*:([^;]*)").match(root.attribute("style")).captured(1).trimmed();
    const Value::Reals levels = numbersIn(css.section('(', 1).section(')', 0, 0));
    const QColor color =
        levels.size() >= 3 ? QColor(qRound(levels[0]), qRound(levels[1]), qRound(levels[2])) : QColor::fromString(css);
    if (!color.isValid())
        return nullptr;
    NodePtr background = Node::make("Background");
    background->set("skyColor", Value(Value::Reals{roundedTo(3, color.redF()), roundedTo(3, color.greenF()),
                                                   roundedTo(3, color.blueF())}));
    return background;
}

class Xml3dConverter {
public:
    explicit Xml3dConverter(const QString& path) : m_path(QFileInfo(path).absoluteFilePath()), m_files(m_losses) {}

    Scene run()
    {
        const MarkupElement& page = m_files.page(m_path);
        const Xml3dPlace root{page.find({}, "xml3d"), m_path};
        if (!root.element)
            throw FileError(m_path, {}, "the page has no xml3d element");
        if (page.find({}, "script"))
            m_losses.insert("the page's scripts are not run");
        m_activeView = m_files.follow(root, root.element->attribute("view").isEmpty() ? "activeview" : "view").element;
        Value::Nodes nodes = childrenOf(root, {}, glm::dmat4(1));
        if (m_hasLights) {
            nodes.insert(nodes.begin(), Node::make("NavigationInfo"))->get()->set("headlight", Value::ofBool(false));
        }
        if (const NodePtr background = backgroundOf(*root.element))
            nodes.insert(nodes.begin(), background);
        nodes.insert(nodes.begin(), m_views.begin(), m_views.end());
        nodes.insert(nodes.begin() + std::ssize(m_views), framingViewpoint(m_bounds));
        Scene scene = finishedScene(std::move(nodes), m_losses, m_path);
        scene.sideFiles = m_files.filesRead();
        return scene;
    }

private:
    Value::Nodes childrenOf(const Xml3dPlace& parent, const Xml3dPlace& inherited, const glm::dmat4& toWorld)
    {
        Value::Nodes nodes;
        for (const MarkupElement& child : parent.element->children) {
            if (child.name == "model")
                m_losses.insert("model and asset elements are not carried over");
            if (const NodePtr node = convert({&child, parent.file}, inherited, toWorld))
                nodes.push_back(node);
        }
        return nodes;
    }

    NodePtr convert(const Xml3dPlace& place, Xml3dPlace shader, const glm::dmat4& parentToWorld)
    {
        const MarkupElement& element = *place.element;
        if (!QStringList{"group", "mesh", "light", "view"}.contains(element.name))
            return nullptr;
        const glm::dmat4 matrix = m_files.matrixOf(place);
        const glm::dmat4 toWorld = parentToWorld * matrix;
        if (element.name == "view") {
            addView(place, toWorld);
            return nullptr;
        }
        const Xml3dPlace own = m_files.follow(place, element.attribute("material").isEmpty() ? "shader" : "material");
        shader = own.element ? own : shader;
        Value::Nodes children = element.name == "group"  ? childrenOf(place, shader, toWorld)
                                : element.name == "mesh" ? Value::Nodes{meshOf(place, shader, toWorld)}
                                                         : Value::Nodes{lightOf(place, own)};
        std::erase(children, nullptr);
        NodePtr transform = transformOf(matrix);
        transform->setName(element.attribute("id").toStdString());
        setUnlessDefault(*transform, "children", Value(std::move(children)));
        setUnlessDefault(*transform, "visible", Value::ofBool(element.attribute("visible") != "false"));
        return transform;
    }

    NodePtr meshOf(const Xml3dPlace& place, const Xml3dPlace& shader, const glm::dmat4& toWorld)
    {
        if (!m_shadings.contains(shader.element))
            m_shadings[shader.element] =
                xml3dShadingOf(shader, m_files.valuesOf(shader), QFileInfo(m_path).path(), m_losses);
        const QString type = place.element->attribute("type").toLower();
        const QString source = place.element->children.empty() ? place.element->attribute("src") : QString();
        NodePtr& shared = m_shapes[{type + ' ' + source, source.isEmpty() ? place.element : shader.element}];
        if (!shared)
            shared = xml3dShapeOf(type, m_files.valuesOf(place), m_shadings[shader.element], m_losses);
        const Value points = shared ? shared->child("geometry")->child("coord")->value("point") : Value();
        for (std::size_t i = 0; i < points.size(); i += 3)
            m_bounds.add(
                glm::vec3(toWorld * glm::dvec4(points.reals()[i], points.reals()[i + 1], points.reals()[i + 2], 1)));
        return shared;
    }

    NodePtr lightOf(const Xml3dPlace& place, const Xml3dPlace& lightShader)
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
        if (light->field("direction"))
            setUnlessDefault(*light, "direction", floatsValue(values.get("direction", {0, 0, -1})));
        if (light->field("location")) {
            setUnlessDefault(*light, "location", floatsValue(values.get("position", {0, 0, 0})));
            light->set("attenuation", floatsValue(values.get("attenuation", {0, 0, 1})));
            light->set("radius", Value::ofReal(1e6));
        }
        if (light->is("SpotLight")) {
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
        const NodePtr holder = transformOf(toWorld);
        holder->set("children", Value::ofNode(viewpoint));
        m_views.insert(place.element == m_activeView ? m_views.begin() : m_views.end(), holder);
    }

    QString m_path;
    ImportLosses m_losses;
    Xml3dFiles m_files;
    std::map<const MarkupElement*, Xml3dShading> m_shadings;
    std::map<std::pair<QString, const MarkupElement*>, NodePtr> m_shapes;
    Value::Nodes m_views;
    const MarkupElement* m_activeView = nullptr;
    Box m_bounds;
    bool m_hasLights = false;
};

} // namespace

Scene importXml3d(const QString& path)
{
    return Xml3dConverter(path).run();
}

bool isXml3dFile(const QString& path)
{
    const QString suffix = QFileInfo(path).suffix().toLower();
    QFile file(path);
    return QStringList{"html", "htm", "xhtml", "xml", "xml3d"}.contains(suffix) && file.open(QIODevice::ReadOnly) &&
           file.readAll().toLower().contains("<xml3d");
}

} // namespace patina

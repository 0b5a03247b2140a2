#include "core/exchange/shared/imported_scene.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/components.h"
#include "core/edit/structure/upright.h"
#include "core/evaluate/traversal.h"
#include "core/evaluate/view_depth.h"
#include "core/exchange/shared/flat_matrix.h"
#include "core/exchange/shared/portable_shapes.h"
#include "core/geometry/box.h"
#include "core/geometry/decomposition.h"
#include "core/scene/graph.h"
#include "core/scene/names.h"

#include <numbers>

namespace patina {
namespace {

/// Keeps the letters and digits of any script, as far as XML names allow them.
std::string legalName(std::string_view given)
{
    std::string name;
    for (const char32_t c : QString::fromUtf8(given.data(), std::ssize(given)).toUcs4()) {
        const bool isLatin1Symbol = c > 0x7F && c < 0xC0;
        const bool mayStart = QChar::isLetter(c) && !isLatin1Symbol;
        const bool mayFollow = QChar::isDigit(c) || QChar::isMark(c);
        if (name.empty() && mayFollow)
            name += '_';
        appendUtf8(name, mayStart || mayFollow ? c : U'_');
    }
    return classicName(name);
}

/// Makes the names legal and unique, and gives one to whatever is shared or routed.
void nameNodes(Node& content, const std::vector<ImportedModel::Route>& routes)
{
    NodeMap<int> uses;
    const std::vector<Node*> nodes = nodesInScope(content);
    for (const Node* node : nodes)
        node->forEachChild([&](const Field&, const NodePtr& child) { ++uses[child.get()]; });
    for (const ImportedModel::Route& route : routes)
        uses[route.from.get()] = uses[route.to.get()] = 2;
    // Thousands of nodes may have the same name, so the last number used for each name is remembered.
    std::unordered_map<std::string, int> lastNumbers;
    for (Node* node : nodes) {
        if (node->name().empty() && uses[node] < 2)
            continue;
        const std::string wanted = legalName(node->title());
        std::string name = wanted;
        while (!lastNumbers.try_emplace(name, 1).second)
            name = concat(wanted, '_', ++lastNumbers[wanted]);
        node->setName(name);
    }
}

NodePtr routeStatement(const ImportedModel::Route& route)
{
    NodePtr statement = Node::make("ROUTE");
    statement->set("fromNode", Value::ofString(route.from->name()));
    statement->set("fromField", Value::ofString(route.from->requiredField(route.fromField).name));
    statement->set("toNode", Value::ofString(route.to->name()));
    statement->set("toField", Value::ofString(route.to->requiredField(route.toField).name));
    return statement;
}

/// Walks a model as it is drawn. Throws FileError if that is more than a scene may hold.
class BoundsFinder {
public:
    explicit BoundsFinder(QString path) : m_path(std::move(path)) {}

    void add(Node& root)
    {
        Traversal().walk(root, [this](Node& node, const Placement& placement, std::size_t depth) {
            checkNesting(depth, m_path);
            if (++m_count > limits::instances)
                throw FileError(m_path, {},
                                trMessage("the model has more than the limit of %1 nodes", limits::instances));
            if (placement.hidden)
                return Traversal::Next::SkipChildren;
            if (node.is(NodeRole::Shape))
                m_bounds.add(m_shapes.emplace_back(boxOf(*node.child("geometry")).transformed(placement.world)));
            else if (node.is(NodeRole::Viewpoint))
                m_viewpoints.emplace_back(&node, placement.world);
            else if (node.is(NodeRole::Light) && node.field("attenuation"))
                m_lights.emplace_back(&node, placement.world);
            m_hasInlines = m_hasInlines || node.is(NodeRole::Inline);
            return Traversal::Next::Children;
        });
    }

    const Box& bounds() const { return m_bounds; }
    bool hasInlines() const { return m_hasInlines; }

    /// Returns how near and how far the shapes may be from any viewpoint, in that viewpoint's units.
    DepthRange depths() const
    {
        DepthRange depths;
        for (const auto& [viewpoint, toWorld] : m_viewpoints) {
            const glm::vec3 eye = toWorld * glm::vec4(viewpoint->vec3("position"), 1);
            const auto scale = static_cast<float>(scaleOf(toWorld));
            for (const Box& shape : m_shapes) {
                // A camera inside a shape's box, such as a room's, is taken to be a tenth of its radius from it.
                const float away =
                    std::max(glm::distance(eye, glm::clamp(eye, shape.low, shape.high)), shape.radius() / 10);
                if (!shape.isEmpty() && std::isnormal(away))
                    depths.nearest = std::min(depths.nearest, away / scale);
            }
            if (!m_bounds.isEmpty())
                depths.farthest =
                    std::max(depths.farthest, (glm::distance(eye, m_bounds.center()) + m_bounds.radius()) / scale);
        }
        return depths;
    }

    /// Unlike the model formats, X3D never lets attenuation strengthen a light. Where a shape could be near enough for
    /// that, intensity and attenuation are both multiplied, which changes nothing else.
    void unclampLights() const
    {
        for (const auto& [light, toWorld] : m_bounds.isEmpty() ? PlacedNodes() : m_lights) {
            const glm::vec3 at = toWorld * glm::vec4(light->vec3("location"), 1);
            const double nearest =
                std::max(glm::distance(at, glm::clamp(at, m_bounds.low, m_bounds.high)), m_bounds.radius() / 20) /
                scaleOf(toWorld);
            const Value::Reals& terms = light->reals("attenuation");
            const double divisor = terms[0] + terms[1] * nearest + terms[2] * nearest * nearest;
            if (std::isnan(divisor) || divisor < 1e-20 || divisor > 0.999)
                continue;
            const double factor = std::pow(10, std::ceil(-std::log10(divisor)));
            light->set("intensity", floatsValue({light->reals("intensity").front() * factor}));
            light->set("attenuation", floatsValue({terms[0] * factor, terms[1] * factor, terms[2] * factor}));
        }
    }

private:
    using PlacedNodes = std::vector<std::pair<Node*, glm::mat4>>;

    /// Returns the box of a primitive solid or a Text. A Text's box is a guess, because measuring it would need fonts.
    static Box boxOfSolid(const Node& geometry)
    {
        const float radius = geometry.real("radius") + geometry.real("bottomRadius");
        glm::vec3 half(radius, geometry.field("height") ? geometry.real("height") / 2 : radius, radius);
        half += geometry.vec3("size") / 2.F;
        for (const std::string& line : geometry.strings("string")) {
            const float size = geometry.child("fontStyle")->real("size");
            half = {std::max(half.x, size * static_cast<float>(line.size()) / 2), half.y + size, 0};
        }
        Box box;
        box.add(-half);
        box.add(half);
        return box;
    }

    Box boxOf(const Node& geometry)
    {
        if (!geometry.child("coord"))
            return boxOfSolid(geometry);
        const Node& coordinate = *geometry.child("coord");
        const auto [entry, isNew] = m_boxes.try_emplace(&coordinate);
        const Value::Reals& points = coordinate.reals("point");
        for (std::size_t i = 0; isNew && i < points.size(); i += 3)
            entry->second.add(glm::vec3(points[i], points[i + 1], points[i + 2]));
        return entry->second;
    }

    QString m_path;
    std::size_t m_count = 0;
    std::unordered_map<const Node*, Box> m_boxes;
    Box m_bounds;
    bool m_hasInlines = false;
    std::vector<Box> m_shapes;
    PlacedNodes m_lights;
    PlacedNodes m_viewpoints;
};

NodePtr framingViewpoint(const Box& bounds)
{
    NodePtr viewpoint = Node::make("Viewpoint");
    viewpoint->set("description", Value::ofString(std::string(wholeModelView)));
    if (std::isnormal(bounds.radius())) {
        const glm::vec3 middle = bounds.center();
        viewpoint->set("position",
                       floatsValue({middle.x, middle.y, middle.z + bounds.radius() / std::sin(std::numbers::pi / 8)}));
        setUnlessDefault(*viewpoint, "centerOfRotation", floatsValue({middle.x, middle.y, middle.z}));
    }
    return viewpoint;
}

/// X_ITE's near plane is at half the avatar's radius, which suits a model of some metres. A much smaller model would be
/// cut off, and a much larger one would flicker, so the avatar takes the model's scale. Unlike a Viewpoint's
/// nearDistance, the avatar's size exists in every version of X3D and in VRML97.
void addClipPlanes(Value::Nodes& nodes, const DepthRange& depths)
{
    const DepthRange usual = clipPlanesInXite(nullptr, nullptr);
    // An OrthoViewpoint sees only a tenth as far.
    const bool isFar = depths.farthest > usual.farthest / 20;
    if (!std::isnormal(depths.farthest) || depths.nearest > depths.farthest ||
        (depths.nearest > 1 && depths.nearest < 250 && !isFar))
        return;
    const auto own = std::ranges::find(nodes, NodeRole::Navigation, &Node::role);
    Node& navigation = own != nodes.end() ? **own : **nodes.insert(nodes.begin(), Node::make("NavigationInfo"));
    constexpr double roomToZoom = 20;
    const double scale = std::pow(10, std::floor(std::log10(depths.nearest / roomToZoom / usual.nearest)));
    Value::Reals sizes = navigation.reals("avatarSize");
    for (double& size : sizes)
        size = roundedToDigits(3, size * scale);
    setUnlessDefault(navigation, "avatarSize", Value(std::move(sizes)));
    if (isFar)
        navigation.set("visibilityLimit", Value::ofReal(roundedToDigits(1, 100.0 * depths.farthest)));
}

} // namespace

void checkNesting(std::size_t depth, const QString& path)
{
    if (depth + 8 > limits::depth)
        throw FileError(path, {}, trMessage("the file is nested deeper than the limit of %1", limits::depth));
}

NodePtr transformOf(const glm::dmat4& given)
{
    const glm::dmat4 matrix = thickened(given);
    NodePtr transform = Node::make("Transform");
    setUnlessDefault(*transform, "translation", floatsValue({matrix[3].x, matrix[3].y, matrix[3].z}));
    if (!std::isnormal(glm::determinant(glm::dmat3(matrix)))) {
        transform->set("scale", floatsValue({glm::length(matrix[0]), glm::length(matrix[1]), glm::length(matrix[2])}));
        return transform;
    }
    const Decomposition parts = decomposed(glm::dmat3(matrix));
    setUnlessDefault(*transform, "rotation", rotationValue(parts.turn));
    setUnlessDefault(*transform, "scale",
                     Value(Value::Reals{roundedToDigits(6, parts.scale.x), roundedToDigits(6, parts.scale.y),
                                        roundedToDigits(6, parts.scale.z)}));
    setUnlessDefault(*transform, "scaleOrientation", rotationValue(parts.scaleAxes));
    return transform;
}

NodePtr groupOf(Id type, Value::Nodes children, std::string name)
{
    NodePtr group = Node::make(type);
    group->setName(std::move(name));
    setUnlessDefault(*group, "children", Value(std::move(children)));
    return group;
}

NodePtr worldInfoOf(std::string_view title, Value::Strings lines)
{
    NodePtr info = Node::make("WorldInfo");
    info->set("title", Value::ofString(std::string(title)));
    info->set("info", Value(std::move(lines)));
    return info;
}

double scaleOf(const glm::dmat4& matrix)
{
    const double scale = std::cbrt(std::abs(glm::determinant(glm::dmat3(matrix))));
    return std::isnormal(scale) ? roundedToDigits(6, scale) : 1;
}

void setFalloff(Node& lamp, glm::dvec3 attenuation, double range, double scale)
{
    lamp.set("attenuation", vectorValue(glm::max(attenuation, 0.0) * glm::dvec3(1, scale, scale * scale)));
    lamp.set("radius", floatsValue({range / scale}));
}

Scene finishedScene(ImportedModel model)
{
    makeShapesPortable(model);
    BoundsFinder finder(model.path);
    for (const NodePtr& node : model.nodes)
        finder.add(*node);
    finder.unclampLights();
    const Box& bounds = finder.bounds();
    if (bounds.isEmpty() && !finder.hasInlines())
        model.losses.insert(trMessage("the file has no shapes to show"));
    Value::Nodes nodes = std::move(model.views);
    nodes.push_back(framingViewpoint(bounds));
    for (const NodePtr& view : nodes)
        finder.add(*view);
    addClipPlanes(model.nodes, finder.depths());
    nodes.insert(nodes.end(), model.nodes.begin(), model.nodes.end());
    Scene scene = Scene::empty();
    scene.content().set("children", Value(std::move(nodes)));
    nameNodes(scene.content(), model.routes);
    Value::Nodes statements;
    std::ranges::transform(model.routes, std::back_inserter(statements), routeStatement);
    setUnlessDefault(scene.content(), "statements", Value(std::move(statements)));

    Document document(std::move(scene));
    document.edit({}, [&] { declareComponents(document, {document.content()}); });
    Scene finished = document.scene();
    for (const std::string& loss : model.losses)
        finished.readProblems.push_back({Severity::Warning, ProblemCode::LostInImport, loss, {model.path}});
    finished.sideFiles = model.sideFiles;
    return finished;
}

void dropClipPlanes(Scene& model)
{
    Value::Nodes nodes = model.content().children("children");
    const auto navigation = std::ranges::find(nodes, NodeRole::Navigation, &Node::role);
    if (navigation == nodes.end())
        return;
    (*navigation)->set("avatarSize", {});
    (*navigation)->set("visibilityLimit", {});
    if ((*navigation)->setFields().empty())
        nodes.erase(navigation);
    model.content().set("children", Value(std::move(nodes)));
}

} // namespace patina

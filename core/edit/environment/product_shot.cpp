#include "core/edit/environment/product_shot.h"

#include "core/base/translation.h"
#include "core/edit/environment/atmospheres.h"
#include "core/edit/environment/background_edits.h"
#include "core/edit/environment/clip_planes.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/environment/light_aim.h"
#include "core/edit/picture_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/evaluate/traversal.h"
#include "core/geometry/transforms.h"
#include "core/light/studios.h"
#include "core/viewers/page_viewer.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace patina {

namespace {

/// A second shot finds the Viewpoint by this description, so it is not translated.
constexpr std::string_view shotDescription = "Product shot";

constexpr float shotAzimuth = glm::radians(35.F);
constexpr float shotElevation = glm::radians(24.F);
/// The angle across the short side of a 35 mm film frame, with a lens of 70 mm.
constexpr double shotFieldOfView = 0.34;

using Model = std::vector<const DrawItem*>;

/// All that is seen, except a floor: a flat shape that is many times as wide as what stands on it.
Model modelIn(const FlatScene& flat)
{
    const auto boundsOf = [&](const DrawItem* item) {
        return item->mesh->get()->bounds.transformed(flat.worldOf(*item));
    };
    const auto widthOf = [](const Box& box) { return std::min(box.size().x, box.size().z); };
    const auto isFlat = [&](const Box& box) { return box.size().y < 0.05F * widthOf(box); };
    Model model;
    Box standing;
    for (const DrawItem& item : flat.items) {
        const Mesh& mesh = *item.mesh->get();
        if (!flat.isShown(item) || item.isWeather || mesh.indices.empty() || isInvisible(item.appearance->get(), mesh))
            continue;
        model.push_back(&item);
        if (const Box box = boundsOf(&item); !isFlat(box))
            standing.add(box);
    }
    constexpr float leastFloorWidth = 5;
    std::erase_if(model, [&](const DrawItem* item) {
        const Box box = boundsOf(item);
        return !standing.isEmpty() && isFlat(box) &&
               widthOf(box) > leastFloorWidth * std::max(standing.size().x, standing.size().z);
    });
    return model;
}

/// Calls `visit` with the model's points in the world. The corners of boxes stand in for the points of a huge scene.
template <typename Visit> void visitModelPoints(const FlatScene& flat, const Model& model, const Visit& visit)
{
    constexpr std::size_t maxPoints = 2'000'000;
    std::size_t count = 0;
    for (const DrawItem* item : model) {
        const Mesh& mesh = *item->mesh->get();
        const glm::mat4 world = flat.worldOf(*item);
        count += mesh.positions.size();
        if (count <= maxPoints) {
            for (const glm::vec3& point : mesh.positions)
                visit(glm::vec3(world * glm::vec4(point, 1)));
        } else {
            for (unsigned corner = 0; corner < 8; ++corner)
                visit(glm::vec3(world * glm::vec4(mesh.bounds.corner(corner), 1)));
        }
    }
}

/// The narrowest fit of a view's four side planes around some points, in a frame that looks along -z.
class FrustumFit {
public:
    /// `slopes` are the tangents of half the view's width and height.
    explicit FrustumFit(glm::vec2 slopes) : m_slopes(slopes) {}

    void add(glm::vec3 point)
    {
        m_high = glm::max(m_high, glm::vec2(point) + m_slopes * point.z);
        m_low = glm::min(m_low, glm::vec2(point) - m_slopes * point.z);
    }

    /// Returns the x and y from which the points look centred.
    glm::vec2 middle() const { return (m_low + m_high) / 2.F; }

    /// Returns the least z from which an eye at this x and y sees all the points.
    float depthFrom(glm::vec2 eye) const
    {
        const glm::vec2 depths = glm::max(m_high - eye, eye - m_low) / m_slopes;
        return std::max(depths.x, depths.y);
    }

private:
    glm::vec2 m_slopes;
    glm::vec2 m_low{std::numeric_limits<float>::max()};
    glm::vec2 m_high{std::numeric_limits<float>::lowest()};
};

/// Returns the matrix of a camera that shows the model and its shadow. The model fits in a square picture.
glm::mat4 shotCamera(const FlatScene& flat, const Model& shapes, const Box& bounds, float azimuth)
{
    // The shares of a square picture's width and height that may be filled. Most pictures are wider.
    constexpr glm::vec2 filled(0.96F, 0.82F);
    // A soft shadow fades out before its full length.
    constexpr float shadowShare = 0.7F;
    const glm::mat3 turn = rotationMatrix({0, 1, 0, azimuth});
    const glm::mat3 toWorld = turn * glm::mat3(rotationMatrix({1, 0, 0, -shotElevation}));
    const glm::mat3 toView = glm::transpose(toWorld);
    const glm::vec3 key = turn * keyLampOf(Studio::Product);
    const glm::vec3 fall = -key / key.y * glm::vec3(shadowShare, 1, shadowShare);

    FrustumFit model(filled * static_cast<float>(std::tan(shotFieldOfView / 2)));
    FrustumFit shadow = model;
    visitModelPoints(flat, shapes, [&](glm::vec3 point) {
        model.add(toView * (point - bounds.center()));
        shadow.add(toView * (point + fall * (point.y - bounds.low.y) - bounds.center()));
    });
    const glm::vec2 middle = model.middle();
    const glm::vec3 eye(middle, std::max(model.depthFrom(middle), shadow.depthFrom(middle)));
    glm::mat4 camera(toWorld);
    camera[3] = glm::vec4(bounds.center() + toWorld * eye, 1);
    return camera;
}

float nearestShotAzimuth(const glm::mat4& camera)
{
    constexpr float quarter = glm::radians(90.F);
    // The camera's right is level even when it looks straight down.
    const glm::vec3 right = camera[0];
    return shotAzimuth + quarter * std::round((std::atan2(-right.z, right.x) - shotAzimuth) / quarter);
}

/// Null if the scene has had no shot.
NodePtr earlierShotIn(const Document& document)
{
    const Value::Nodes& children = document.content()->children("children");
    const auto found = std::ranges::find_if(children, [](const NodePtr& node) {
        return node->is("Viewpoint") && node->string("description") == shotDescription;
    });
    return found == children.end() ? nullptr : *found;
}

/// Returns the shot's Viewpoint, which is added or moved so that it is the file's first.
Path shotViewpoint(Document& document)
{
    const Path scene(document.content());
    const NodePtr earlier = earlierShotIn(document);
    if (!earlier) {
        const NodePtr viewpoint = Node::make("Viewpoint");
        viewpoint->set("description", Value::ofString(std::string(shotDescription)));
        return insertNodes(document, {scene, document.content()->field("children"), 0}, {viewpoint}).at(0);
    }
    if (const Path first = firstOwnNode(scene, NodeRole::Viewpoint); first.node() != earlier)
        startWith(document, Path::find(document.content(), *earlier), first);
    return Path::find(document.content(), *earlier);
}

void lightProductShot(Document& document, float azimuth)
{
    // A second shot keeps the light that the user has chosen meanwhile, and takes it round with the camera.
    const NodePtr earlier = earlierShotIn(document);
    if (const Path light = environmentLightOf(document); earlier && !light.isNull() && sourceOf(*light.node())) {
        if (const float turn = azimuth - nearestShotAzimuth(rotationMatrix(earlier->vec4("orientation"))); turn != 0)
            turnLight(document, light, turnOfLight(document, light) + turn);
        return;
    }
    // A preset alone brings no EnvironmentLight into an older file, but the shot needs it for its shadow.
    if (environmentLightOf(document).isNull() && !viewerFixingVersion(document.scene()))
        setEnvironmentLight(document, LightSource::Product);
    const std::vector<Atmosphere> presets = builtInAtmospheres();
    applyAtmosphere(document, firstParts(document, Atmosphere::nominalDepth),
                    *std::ranges::find(presets, QString("Product"), &Atmosphere::name));
    if (const Path light = environmentLightOf(document); !light.isNull() && sourceOf(*light.node()))
        turnLight(document, light, azimuth);
    else
        turnNamedLights(document, glm::mat3(rotationMatrix({0, 1, 0, azimuth})));
}

} // namespace

void setUpProductShot(EvaluatedScene& scene, const Camera& present)
{
    Box bounds;
    const Model model = modelIn(scene.flat());
    visitModelPoints(scene.flat(), model, [&](glm::vec3 point) { bounds.add(point); });
    if (!std::isnormal(bounds.radius()))
        throw EditError(trMessage("the scene shows no model yet; add or import one first"));
    const float azimuth = nearestShotAzimuth(present.toWorld);
    const glm::mat4 camera = shotCamera(scene.flat(), model, bounds, azimuth);

    Document& document = scene.document();
    document.editWithoutKeys(tr("Product shot"), [&] {
        lightProductShot(document, azimuth);
        PictureSettings settings = pictureSettingsOf(document.scene());
        // The curve keeps the hue of gold under a lamp. A second shot respects a user who has turned it off.
        if (!settings.groundShadow && settings.tone.curve == ToneMapping::Curve::None)
            settings.tone.curve = ToneMapping::Curve::Neutral;
        settings.groundShadow = true;
        setPictureSettings(document, settings);

        const Path viewpoint = shotViewpoint(document);
        placeViewpoint(document, viewpoint, camera, bounds.center());
        document.setField(viewpoint.node(), "fieldOfView", Value::ofReal(shotFieldOfView));
        fitClipPlanes(scene, *viewpoint.node());
    });
    for (const NodeRole role : {NodeRole::Background, NodeRole::Fog, NodeRole::Navigation, NodeRole::Viewpoint}) {
        if (const Path first = firstOwnNode(Path(document.content()), role); !first.isNull())
            scene.bindings().bind(first.node());
    }
}

} // namespace patina

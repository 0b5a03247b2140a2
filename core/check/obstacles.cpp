#include "core/check/obstacles.h"

#include "core/base/translation.h"
#include "core/edit/material/page_edits.h"
#include "core/edit/mesh/splitting.h"
#include "core/edit/version/version_edits.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/scene/x3dom.h"
#include "core/viewers/page_viewer.h"

#include <algorithm>

namespace patina {
namespace {

using Found = std::optional<Obstacle>;

/// A boolean field that must be on for other fields of its node to have an effect.
struct Switch {
    Id type;
    Id field;
    std::vector<Id> governed;
    const char* reason;
};

bool isZero(const Node& node, Id field)
{
    return node.vec3(field) == glm::vec3(0);
}

/// Finds the obstacle to one field of one node, in the Shape through which the node was reached.
class ObstacleFinder {
public:
    ObstacleFinder(EvaluatedScene& scene, const EditTarget& target, const Field& field)
        : m_scene(scene), m_target(target), m_node(target.node()), m_field(field.id)
    {
        for (Path at = target.anchor(); !at.isScene() && m_shape.isNull(); at = at.parent())
            m_shape = at.node()->is(NodeRole::Shape) ? at : Path();
        m_appearance = m_shape.isNull() ? nullptr : m_shape.node()->child("appearance");
        m_geometry = m_shape.isNull() ? nullptr : m_shape.node()->child("geometry");
    }

    Found run() const
    {
        const MaterialKind* kind = materialKindOf(m_node.type());
        if (kind && m_field == kind->color().field)
            return ofMainColor(*kind);
        if (!m_node.isSet(m_field))
            return std::nullopt;
        if (const MaterialPart* part = materialPartOf(m_node.type())) {
            if (Found found = ofMaterialField(*part, kind))
                return found;
        }
        if (m_node.is(NodeRole::Appearance))
            return ofAppearance();
        if (m_node.is("PointProperties"))
            return ofPoints();
        if (m_node.is(LightKind::Spot) && m_field == Id("beamWidth") &&
            m_node.real("beamWidth") > m_node.real("cutOffAngle") + 1e-3F)
            return settingOwn(tr("The cut-off angle limits the beam."), tr("Widen it"), "cutOffAngle",
                              m_node.value("beamWidth"));
        if ((m_node.is(NodeRole::Fog) || m_node.is(NodeRole::LocalFog)) &&
            (m_field == Id("color") || m_field == Id("fogType")) && isZero(m_node, "visibilityRange"))
            return Obstacle{tr("With a range of 0 there is no fog.")};
        if (m_field == Id("visibilityStart") && m_node.real("visibilityStart") > 0)
            return Obstacle{m_node.real("visibilityStart") >= m_node.real("visibilityRange")
                                ? tr("The start must be less than the range.")
                                : tr("Only X_ITE reads the start. In other viewers the fog begins at the camera.")};
        if (m_field == Id("creaseAngle") && m_node.child("normal"))
            return settingOwn(tr("The mesh has its own normals."), tr("Remove them"), "normal", {});
        return ofSwitches();
    }

private:
    static Obstacle setting(const QString& reason, const QString& remedy, const EditTarget& target, Id field,
                            const Value& value)
    {
        return {reason, remedy, [=](Document& document) {
                    editAppearances(document, remedy,
                                    [&] { document.setField(target.make(document).node(), field, value); });
                }};
    }

    Obstacle settingOwn(const QString& reason, const QString& remedy, Id field, const Value& value) const
    {
        return setting(reason, remedy, m_target, field, value);
    }

    bool drawsPoints() const
    {
        return m_geometry && (m_geometry->is(MeshKind::Points) || m_geometry->is(MeshKind::Points2D));
    }

    bool drawsLines() const
    {
        constexpr std::array<Id, 5> types{"IndexedLineSet", "LineSet", "Polyline2D", "Arc2D", "Circle2D"};
        return m_geometry && std::ranges::count(types, m_geometry->kind()) > 0;
    }

    /// Shape component, 12.2.2.
    bool isUnlit(const MaterialKind& kind) const
    {
        return kind.shading != Shading::Unlit && (drawsLines() || drawsPoints()) && !m_geometry->child("normal");
    }

    /// Returns the image that replaces the material's colour or alpha (VRML97, tables 4.5 and 4.6), if there is one.
    ImagePtr replacingImage() const
    {
        Document& document = m_scene.document();
        if (!m_appearance || document.scene().version() >= x3d40 || m_scene.textureRule() != TextureRule::Standard ||
            drawsLines() || drawsPoints())
            return nullptr;
        const Node* texture = document.expansion().shown(m_appearance->child("texture"));
        return texture && !texture->is(TextureKind::Multi) ? document.expansion().assets().still(*texture) : nullptr;
    }

    Obstacle replacedByTexture() const
    {
        if (const auto viewer = viewerFixingVersion(m_scene.document().scene()))
            return {tr("In %1, the texture replaces this value.").arg(toQt(nameOf(*viewer)))};
        return {tr("Before X3D 4, the texture replaces this value."), tr("Raise to X3D 4"),
                [](Document& document) { changeVersion(document, x3d40); }};
    }

    Obstacle replacedByMesh() const
    {
        return {tr("The mesh's colours replace this value."), tr("Remove them"),
                [shape = m_shape](Document& document) { removeMeshColors(document, {shape}); }};
    }

    Found ofMainColor(const MaterialKind& kind) const
    {
        if (const ImagePtr image = replacingImage(); image && image->hasColor())
            return replacedByTexture();
        if (m_geometry && meshColorsOf(*m_shape.node()))
            return replacedByMesh();
        if (m_geometry && patina::isUnlit(*m_geometry) && kind.shading == Shading::Phong)
            return Obstacle{tr("The geometry is not lit, so it shows the emissive colour."), tr("Light it"),
                            [shape = m_shape](Document& document) { letGeometryTakeLight(document, {shape}); }};
        // A physical material adds its base colour to the emissive one.
        if (!isUnlit(kind) || kind.shading == Shading::Physical)
            return std::nullopt;
        const QString reason = tr("Lines and points are not lit. They show the emissive colour.");
        return m_node.value(m_field) == m_node.value("emissiveColor")
                   ? Obstacle{reason}
                   : settingOwn(reason, tr("Copy to emissive"), "emissiveColor", m_node.value(m_field));
    }

    Found ofTransparency() const
    {
        if (const ImagePtr image = replacingImage(); image && image->hasAlpha())
            return replacedByTexture();
        if (const Node* colors = m_geometry ? meshColorsOf(*m_shape.node()) : nullptr;
            colors && colors->is("ColorRGBA"))
            return replacedByMesh();
        if (m_appearance && m_appearance->string("alphaMode") == "OPAQUE")
            return setting(tr("The alpha mode is OPAQUE."), tr("Use AUTO"), appearanceOf(m_shape), "alphaMode", {});
        return std::nullopt;
    }

    Found ofMaterialField(const MaterialPart& part, const MaterialKind* kind) const
    {
        const MaterialParameter* parameter = part.parameterOf(m_field);
        const TextureSlot* slot = part.slotOf(m_field);
        if (parameter && parameter->backField == m_field && !m_node.flag("separateBackColor"))
            return settingOwn(tr("The back uses the front's values."), tr("Separate it"), "separateBackColor",
                              Value::ofBool(true));
        if (parameter && parameter->group == MaterialGroup::Transparency)
            return ofTransparency();
        if (kind && isUnlit(*kind) && ((parameter && parameter->group == MaterialGroup::Surface) || slot))
            return Obstacle{tr("Lines and points are not lit.")};
        if (m_field == Id("shininess") && isZero(m_node, "specularColor"))
            return settingOwn(tr("The specular colour is black."), tr("Brighten it"), "specularColor",
                              Value(Value::Reals{0.5, 0.5, 0.5}));
        if (m_field == Id("ambientIntensity") && !isZero(m_node, m_field) && !hasAmbientLight())
            return Obstacle{tr("No light gives ambient light.")};
        for (const TextureSlot& other : part.textures) {
            if (other.strength == m_field && !m_node.child(other.field))
                return Obstacle{tr("The map is not set.")};
        }
        return slot && slot->field == m_field ? ofMap(*slot) : std::nullopt;
    }

    Found ofMap(const TextureSlot& slot) const
    {
        const auto isOff = [&](const TextureSlot::Channels& channels) { return isZero(m_node, channels.parameter); };
        if (slot.channels.empty() || !std::ranges::all_of(slot.channels, isOff))
            return std::nullopt;
        const Field& factor = m_node.requiredField(slot.channels.front().parameter);
        return settingOwn(tr("The map multiplies %1, which is 0.").arg(toQt(factor.name)), tr("Set it to 1"), factor.id,
                          Value(Value::Reals(factor.type.width(), 1)));
    }

    bool hasAmbientLight() const
    {
        const FlatScene& flat = m_scene.flat();
        return std::ranges::any_of(flat.scopes, [&](const Scope& scope) {
            return std::ranges::any_of(scope.lights, [&](std::uint32_t light) {
                return flat.occurrences[light].values->real("ambientIntensity") > 0;
            });
        });
    }

    Found ofAppearance() const
    {
        if (m_field == Id("alphaCutoff") && m_node.string("alphaMode") != "MASK")
            return settingOwn(tr("The cutoff works only with MASK."), tr("Use MASK"), "alphaMode",
                              Value::ofString("MASK"));
        if (m_field != Id("texture"))
            return std::nullopt;
        if (drawsLines())
            return Obstacle{tr("Lines cannot show a texture.")};
        const Node* material = m_node.child("material");
        const MaterialKind* kind = material ? materialKindOf(material->type()) : nullptr;
        if (!kind || !kind->colorSlot() || !material->child(kind->colorSlot()->field))
            return std::nullopt;
        return setting(tr("The material's own colour map is used instead."), tr("Use this texture"),
                       m_target.below("material", kind->type), kind->colorSlot()->field, {});
    }

    Found ofPoints() const
    {
        if (m_geometry && !drawsPoints())
            return Obstacle{tr("This shape has no points.")};
        // With attenuation the size varies, so it may rightly start outside the limits.
        if (m_field != Id("pointSizeScaleFactor") || m_node.vec3("attenuation") != glm::vec3(1, 0, 0))
            return std::nullopt;
        if (m_node.real(m_field) > m_node.real("pointSizeMaxValue"))
            return settingOwn(tr("The maximum size is smaller."), tr("Raise it"), "pointSizeMaxValue",
                              m_node.value(m_field));
        if (m_node.real(m_field) < m_node.real("pointSizeMinValue"))
            return settingOwn(tr("The minimum size is larger."), tr("Lower it"), "pointSizeMinValue",
                              m_node.value(m_field));
        return std::nullopt;
    }

    Found ofSwitches() const
    {
        static const std::vector<Switch> switches{
            {"FillProperties",
             "hatched",
             {"hatchStyle", "hatchColor"},
             QT_TRANSLATE_NOOP("patina", "Hatching is off.")},
            {"LineProperties",
             "applied",
             {"linetype", "linewidthScaleFactor"},
             QT_TRANSLATE_NOOP("patina", "The style is not applied.")},
            {"X3DLightNode",
             "on",
             {"color", "intensity", "ambientIntensity"},
             QT_TRANSLATE_NOOP("patina", "The light is off.")},
            {"X3DLightNode",
             "shadows",
             {"shadowIntensity"},
             QT_TRANSLATE_NOOP("patina", "The light's shadows are off.")},
            {"LocalFog", "enabled", {"color", "visibilityRange"}, QT_TRANSLATE_NOOP("patina", "The fog is off.")}};
        for (const Switch& entry : switches) {
            if (m_node.is(entry.type) && std::ranges::count(entry.governed, m_field) > 0 && !m_node.flag(entry.field))
                return settingOwn(tr(entry.reason), tr("Turn on"), entry.field, Value::ofBool(true));
        }
        return std::nullopt;
    }

    EvaluatedScene& m_scene;
    const EditTarget& m_target;
    const Node& m_node;
    Id m_field;
    Path m_shape;
    const Node* m_appearance = nullptr;
    const Node* m_geometry = nullptr;
};

} // namespace

std::optional<Obstacle> obstacleTo(EvaluatedScene& scene, const EditTarget& target, const Field& field)
{
    // This cannot tell what a prototype does with its fields, or what it passes in by IS.
    if (field.declared || field.unknown || target.node().isSet("IS"))
        return std::nullopt;
    return ObstacleFinder(scene, target, field).run();
}

} // namespace patina

#include "core/edit/environment/atmospheres.h"

#include "core/bake/bake_settings.h"
#include "core/base/color.h"
#include "core/base/files.h"
#include "core/base/resource.h"
#include "core/base/translation.h"
#include "core/edit/embedded_images.h"
#include "core/edit/environment/background_edits.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/environment/fog_edits.h"
#include "core/edit/environment/sky_keys.h"
#include "core/edit/key_edits.h"
#include "core/edit/material/material_files.h"
#include "core/edit/material/shapes.h"
#include "core/edit/name_edits.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/edit/version/version_edits.h"
#include "core/evaluate/traversal.h"
#include "core/scene/light_holder.h"
#include "core/x3d/scene_file.h"

#include <QFileInfo>

#include <algorithm>

namespace patina {
namespace {

Node* firstOf(const Node& content, Id type)
{
    for (const NodePtr& child : content.children("children")) {
        if (const NodePtr node = heldLight(*child) ? heldLight(*child) : child; node->is(type))
            return node.get();
    }
    return nullptr;
}

NodePtr lightNamed(const Node& content, const std::string& name)
{
    const Value::Nodes& children = content.children("children");
    const auto found = std::ranges::find_if(
        children, [&](const NodePtr& node) { return node->is(LightKind::Directional) && node->name() == name; });
    return found == children.end() ? nullptr : *found;
}

/// Copies fields between two nodes of one type. Metadata belongs to the scene, and is not copied.
void copyVisibleFields(Document& document, const Node& from, const NodePtr& to, const std::vector<Id>& skipped = {})
{
    for (const auto& field : from.fields()) {
        const bool isVisible = field->isEditable() && !field->unknown && !field->is("metadata") && !field->is("global");
        if (isVisible && std::ranges::count(skipped, field->id) == 0 &&
            from.value(*field) != document.shownValue(*to, *field))
            document.setField(to, *field, from.stored(*field));
    }
}

/// A built-in preset names only the light's source. Its intensity is relative to that source's default intensity.
void applyEnvironmentLight(Document& document, Node* wanted)
{
    const std::optional<LightSource> source = wanted ? sourceOf(*wanted) : LightSource::Sky;
    const NodePtr light = setEnvironmentLight(document, source.value_or(LightSource::Sky));
    if (!wanted)
        return;
    document.setField(light, "color", wanted->stored(wanted->requiredField("color")));
    if (!source) {
        copyVisibleFields(document, *wanted, light);
        setChild(document, light, "metadata", nullptr);
        return;
    }
    const double scale = wanted->child("specularTexture") ? 1 : withKeyedValues(document, *light).real("intensity");
    document.setField(light, "intensity", Value::ofReal(roundedTo(3, scale * wanted->real("intensity"))));
    if (source != LightSource::Sky)
        document.setField(light, "rotation",
                          wanted->isSet("rotation") ? wanted->value("rotation") : lightRotation(glm::dmat3(1)));
}

/// Adds or updates the preset's light of this name. Returns whether the preset has one.
bool applyNamedLight(Document& document, const Node& preset, const std::string& name)
{
    const NodePtr wanted = lightNamed(preset, name);
    if (!wanted)
        return false;
    // Shadows alone are no reason to raise a file's version. An X3DOM page has a shadowIntensity of another meaning.
    std::vector<Id> skipped;
    if (document.scene().version() < x3d40)
        skipped = {"shadows", "shadowIntensity"};
    // Viewers would add the light's own shadows to the baked ones.
    else if (const auto bake = BakeRecipe::of(*document.content());
             bake && (bake->settings.ground || bake->settings.light))
        skipped = {"shadows"};
    if (const NodePtr present = findNamedLight(document, name)) {
        unpinSun(document, present);
        copyVisibleFields(document, *wanted, present, skipped);
        return true;
    }
    for (const Id field : skipped)
        wanted->set(field, {});
    wanted->setSource(nullptr);
    insertNodes(document, {Path(document.content()), document.content()->field("children"), 0}, {wanted});
    return true;
}

} // namespace

std::vector<Atmosphere> builtInAtmospheres()
{
    // One file holds all the presets, each after a comment with its name.
    const QStringList parts = QString::fromStdString(readResource("library/atmospheres.txt")).split("\n## ");
    std::vector<Atmosphere> all;
    for (const QString& part : parts.mid(1))
        all.push_back({part.section('\n', 0, 0), ("#X3D V4.1 utf8\nPROFILE Full\n#" + part).toUtf8()});
    return all;
}

AtmosphereParts firstParts(Document& document, double reach)
{
    const Path scene(document.content());
    const auto first = [&](NodeRole role, Id type) {
        const Path found = firstOwnNode(scene, role);
        return found.isNull() ? EditTarget(scene, {{"children", type}}) : EditTarget(found);
    };
    return {first(NodeRole::Background, "Background"), first(NodeRole::Fog, "Fog"),
            first(NodeRole::Navigation, "NavigationInfo"), reach};
}

NodePtr findNamedLight(const Document& document, const std::string& name)
{
    return lightNamed(*document.content(), name);
}

NodePtr namedLight(Document& document, const std::string& name)
{
    NodePtr light = findNamedLight(document, name);
    if (!light) {
        light = Node::make("DirectionalLight");
        light->setName(name);
        insertNodes(document, {Path(document.content()), document.content()->field("children"), 0}, {light});
    }
    return light;
}

bool takesEnvironmentLight(Document& document)
{
    if (const Path light = environmentLightOf(document); !light.isNull())
        return sourceOf(*light.node()).has_value();
    return document.scene().version() >= x3d40 || hasPhysicalMaterials(*document.content());
}

void applyAtmosphere(Document& document, const AtmosphereParts& parts, const Atmosphere& atmosphere)
{
    const Scene preset = parseScene(atmosphere.file, atmosphere.path);
    editAppearances(document, tr("Apply %1").arg(atmosphere.name), [&] {
        const NodePtr content = adoptedContent(document, preset);
        giveImagesOwnHeaders(document.expansion(), *content);
        const bool hasSkylight = applyNamedLight(document, *content, "Skylight");
        const bool hasSun = applyNamedLight(document, *content, "Sun");
        if ((hasSkylight || hasSun) && parts.navigation.node().flag("headlight"))
            document.setField(parts.navigation.make(document).node(), "headlight", Value::ofBool(false));
        if (const Node* fog = firstOf(*content, "Fog")) {
            copyVisibleFields(document, *fog, parts.fog.make(document).node());
            setFogRange(document, parts.fog, fog->real("visibilityRange") / Atmosphere::nominalDepth * parts.reach);
        }
        if (const Node* background = firstOf(*content, "X3DBackgroundNode")) {
            // The old faces are cleared first, so that they cannot block the change to the other kind of background.
            const NodePtr old = parts.background.make(document).node();
            for (const Face face : allFaces)
                document.setField(old, faceField(*old, face), {});
            std::vector<Id> keyed;
            for (const Dome dome : {Dome::Sky, Dome::Ground}) {
                if (keyGradient(document, old, dome, *background))
                    keyed.insert(keyed.end(), {colorFieldOf(dome), angleFieldOf(dome)});
            }
            copyVisibleFields(document, *background,
                              changeBackgroundKind(document, parts.background, background->kind()), keyed);
        }
        if (takesEnvironmentLight(document))
            applyEnvironmentLight(document, firstOf(*content, "EnvironmentLight"));
    });
}

Atmosphere readAtmosphere(const QString& path)
{
    const QByteArray file = readBytes(path);
    const std::string title = titleOfScene(parseScene(file, path));
    return {title.empty() ? QFileInfo(path).completeBaseName() : QString::fromStdString(title), file, path};
}

QByteArray atmosphereFileOf(Document& document, const AtmosphereParts& parts, const QString& name)
{
    std::vector<Path> paths = refreshed({parts.background.path(), parts.fog.path()});
    for (const char* name : {"Sun", "Skylight"}) {
        if (const NodePtr light = findNamedLight(document, name))
            paths.push_back(Path::find(document.content(), *light));
    }
    if (const Path light = environmentLightOf(document); !light.isNull())
        paths.push_back(light);
    if (paths.empty())
        throw EditError(trMessage("the scene has no sky, fog or sun yet"));
    Document file(parsePasted(copyAsText(document, paths)), document.path());
    file.edit({}, [&] {
        makeStandalone(file, name);
        if (!environmentLightOf(file).isNull())
            changeVersion(file, x3d41);
        const EditTarget fog(Path(file.content()), {{"children", "Fog"}});
        setFogRange(file, fog, fog.node().real("visibilityRange") / parts.reach * Atmosphere::nominalDepth);
    });
    return encodeScene(file.scene(), {}).bytes();
}

QByteArray atmosphereSample(const Atmosphere& atmosphere)
{
    Document sample(parseScene(QByteArray::fromStdString(readResource("library/atmosphere-sample.x3dv")), {}));
    applyAtmosphere(sample, firstParts(sample, Atmosphere::nominalDepth), atmosphere);
    return encodeScene(sample.scene(), {Encoding::Classic}).bytes();
}

} // namespace patina

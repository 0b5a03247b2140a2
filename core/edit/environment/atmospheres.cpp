#include "edit/environment/atmospheres.h"

#include "edit/clipboard_text.h"
#include "edit/environment/background_edits.h"
#include "edit/environment/fog_edits.h"
#include "edit/look/shapes.h"
#include "edit/name_edits.h"
#include "io/scene_file.h"
#include "io/storage.h"
#include "schema/resource.h"

#include <QFileInfo>

#include <algorithm>

namespace patina {
namespace {

Node* firstOf(const Node& content, Id type)
{
    const Value::Nodes& children = content.children("children");
    const auto found = std::ranges::find_if(children, [&](const NodePtr& node) { return node->is(type); });
    return found == children.end() ? nullptr : found->get();
}

NodePtr lightNamed(const Node& content, const std::string& name)
{
    const Value::Nodes& children = content.children("children");
    const auto found = std::ranges::find_if(
        children, [&](const NodePtr& node) { return node->is("DirectionalLight") && node->name() == name; });
    return found == children.end() ? nullptr : *found;
}

/// The two are of one type. Shadows and metadata are the scene's own affair.
void copyLook(Document& document, const Node& from, const NodePtr& to)
{
    for (const auto& field : from.fields()) {
        const bool isLook = field->isEditable() && !field->unknown && !field->is("metadata") && !field->is("shadows") &&
                            !field->is("shadowIntensity") && !field->is("global");
        if (isLook && from.value(*field) != to->value(*field))
            document.setField(to, *field, from.stored(*field));
    }
}

} // namespace

std::vector<Atmosphere> builtInAtmospheres()
{
    // One file holds them all, each after a comment with its name.
    const QStringList parts = QString::fromStdString(readResource("library/atmospheres.txt")).split("\n## ");
    std::vector<Atmosphere> all;
    for (const QString& part : parts.mid(1))
        all.push_back({part.section('\n', 0, 0), ("#X3D V4.0 utf8\nPROFILE Full\n#" + part).toUtf8()});
    return all;
}

void applyAtmosphere(Document& document, const AtmosphereParts& parts, const Atmosphere& atmosphere)
{
    const Scene preset = parseScene(atmosphere.file, atmosphere.path);
    editLooks(document, "Apply " + atmosphere.name, [&] {
        const NodePtr content = adoptedContent(document, preset);
        bool hasLights = false;
        for (const char* name : {"Skylight", "Sun"}) {
            const NodePtr wanted = lightNamed(*content, name);
            hasLights = hasLights || wanted;
            if (const NodePtr present = lightNamed(*document.content(), name); wanted && present) {
                copyLook(document, *wanted, present);
            } else if (wanted) {
                wanted->setSource(nullptr);
                insertNodes(document, {Path(document.content()), document.content()->field("children"), 0}, {wanted});
            }
        }
        if (hasLights && parts.navigation.node().flag("headlight"))
            document.setField(parts.navigation.make(document).node(), "headlight", Value::ofBool(false));
        if (const Node* fog = firstOf(*content, "Fog")) {
            copyLook(document, *fog, parts.fog.make(document).node());
            setFogRange(document, parts.fog, fog->real("visibilityRange") / Atmosphere::nominalReach * parts.reach);
        }
        if (const Node* background = firstOf(*content, "X3DBackgroundNode")) {
            // The old faces go first, so that none stands in the way of the other kind.
            const NodePtr old = parts.background.make(document).node();
            for (const Face face : allFaces)
                document.setField(old, faceField(*old, face), {});
            copyLook(document, *background, changeBackgroundKind(document, parts.background, background->kind()));
        }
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
        if (const NodePtr light = lightNamed(*document.content(), name))
            paths.push_back(Path::find(document.content(), *light));
    }
    if (paths.empty())
        throw EditError("the scene has no sky, fog or sun to save yet");
    Document file(parsePasted(copyAsText(document, paths)), document.path());
    file.edit({}, [&] {
        addSceneTitle(file, name.toStdString());
        const Subject fog(Path(file.content()), {{"children", "Fog"}});
        setFogRange(file, fog, fog.node().real("visibilityRange") / parts.reach * Atmosphere::nominalReach);
    });
    return encodeScene(file.scene(), {}).bytes;
}

QByteArray atmosphereSample(const Atmosphere& atmosphere)
{
    Document sample(parseScene(QByteArray::fromStdString(readResource("library/atmosphere-sample.x3dv")), {}));
    const auto first = [&](Id type) { return Subject(Path(sample.content()), {{"children", type}}); };
    applyAtmosphere(sample, {first("Background"), first("Fog"), first("NavigationInfo"), Atmosphere::nominalReach},
                    atmosphere);
    return encodeScene(sample.scene(), {Encoding::Classic}).bytes;
}

} // namespace patina

#include "core/assets/panorama.h"
#include "core/base/color.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/check/rules.h"
#include "core/edit/components.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/edit/structure/structure_edits.h"
#include "core/evaluate/texture.h"
#include "core/evaluate/traversal.h"
#include "core/scene/graph.h"
#include "core/scene/path.h"
#include "core/viewers/page_viewer.h"

namespace patina {

namespace {

/// Whether the file calls a face by its X3D 3 name, such as `front`, which X_ITE refuses in a later version.
bool hasOldName(const Node& cubeMap, const Field& field, const Node& face)
{
    const auto lacksName = [&](const NodeSource& source, Range range) {
        return source.text->slice(range).find(field.name) == std::string_view::npos;
    };
    // ClassicVRML and JSON name the field ahead of the child, and XML inside it.
    if (const SourceItem* item = cubeMap.source() ? cubeMap.source()->itemFor(field) : nullptr)
        return lacksName(
            *cubeMap.source(),
            {item->range.begin, std::min<std::size_t>(item->range.end, item->range.begin + field.name.size() + 2)});
    const NodeSource* source = face.source();
    return source && source->placedIn == &field &&
           std::ranges::any_of(source->attributes.items, [&](const SourceItem& item) {
               return item.kind == SourceItem::Kind::Placement && lacksName(*source, item.range);
           });
}

std::string whyFacesUnusable(Findings& findings, const Node& cubeMap)
{
    std::optional<QSize> size;
    for (const std::string_view side : cubeSides) {
        const Field& field = *cubeMap.fieldNamed(concat(side, "Texture"));
        const Node* face = findings.child(cubeMap, field.id);
        const ImagePtr image = face ? findings.document().expansion().assets().still(*face) : nullptr;
        if (!image)
            return trMessage("its %1 face is missing", side);
        if (findings.document().scene().versionRead >= x3d40 && hasOldName(cubeMap, field, *face))
            return trMessage("its face is named %1, but should be named %2", side, field.name);
        if (image->size.width() != image->size.height() || size.value_or(image->size) != image->size)
            return trMessage("its faces are not squares of one size");
        size = image->size;
    }
    return {};
}

/// Returns why a browser cannot use the texture, or an empty string if it can.
std::string whyUnusable(Findings& findings, const Node* texture)
{
    if (!texture || !texture->is("X3DEnvironmentTextureNode"))
        return trMessage("its specularTexture is not a cube map, and X_ITE reads no other field");
    if (texture->is(TextureKind::CubeGenerated))
        return texture->string("update") == "NONE" ? trMessage("its GeneratedCubeMapTexture is never updated") : "";
    if (texture->is(TextureKind::CubeFaces))
        return whyFacesUnusable(findings, *texture);
    const Loaded<Image> loaded = findings.document().expansion().assets().image(*texture, "url");
    if (!loaded.content) {
        // A browser downloads files that Patina has not, and can read KTX 2.
        const auto isKtx = [](const std::string& url) { return url.ends_with(".ktx2"); };
        const bool mayLoad =
            loaded.needsNetwork || (!loaded.isMissing && std::ranges::any_of(texture->strings("url"), isKtx));
        return mayLoad ? "" : trMessage("its image cannot be read");
    }
    const auto layout = panoramaLayoutOf(loaded.content->size);
    return layout && layout != PanoramaLayout::TallCross
               ? ""
               : trMessage("its image is neither a 2:1 panorama nor a cross of 4 by 3 faces");
}

bool mayHoldShapes(Node& group)
{
    bool holds = false;
    visitNodes(group, [&](const Node& node) {
        holds = holds || node.is(NodeRole::Shape) || node.is(NodeRole::Geometry) || node.isSet("IS") ||
                node.is(NodeRole::Inline) || node.type().isPrototype();
        return !holds;
    });
    return holds;
}

void checkPlace(Findings& findings, const Node& light)
{
    if (!light.flag("global") || !light.flag("on"))
        return;
    const auto& [parents, first] = findings.lightPlaces();
    const auto parent = parents.find(&light);
    if (parent == parents.end())
        return;
    if (!parent->second->is("Scene") && !mayHoldShapes(*parent->second)) {
        findings.warn(
            ProblemCode::IgnoredLight, light, "global",
            trMessage("X_ITE ignores an EnvironmentLight in a group with no shapes; move it to the top of the scene"));
        return;
    }
    if (first && first != &light && first->flag("global") && first->flag("on"))
        findings.warn(ProblemCode::IgnoredLight, light, "global",
                      trMessage("only the first global EnvironmentLight is used, so this one has no effect"));
}

/// A light that is not global lights only what its own group holds (19775-1, 17.2.1.2).
void letLightReachAll(Document& document, const NodePtr& light)
{
    const Path path = Path::find(document.content(), *light);
    if (path.isNull())
        return;
    document.edit(tr("Light the whole scene"), [&] {
        if (sinceIn(document.scene(), light->requiredField("global")) <= document.scene().version()) {
            document.setField(light, "global", Value::ofBool(true));
            return;
        }
        // Only a DirectionalLight can be local in so old a file.
        const glm::dvec3 aim = glm::dmat3(worldMatrixOf(path.parent())) * glm::dvec3(light->vec3("direction"));
        const glm::dvec3 unit = glm::length(aim) > 0 ? glm::normalize(aim) : aim;
        moveNodes(document, {path}, {Path(document.content())});
        document.setField(light, "direction",
                          Value(Value::Reals{roundedTo(6, unit.x), roundedTo(6, unit.y), roundedTo(6, unit.z)}));
    });
}

} // namespace

const Findings::LightPlaces& Findings::lightPlaces()
{
    if (m_lightPlaces)
        return *m_lightPlaces;
    LightPlaces& places = m_lightPlaces.emplace(LightPlaces());
    for (Node* node : nodesInScope(*m_document.content())) {
        node->forEachChild([&](const Field&, const NodePtr& child) {
            if (child->is(LightKind::Environment))
                places.parents.emplace(child.get(), node);
        });
    }
    if (const Path first = firstOwnNode(Path(m_document.content()), LightKind::Environment); !first.isNull())
        places.first = first.node().get();
    return places;
}

void checkLightReach(Findings& findings, Node& group)
{
    // The nodes around a prototype's instances or an included scene are not known here.
    if (!group.is("X3DGroupingNode"))
        return;
    std::optional<bool> hasShapes;
    for (const NodePtr& light : group.children("children")) {
        if (!light->is(NodeRole::Light) || light->isReference() || light->flag("global") || !light->flag("on") ||
            light->isSet("IS") || findings.document().useCount(*light) > 1)
            continue;
        hasShapes = hasShapes ? *hasShapes : mayHoldShapes(group);
        const std::optional<Viewer> viewer = pageViewerOf(findings.document().scene());
        if (!*hasShapes)
            findings
                .add(ProblemCode::LightReachesNothing, *light, nullptr, Severity::Warning,
                     viewer && !draws(*viewer, Feature::ScopedLights)
                         ? trMessage("this %1 lights only its own %2, which holds no shape; %3, however, lets it "
                                     "light the whole scene",
                                     light->type().name, group.type().name, nameOf(*viewer))
                         : trMessage("this %1 lights only its own %2, which holds no shape", light->type().name,
                                     group.type().name))
                .fix = {trMessage("Light the whole scene"),
                        [light](Document& document) { letLightReachAll(document, light); }};
    }
}

void checkEnvironmentLight(Findings& findings, Node& node)
{
    if (!node.is(LightKind::Environment) || node.isSet("IS"))
        return;
    const Node* texture = findings.child(node, "specularTexture");
    const auto warnOfWhite = [&](const std::string& fault) -> Problem& {
        return findings.warn(ProblemCode::WhiteLight, node, "specularTexture",
                             trMessage("a browser shows this EnvironmentLight as plain white: %1", fault));
    };
    if (const std::string fault = whyUnusable(findings, texture); !fault.empty()) {
        warnOfWhite(fault);
    } else if (missingComponents(findings.document().scene(), {node.shared_from_this()}).contains("CubeMapTexturing")) {
        warnOfWhite(trMessage("the file does not declare the component CubeMapTexturing")).fix = {
            trMessage("Declare it"),
            [light = node.shared_from_this()](Document& document) { declareComponents(document, {light}); }};
    }
    checkPlace(findings, node);

    for (const Id id : {Id("ambientIntensity"), Id("shadows")}) {
        if (const Field& field = node.requiredField(id); node.value(field) != field.defaultValue)
            findings.add(ProblemCode::IgnoredField, node, &field, Severity::Note,
                         trMessage("EnvironmentLight.%1 has no effect in Patina or in X_ITE", field.name));
    }
    constexpr std::size_t coefficientCount = 27;
    if (const std::size_t count = node.reals("diffuseCoefficients").size(); count != 0 && count != coefficientCount)
        findings.warn(ProblemCode::InvalidValue, node, "diffuseCoefficients",
                      trMessage("diffuseCoefficients needs 27 numbers, but has %1", count));
}

} // namespace patina

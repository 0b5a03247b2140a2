#include "core/publish/draft/audience.h"

#include "core/publish/draft/draft.h"

namespace patina {

Audience::Audience(EvaluatedScene& scene)
{
    constexpr std::size_t maxEyes = 64;
    const auto add = [&](const Camera& camera) {
        const auto heightAt = [&](float distance) {
            return camera.window(1, distance).w - camera.window(1, distance).y;
        };
        m_eyes.push_back(camera.position());
        m_spans.emplace_back(2 * heightAt(1) - heightAt(2), heightAt(2) - heightAt(1));
    };
    add(scene.bindings().boundCamera());
    for (const Occurrence* viewpoint : scene.bindings().bindables("X3DViewpointNode")) {
        if (m_eyes.size() < maxEyes)
            add(scene.bindings().cameraAt(*viewpoint));
    }
    const Occurrence* navigation = scene.bindings().bound("NavigationInfo");
    const std::string& type = navigation ? navigation->node->string("type") : "";
    m_isWalked = type == "WALK" || type == "FLY";
}

float Audience::spanAt(const Box& inWorld) const
{
    // A visitor who walks comes near to everything, but seldom stands right at it.
    const float farthest = m_isWalked ? 6 * inWorld.radius() + 3 : std::numeric_limits<float>::max();
    float least = std::numeric_limits<float>::max();
    for (std::size_t i = 0; i < m_eyes.size(); ++i) {
        const float toBox = glm::distance(m_eyes[i], glm::clamp(m_eyes[i], inWorld.low, inWorld.high));
        const float distance =
            std::max(toBox, 0.5F * std::min(inWorld.radius(), glm::distance(m_eyes[i], inWorld.center())));
        least = std::min(least, m_spans[i].x + m_spans[i].y * std::min(distance, farthest));
    }
    return std::max(least, inWorld.radius() / 64);
}

namespace {

double areaAmong(const std::vector<glm::vec3>& points, const Mesh& mesh, const glm::mat3& matrix)
{
    double twice = 0;
    for (std::size_t first = 0; first + 2 < mesh.indices.size(); first += 3) {
        const auto at = [&](std::size_t corner) { return points[mesh.indices[first + corner]]; };
        const double area =
            glm::length(glm::cross(glm::dvec3(matrix * (at(1) - at(0))), glm::dvec3(matrix * (at(2) - at(0)))));
        twice += std::isfinite(area) ? area : 0;
    }
    return twice / 2;
}

} // namespace

double areaOf(const Mesh& mesh, const glm::mat3& matrix)
{
    return areaAmong(mesh.positions, mesh, matrix);
}

double texelsOn(const Mesh& mesh, const TextureStage& stage)
{
    if (mesh.primitive != Mesh::Primitive::Triangles || mesh.textureCoordinates.empty() || stage.texture.isCube() ||
        stage.reflects)
        return 0;
    const std::vector<glm::vec3>& points = mesh.textureCoordinates[coordinateSetFor(stage, mesh)].points;
    const QSize size = stage.texture.images.front()->size;
    return points.empty() ? 0 : areaAmong(points, mesh, stage.transform) * size.width() * size.height();
}

void forEachChoice(Draft& draft, const std::function<void(EvaluatedScene&)>& visit)
{
    constexpr std::size_t maxChoices = 16;
    std::vector<std::pair<NodePtr, Node>> choosers;
    std::size_t most = 0;
    for (const NodePtr& group : draft.nodes(NodeRole::Group)) {
        if (group->is(GroupingKind::Lod) || (group->is(GroupingKind::Switch) && draft.isDriven(*group))) {
            choosers.emplace_back(group, *group);
            most = std::max(most, group->children("children").size());
        }
    }
    draft.asEvaluated(visit);
    for (std::size_t choice = 0; choice < std::min(most, maxChoices); ++choice) {
        for (const auto& [group, before] : choosers) {
            const std::size_t shown =
                std::min(choice, std::max<std::size_t>(group->children("children").size(), 1) - 1);
            Value::Reals ranges(shown, 0);
            ranges.push_back(1e30);
            if (group->is(GroupingKind::Lod))
                group->set("range", Value(std::move(ranges)));
            else
                group->set("whichChoice", Value::ofInteger(static_cast<std::int32_t>(shown)));
        }
        draft.asEvaluated(visit);
    }
    for (const auto& [group, before] : choosers) {
        const Field& field = group->requiredField(group->is(GroupingKind::Lod) ? Id("range") : Id("whichChoice"));
        group->set(field, before.stored(field));
    }
}

} // namespace patina

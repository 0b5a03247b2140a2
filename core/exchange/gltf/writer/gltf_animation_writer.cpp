#include "core/exchange/gltf/writer/gltf_animation_writer.h"

#include "core/base/translation.h"
#include "core/exchange/gltf/writer/gltf_light_camera_writer.h"
#include "core/geometry/transforms.h"
#include "core/play/interpolation.h"

#include <glm/gtc/type_ptr.hpp>

namespace patina {
namespace {

bool isPlace(Wiring::End end)
{
    const auto& [node, field] = end;
    return isTransforming(*node) ? field->is("translation") || field->is("rotation") || field->is("scale")
                                 : node->is(NodeRole::Viewpoint) && (field->is("position") || field->is("orientation"));
}

bool runsFromTheStart(const Node& timer)
{
    return timer.flag("enabled") && timer.flag("loop");
}

/// Returns the fractions at which to sample an interpolator for linear steps. A key that occurs twice is a jump, and
/// gets an extra sample just before it.
std::vector<double> fractionsOf(const Node& interpolator)
{
    constexpr double instant = 1e-5;
    const int steps = interpolator.is("PositionInterpolator") || interpolator.is("OrientationInterpolator") ? 1 : 8;
    const Value::Reals& keys = interpolator.reals("key");
    std::set<double> fractions{0, 1};
    for (std::size_t i = 0; i < keys.size(); ++i) {
        const double before = i > 0 ? keys[i - 1] : keys[i];
        if (i > 0 && keys[i] == before)
            fractions.insert(std::clamp(before - instant, 0.0, 1.0));
        for (int step = 1; step <= steps; ++step)
            fractions.insert(std::clamp(std::lerp(before, keys[i], static_cast<double>(step) / steps), 0.0, 1.0));
    }
    return {fractions.begin(), fractions.end()};
}

} // namespace

GltfAnimationWriter::GltfAnimationWriter(Document& document, GltfBuilder& builder, ExportLosses& losses)
    : m_wiring(*document.content(), document.expansion()), m_builder(builder), m_losses(losses)
{
    std::set<Wiring::End> carried;
    for (const Node* timer : m_wiring.timed()) {
        const Wiring::End fraction(timer, timer->field("fraction_changed"));
        for (const auto& [interpolator, input] : reachedFrom(fraction)) {
            const Wiring::End output(interpolator, interpolator->field("value_changed"));
            if (!isInterpolator(*interpolator) || !input->is("set_fraction"))
                continue;
            for (const Wiring::End& target : reachedFrom(output)) {
                if (!isPlace(target))
                    continue;
                m_tracks.push_back({timer, interpolator, target});
                m_moved.insert(target.first);
                carried.insert({{interpolator, input}, target});
            }
        }
    }
    // A viewer plays the first animation, so timers that run from the start come first.
    std::ranges::stable_partition(m_tracks, [](const Track& track) { return runsFromTheStart(*track.timer); });
    for (const auto& [from, link] : m_wiring.links()) {
        if (link.route && !link.to.node->type().isPrototype() && !carried.contains({link.to.node, link.to.field}))
            losses.insert(trMessage(
                "some routes are left out, because glTF keeps only timed animations of Transforms and Viewpoints"));
    }
}

std::vector<Wiring::End> GltfAnimationWriter::reachedFrom(Wiring::End from) const
{
    std::vector<Wiring::End> ends{from};
    std::set seen{from};
    for (std::size_t next = 0; next < ends.size(); ++next) {
        for (auto [entry, last] = m_wiring.links().equal_range(ends[next]); entry != last; ++entry) {
            if (const Wiring::End to(entry->second.to.node, entry->second.to.field); seen.insert(to).second)
                ends.push_back(to);
        }
    }
    ends.erase(ends.begin());
    return ends;
}

void GltfAnimationWriter::addTarget(const Node& node, Id field, int written, const char* property)
{
    if (moves(node))
        m_targets.emplace(Wiring::End(&node, node.field(field)), QJsonObject{{"node", written}, {"path", property}});
}

std::optional<QJsonObject> GltfAnimationWriter::samplerOf(const Track& track)
{
    const auto width = static_cast<int>(track.target.second->type.width());
    const double duration = std::max<double>(track.timer->real("cycleInterval"), 1e-3);
    std::vector<float> times;
    std::vector<float> values;
    glm::dquat last(1, 0, 0, 0);
    for (const double fraction : fractionsOf(*track.interpolator)) {
        Value::Reals numbers = interpolated(*track.interpolator, fraction).reals();
        if (std::ssize(numbers) != width)
            return std::nullopt;
        // The times must rise, also as floats.
        const auto time = static_cast<float>(fraction * duration);
        if (!times.empty() && !(time > times.back()))
            continue;
        times.push_back(time);
        if (width == 4) {
            const glm::dquat turn = quaternionOf(glm::make_vec4(numbers.data()));
            last = glm::dot(turn, last) < 0 ? -turn : turn;
            numbers = {last.x, last.y, last.z, last.w};
        }
        values.insert(values.end(), numbers.begin(), numbers.end());
    }
    return QJsonObject{{"input", m_builder.addFloats(times, 1, GltfBuilder::Target::Other, true)},
                       {"output", m_builder.addFloats(values, width, GltfBuilder::Target::Other)}};
}

void GltfAnimationWriter::write()
{
    struct Animation {
        const Node* timer;
        QJsonArray samplers = {};
        QJsonArray channels = {};
        std::set<Wiring::End> targets = {};
    };
    // Timers that loop in step become one animation, since viewers play one at a time.
    const auto areInStep = [](const Node& one, const Node& other) {
        return &one == &other || (runsFromTheStart(one) && runsFromTheStart(other) &&
                                  one.value("cycleInterval") == other.value("cycleInterval"));
    };
    std::vector<Animation> animations;
    for (const Track& track : m_tracks) {
        const std::optional<QJsonObject> sampler = m_targets.contains(track.target) ? samplerOf(track) : std::nullopt;
        if (!sampler)
            continue;
        const auto found =
            std::ranges::find_if(animations, [&](const Animation& one) { return areInStep(*one.timer, *track.timer); });
        Animation& animation = found == animations.end() ? animations.emplace_back(Animation{track.timer}) : *found;
        if (!animation.targets.insert(track.target).second)
            continue;
        for (auto [target, last] = m_targets.equal_range(track.target); target != last; ++target)
            animation.channels << QJsonObject{{"sampler", animation.samplers.size()}, {"target", target->second}};
        animation.samplers << *sampler;
    }
    for (const Animation& animation : animations) {
        const std::string& description = animation.timer->string("description");
        m_builder.add("animations",
                      {{"name", QString::fromStdString(description.empty() ? animation.timer->title() : description)},
                       {"samplers", animation.samplers},
                       {"channels", animation.channels}});
    }
    if (animations.size() > 1 && runsFromTheStart(*animations[1].timer))
        m_losses.insert(trMessage("timers of different lengths become separate animations, and most viewers play only "
                                  "one animation at a time"));
}

} // namespace patina

#include "core/exchange/gltf/reader/gltf_animations.h"

#include "core/base/text.h"
#include "core/base/translation.h"

namespace patina {
namespace {

/// glTF 2.0, appendix C. X3D's splines take other tangents, so a cubic spline is approximated by short straight steps.
void addKeys(ImportedTrack& track, const std::vector<double>& times, const GltfNumbers& values,
             const std::string& interpolation)
{
    constexpr int stepsOfCubic = 8;
    const bool isCubic = interpolation == "CUBICSPLINE";
    if (times.empty() || values.count() < times.size() * (isCubic ? 3 : 1) ||
        !std::ranges::all_of(times, [](double time) { return std::isfinite(time); }))
        throw GltfPartError(trMessage("its key times and values do not match"));
    const auto valueAt = [&](std::size_t key) { return values.at(isCubic ? 3 * key + 1 : key); };
    const auto add = [&](double time, glm::dvec4 value) {
        track.times.push_back(time);
        track.values.push_back(value);
    };
    for (std::size_t key = 0; key < times.size(); ++key) {
        if (key > 0 && interpolation == "STEP")
            add(times[key], valueAt(key - 1));
        for (int step = 1; key > 0 && isCubic && step < stepsOfCubic; ++step) {
            const double length = times[key] - times[key - 1];
            const double s = static_cast<double>(step) / stepsOfCubic;
            const glm::dvec4 leaving = values.at(3 * key - 1) * length;
            const glm::dvec4 arriving = values.at(3 * key) * length;
            add(times[key - 1] + s * length, glm::mix(valueAt(key - 1), valueAt(key), s * s * (3 - 2 * s)) +
                                                 leaving * s * (s - 1) * (s - 1) + arriving * s * s * (s - 1));
        }
        add(times[key], valueAt(key));
    }
}

} // namespace

std::vector<ImportedAnimation> animationsOf(GltfFile& file, const std::vector<Value::Nodes>& transforms,
                                            ImportLosses& losses)
{
    std::set<int> joints;
    for (const tinygltf::Skin& skin : file.parts().skins)
        joints.insert(skin.joints.begin(), skin.joints.end());
    std::vector<ImportedAnimation> animations;
    for (const tinygltf::Animation& given : file.parts().animations) {
        ImportedAnimation& animation = animations.emplace_back(ImportedAnimation{plainText(given.name)});
        for (const tinygltf::AnimationChannel& channel : given.channels) {
            try {
                const std::string& path = channel.target_path;
                if (path == "weights" || joints.contains(channel.target_node)) {
                    losses.insert(trMessage("animations of skins and morph targets are not imported"));
                    continue;
                }
                if (path != "translation" && path != "rotation" && path != "scale")
                    throw GltfPartError(trMessage("a node has no property \"%1\" to animate", plainText(path)));
                ImportedTrack track{entryOf(transforms, channel.target_node, "node"), Id::of(path)};
                if (track.transforms.empty())
                    continue;
                const tinygltf::AnimationSampler& sampler = entryOf(given.samplers, channel.sampler, "sampler");
                addKeys(track, file.accessor(sampler.input).values, file.accessor(sampler.output),
                        sampler.interpolation);
                animation.tracks.push_back(std::move(track));
            } catch (const GltfPartError& fault) {
                losses.insert(trMessage("a part of an animation is left out: %1", fault.what()));
            }
        }
    }
    return animations;
}

} // namespace patina

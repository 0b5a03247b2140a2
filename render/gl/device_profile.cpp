#include "render/gl/device_profile.h"

#include <algorithm>

namespace patina {

DeviceProfile DeviceProfile::hardware()
{
    // The other values suit a graphics card well enough. In particular, scenes are batched while they are opened,
    // before any context is known, so different BatchLimits would have each scene batched twice.
    DeviceProfile profile;
    profile.maxIndicesPerFlush = std::nullopt;
    profile.makesMipmapsOnCpu = false;
    profile.pacing.timing = FramePacing::Timing::TimerQuery;
    profile.pacing.initialSecondsPerIndex = 5e-9;
    return profile;
}

DeviceProfile DeviceProfile::forRenderer(std::string_view name)
{
    constexpr std::array<std::string_view, 5> softwareNames{"llvmpipe", "softpipe", "SwiftShader", "Software Renderer",
                                                            "Basic Render Driver"};
    const auto isInName = [&](std::string_view part) { return name.find(part) != std::string_view::npos; };
    return std::ranges::any_of(softwareNames, isInName) ? software() : hardware();
}

} // namespace patina

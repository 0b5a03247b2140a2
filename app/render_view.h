#pragma once

#include "app/render_options.h"
#include "render/prepared_scene.h"

namespace patina {

/// What `patina render` draws of one scene.
struct RenderView {
    PictureOptions picture;
    std::optional<VideoOptions> video;
};

/// Binds the chosen viewpoint, plays the scene up to the chosen time, and completes the options with what the scene
/// decides. Reports notes, and throws FileError.
RenderView setUpView(PreparedScene& scene, const CommandLine& line, const RenderOptions& options);

} // namespace patina

#pragma once

#include "app/render_options.h"
#include "render/prepared_scene.h"

namespace patina {

/// What `patina render` draws of one scene.
struct RenderView {
    PictureOptions picture;
    std::optional<VideoOptions> video;
};

/// Binds the viewpoint with a name or a description. Throws a FileError that names `path` if there is none.
void bindViewpoint(DrawList& list, const std::string& name, const QString& path);

/// Binds the chosen viewpoint, plays the scene up to the chosen time, and completes the options with what the scene
/// decides. Reports notes, and throws FileError.
RenderView setUpView(PreparedScene& scene, const CommandLine& line, const RenderOptions& options);

} // namespace patina

#pragma once

#include "core/x3d/shared/scene_builder.h"

namespace patina {

// Each reads the builder's text, and gives its X3D statement. They throw FileError.

NodePtr readXml(SceneBuilder& builder, const SourceText& source);
/// Without an index, it reads the page's first scene and tells of any others.
NodePtr readPage(SceneBuilder& builder, const SourceText& source, std::optional<std::size_t> sceneIndex);

} // namespace patina

#pragma once

#include "core/x3d/shared/scene_builder.h"

namespace patina {

// Each function reads the builder's text, and returns its X3D statement. They throw FileError.

NodePtr readXml(SceneBuilder& builder, const SourceText& source);
/// Without an index, this reads the page's first scene and reports that there are others.
NodePtr readPage(SceneBuilder& builder, const SourceText& source, std::optional<std::size_t> sceneIndex);

} // namespace patina

#pragma once

#include "core/evaluate/flat_scene.h"

namespace patina {

enum class TextureRule : std::uint8_t { Standard, Multiply };

/// `content` is a Scene statement.
FlatScene flatten(Node& content, Version version, Expansion& expansion, SceneCache& cache, TextureRule rule);

/// Whether a change of this field can change the lists, and not only what they refer to.
bool changesStructure(const Node& node, const Field& field);

/// Whether the code that lists shapes, builds meshes or resolves appearances has a case for this type.
bool isDrawn(const NodeType& type);
/// Whether a node of this type would show in another browser, or might, and does not here.
bool isLeftOut(const NodeType& type);

} // namespace patina

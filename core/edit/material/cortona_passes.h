#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

/// One texture of an AdvancedAppearance, with its entries in the node's parallel lists.
struct TexturePass {
    NodePtr texture;
    NodePtr transform = {};
    std::string backFactor = "DEFAULT";
    std::string foreFactor = "DEFAULT";
    std::string mapping = "SIMPLE";
};

std::vector<TexturePass> passesOf(const Node& appearance);
/// Sets the passes as one undo step. Throws EditError if the file's EXTERNPROTO lacks a field that is needed.
void setPasses(Document& document, const NodePtr& appearance, const std::vector<TexturePass>& passes,
               const QString& title);

/// Gives a Shape an AdvancedAppearance with its old material and texture, and adds the EXTERNPROTO to the scene, as one
/// undo step.
void makeAdvanced(Document& document, const Path& shape);

/// Replaces an AdvancedAppearance with an Appearance and a MultiTexture that look the same, as one undo step. Throws
/// EditError with the reason if that is not possible.
void convertToStandard(Document& document, const NodePtr& appearance);

} // namespace patina

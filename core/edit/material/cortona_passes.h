#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

/// One texture of an AdvancedAppearance, with its entries in the lists beside it.
struct TexturePass {
    NodePtr texture;
    NodePtr transform = {};
    std::string backFactor = "DEFAULT";
    std::string foreFactor = "DEFAULT";
    std::string mapping = "SIMPLE";
};

std::vector<TexturePass> passesOf(const Node& appearance);
/// One step. Throws EditError if the file's EXTERNPROTO leaves out a field that is needed.
void setPasses(Document& document, const NodePtr& appearance, const std::vector<TexturePass>& passes,
               const QString& title);

/// Gives a Shape an AdvancedAppearance with the material and texture that it had, and the scene the EXTERNPROTO.
/// One step.
void makeAdvanced(Document& document, const Path& shape);

/// Replaces it with an Appearance and a MultiTexture that look the same, as one step. Throws EditError with the reason
/// where none does.
void convertToStandard(Document& document, const NodePtr& appearance);

} // namespace patina

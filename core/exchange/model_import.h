#pragma once

#include "core/base/progress.h"
#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

/// Imports a model as an X3D 4.0 scene, whose URLs are relative to the model's folder and whose first Viewpoint frames
/// the model. Losses are in the scene's `readProblems`. This may run on any thread, and another process does the
/// reading. Throws FileError or Cancelled.
Scene importModel(const QString& path, const Progress& proceeds = {});

/// Lets the document's Inlines load model files. Call it on opening a document to show or check, before any of its
/// files is loaded.
void letInlinesNameModels(Document& document);

/// Adds the result of importModel to a document, in one Transform and as one undo step.
Path insertModel(Document& document, Scene model, const QString& path);

} // namespace patina

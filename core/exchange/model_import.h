#pragma once

#include "core/base/progress.h"
#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

/// Whether the file is VRML 1.0 or a page with XML3D in it, or has the extension of a model or an archive. A model may
/// be gzipped.
bool isModelFile(const QString& path);
/// Whether the file starts as VRML 1.0 or Open Inventor, whatever its name.
bool isVrml1File(const QString& path);
/// Whether the file has an extension that an XML3D page may have.
bool isPageName(const QString& path);
/// Whether the file has the extension of a ZIP archive, which may hold a model.
bool isArchiveName(const QString& path);
/// Returns the file's extension in lower case. For a gzipped file, this is the extension before ".gz".
QString modelSuffix(const QString& path);
/// Returns the patterns for a file dialog, such as "*.obj".
QStringList modelPatterns();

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

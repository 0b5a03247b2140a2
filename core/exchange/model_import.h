#pragma once

#include "core/base/progress.h"
#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

/// Whether it is VRML 1.0 or a page with XML3D in it, or has the extension of a model or an archive. A model
/// may be gzipped.
bool isModelFile(const QString& path);
/// Whether it starts as VRML 1.0 or Open Inventor, whatever its name.
bool isVrml1File(const QString& path);
/// Whether its extension is one that a page of XML3D may have.
bool isPageName(const QString& path);
/// Whether its extension is that of a ZIP archive, in which there may be a model.
bool isArchiveName(const QString& path);
/// Its extension in lower case; of a gzipped file, the one before that.
QString modelSuffix(const QString& path);
/// Such as "*.obj", for a file dialog.
QStringList modelPatterns();

/// A model as an X3D 4.0 scene, whose URLs are relative to the model's folder and whose first Viewpoint frames it.
/// What could not be carried over is in its `readProblems`. It may run on any thread, and the reading
/// is done by another process. Throws FileError or Cancelled.
Scene importModel(const QString& path, const Progress& proceeds = {});

/// Whoever opens a document to show or check it calls this, before anything is read for it.
void letInlinesNameModels(Document& document);

/// Adds what importModel gave to a document, in one Transform and as one step.
Path insertModel(Document& document, Scene model, const QString& path);

} // namespace patina

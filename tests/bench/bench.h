#pragma once

#include <QStringList>

#include <functional>

namespace patina::bench {

/// A wavy sheet of a million triangles times `scale`, as XML.
QByteArray meshScene(double scale);
/// A closed, lumpy and noisy ball of a million triangles times `scale`, like the scan of a rock.
QByteArray scanScene(double scale);
/// Twenty thousand boxes times `scale`, each with a mesh, material and Transform of its own.
QByteArray crowdScene(double scale);
/// Twenty thousand pipes times `scale`, of 200 meshes. Their materials differ in every field, and a tenth are clear.
QByteArray plantScene(double scale);
/// The same with physical materials, most of which have one of twelve textures.
QByteArray texturedPlantScene(double scale);
/// The editor's sample, with its globe of solid glass and its vase of frosted glass.
QByteArray glassScene(double scale);
QByteArray sampleScene(double scale);

/// The median of some runs, in milliseconds. `work` gets the number of the run.
double milliseconds(int runs, const std::function<void(int)>& work);
void print(const QString& what, double figure, const char* unit = "ms");

/// A whole frame, beside one bare draw of the same triangles.
void measureFrames(const QString& path);
void measureWindow(const QString& path, const QStringList& parts);

} // namespace patina::bench

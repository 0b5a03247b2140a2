#pragma once

#include "core/publish/publisher.h"
#include "tests/support/scenes.h"

namespace patina::test {

/// Publishes a document as a file of this name.
Publication publish(Document& document, const QString& name, std::optional<Viewer> viewer = {},
                    const PackingOptions& options = {});
/// The scene in a published page, as the XML that the viewer gets.
QByteArray sceneInPage(const QByteArray& page);
/// A publication's report, a line for each message.
QString reportOf(const Publication& publication);

/// An IndexedFaceSet of a rippled square from -1 to 1, with two triangles for each of `side` by `side` cells. Its
/// texture coordinates have a seam at x = 0.
QByteArray rippledSquare(int side);
/// A scene of a box that glows in black and white stripes, which are far finer than a pixel.
QByteArray finelyStripedBox();
/// An image of seeded noise, which no format can make small.
QImage noiseImage(int side);

} // namespace patina::test

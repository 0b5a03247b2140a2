#include "tests/support/published.h"

#include "core/base/gzip.h"
#include "core/base/text.h"
#include "core/publish/draft/made_nodes.h"

#include <QRandomGenerator>

namespace patina::test {

Publication publish(Document& document, const QString& name, std::optional<Viewer> viewer,
                    const PackingOptions& options)
{
    return Publisher(document, Target::of(name, viewer)).pack(options);
}

QByteArray sceneInPage(const QByteArray& page)
{
    const qsizetype start = page.indexOf('>', page.indexOf("<script id=\"scene\"")) + 1;
    return gunzip(QByteArray::fromBase64(page.mid(start, page.indexOf('<', start) - start)), "page");
}

QString reportOf(const Publication& publication)
{
    return QString::fromStdString(joined(publication.report, "\n"));
}

QByteArray rippledSquare(int side)
{
    QByteArray points;
    QByteArray places;
    QByteArray corners;
    const int half = side / 2;
    for (int part = 0; part < 2; ++part) {
        const int first = part * (half + 1) * (side + 1);
        for (int y = 0; y <= side; ++y) {
            for (int x = 0; x <= half; ++x) {
                const double across = 2.0 * (x + part * half) / side - 1;
                const double up = 2.0 * y / side - 1;
                points += QString("%1 %2 %3 ")
                              .arg(across, 0, 'f', 7)
                              .arg(up, 0, 'f', 7)
                              .arg(0.05 * std::sin(5 * across) * std::cos(4 * up), 0, 'f', 7)
                              .toLatin1();
                places += QString("%1 %2 ").arg(0.4 * x / half + 0.6 * part).arg(1.0 * y / side).toLatin1();
                if (const int at = first + y * (half + 1) + x; x < half && y < side)
                    corners += QString("%1 %2 %3 -1 %1 %3 %4 -1 ")
                                   .arg(at)
                                   .arg(at + 1)
                                   .arg(at + half + 2)
                                   .arg(at + half + 1)
                                   .toLatin1();
            }
        }
    }
    return "<IndexedFaceSet creaseAngle='1' coordIndex='" + corners + "'><Coordinate point='" + points +
           "'/><TextureCoordinate point='" + places + "'/></IndexedFaceSet>";
}

QByteArray finelyStripedBox()
{
    QImage stripes(32, 32, QImage::Format_RGB888);
    for (int pixel = 0; pixel < 32 * 32; ++pixel)
        stripes.setPixelColor(pixel % 32, pixel / 32, pixel % 2 == 0 ? Qt::black : Qt::white);
    return "NavigationInfo { headlight FALSE } Viewpoint {} Shape { geometry Box {} appearance Appearance { "
           "textureTransform TextureTransform { scale 50 50 } "
           "material PhysicalMaterial { emissiveColor 1 1 1 emissiveTexture ImageTexture { url \"" +
           QByteArray::fromStdString(urlOfPixels(stripes).strings().front()) + "\" } } } }";
}

QImage noiseImage(int side)
{
    QRandomGenerator random(7);
    QImage image(side, side, QImage::Format_RGB32);
    for (int pixel = 0; pixel < side * side; ++pixel)
        image.setPixel(pixel % side, pixel / side, random.generate());
    return image;
}

} // namespace patina::test

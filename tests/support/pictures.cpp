#include "tests/support/pictures.h"

#include <numbers>

namespace patina::test {
namespace {

const float halfView = std::tan(std::numbers::pi_v<float> / 8);

} // namespace

QByteArray square(const QByteArray& appearance, const QByteArray& fields)
{
    return "Shape { appearance Appearance { " + appearance +
           " } geometry IndexedFaceSet { coord Coordinate { point [-5 -5 0, 5 -5 0, 5 5 0, -5 5 0] } coordIndex [0 1 2 "
           "3] " +
           fields + " } }\n";
}

QByteArray facing(glm::vec3 normal, const QByteArray& appearance)
{
    return square(appearance, QString("normalPerVertex FALSE normal Normal { vector %1 %2 %3 }")
                                  .arg(normal.x)
                                  .arg(normal.y)
                                  .arg(normal.z)
                                  .toUtf8());
}

QByteArray texel(const QByteArray& hex)
{
    return "PixelTexture { image 1 1 " + QByteArray::number(hex.size() / 2) + " 0x" + hex + " }";
}

glm::vec3 pointAt(int x, int y)
{
    const glm::vec2 screen = (glm::vec2(x, y) + 0.5F) / float{pictureSide} * 2.F - 1.F;
    return glm::vec3(screen.x, -screen.y, 0) * halfView * 10.F;
}

glm::vec3 colorAt(const QImage& picture, glm::vec3 point)
{
    const glm::ivec2 pixel =
        (glm::vec2(point.x, -point.y) / (10 - point.z) / halfView + 1.F) / 2.F * float{pictureSide};
    const QColor color = picture.pixelColor(pixel.x, pixel.y);
    return {color.redF(), color.greenF(), color.blueF()};
}

QString mismatch(glm::vec3 seen, glm::vec3 wanted)
{
    wanted = glm::clamp(wanted, 0.F, 1.F);
    if (glm::all(glm::lessThan(glm::abs(seen - wanted), glm::vec3(3.F / 255))))
        return {};
    return QString::asprintf("%.3f %.3f %.3f, not %.3f %.3f %.3f", seen.r, seen.g, seen.b, wanted.r, wanted.g,
                             wanted.b);
}

PictureDifference differenceOf(const QImage& first, const QImage& second)
{
    PictureDifference difference;
    for (int i = 0; i < pictureSide * pictureSide; ++i) {
        const glm::vec3 point = pointAt(i % pictureSide, i / pictureSide);
        difference.drawn += colorAt(first, point) != glm::vec3(0) ? 1 : 0;
        difference.different += mismatch(colorAt(second, point), colorAt(first, point)).isEmpty() ? 0 : 1;
    }
    return difference;
}

QImage PictureTest::draw(const QByteArray& nodes, const QByteArray& version)
{
    const auto document = documentOf(classicFile(nodes, version));
    if (!document->scene().readProblems.empty())
        throw std::runtime_error(document->scene().readProblems.front().line());
    DrawList list(*document);
    return draw(list);
}

QImage PictureTest::draw(DrawList& list)
{
    return m_maker.render(list, {list.bindings().boundCamera(), {pictureSide, pictureSide}}, 1);
}

} // namespace patina::test

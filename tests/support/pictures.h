#pragma once

#include "core/platform/display.h"
#include "render/picture_maker.h"
#include "tests/support/scenes.h"

namespace patina::test {

inline constexpr int pictureSide = 128;
/// Starts a scene that has no headlight, and is seen without perspective.
inline const QByteArray dark = "NavigationInfo { headlight FALSE } OrthoViewpoint {}\n";

/// A 10 by 10 square in the plane z = 0, which fills the default view. `fields` are its geometry's own.
QByteArray square(const QByteArray& appearance, const QByteArray& fields = {});
/// That square, lit as if it had this normal.
QByteArray facing(glm::vec3 normal, const QByteArray& appearance);
/// A PixelTexture of one pixel, such as "FF8000" or "FF800080".
QByteArray texel(const QByteArray& hex);

/// Where the middle of a pixel meets the plane z = 0, seen from the default viewpoint.
glm::vec3 pointAt(int x, int y);
/// The colour where a point of the world appears from the default viewpoint, from 0 to 1.
glm::vec3 colorAt(const QImage& picture, glm::vec3 point = glm::vec3(0));
/// Returns an empty string if the colours agree to 3 levels in 255, and otherwise describes them.
QString mismatch(glm::vec3 seen, glm::vec3 wanted);

struct PictureDifference {
    int drawn = 0; ///< The pixels of the first that are not black.
    int different = 0;
};
PictureDifference differenceOf(const QImage& first, const QImage& second);

/// A base for tests that draw with no display.
class PictureTest : public QObject {
public:
    static void initMain() { prepareForNoDisplay(); }

protected:
    /// ClassicVRML nodes, from their own viewpoint and without anti-aliasing.
    QImage draw(const QByteArray& nodes, const QByteArray& version = "4.0");
    QImage draw(DrawList& list);
    PictureMaker& maker() { return m_maker; }

private:
    PictureMaker m_maker;
};

} // namespace patina::test

#define COMPARE_COLORS(seen, ...) QCOMPARE(patina::test::mismatch(seen, glm::vec3(__VA_ARGS__)), "")

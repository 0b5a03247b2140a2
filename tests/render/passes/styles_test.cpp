#include "tests/support/pictures.h"

#include <QTest>

#include <algorithm>
#include <array>
#include <numbers>
#include <set>

using namespace patina;
using namespace patina::test;

namespace {

int whiteIn(const QImage& picture, QRect area)
{
    int count = 0;
    for (int y = area.top(); y <= area.bottom(); ++y) {
        for (int x = area.left(); x <= area.right(); ++x)
            count += qGreen(picture.pixel(x, y)) > 127 ? 1 : 0;
    }
    return count;
}

int whiteInColumn(const QImage& picture, int x)
{
    return whiteIn(picture, {x, 0, 1, pictureSide});
}

} // namespace

class StylesTest : public PictureTest {
    Q_OBJECT

    /// From pixel 17.7 to 110.3 of the middle row, in two segments.
    QImage line(int type, int width = 2)
    {
        return draw(QString("Shape { appearance Appearance { lineProperties LineProperties { linetype %1 "
                            "linewidthScaleFactor %2 } } geometry Polyline2D { lineSegments [-3 0, 0 0, 3 0] } }")
                        .arg(type)
                        .arg(width)
                        .toUtf8());
    }

    QImage point(const QByteArray& appearance, const QByteArray& properties = {})
    {
        return draw("Background { skyColor 0 0 0.2 } Shape { appearance Appearance { " + appearance +
                    " pointProperties PointProperties { pointSizeScaleFactor 40 pointSizeMaxValue 99 " + properties +
                    " } } geometry Polypoint2D { point 0 0 } }");
    }

private slots:
    void everyHatchStyleIsItsOwn()
    {
        const auto hatched = [&](int style) {
            return draw(
                square("fillProperties FillProperties { filled FALSE hatchStyle " + QByteArray::number(style) + " }"));
        };
        std::vector<QImage> seen;
        for (int style = 1; style <= 19; ++style) {
            const QImage picture = hatched(style);
            const int covered = whiteIn(picture, picture.rect()) * 100 / (pictureSide * pictureSide);
            QVERIFY2(covered >= 4 && covered <= 30 && std::ranges::count(seen, picture) == 0,
                     qPrintable(QString::number(style)));
            seen.push_back(picture);
        }
        QCOMPARE(hatched(20), seen.front());
    }

    void everyLineTypeIsItsOwn()
    {
        std::vector<QImage> seen;
        for (int type = 1; type <= 15; ++type) {
            const QImage picture = line(type);
            int gaps = 0;
            for (int x = 20; x < 108; ++x)
                gaps += whiteInColumn(picture, x) == 0 ? 1 : 0;
            const bool isBroken = (type >= 2 && type <= 5) || (type >= 9 && type <= 13);
            QVERIFY2((gaps > 0) == isBroken && gaps < 60 && std::ranges::count(seen, picture) == 0,
                     qPrintable(QString::number(type)));
            seen.push_back(picture);
        }
        QCOMPARE(line(16), seen.front());
    }

    void linesHaveAnyWidth()
    {
        for (const int width : {1, 4, 30})
            QCOMPARE(whiteInColumn(line(1, width), 40), width);
    }

    void arrowheadsStandAtTheEndsOfThePolyline()
    {
        const auto heads = [&](int type) {
            const QImage picture = line(type);
            return std::array{whiteInColumn(picture, 28) > 4, whiteInColumn(picture, 54) > 4,
                              whiteInColumn(picture, 99) > 4, whiteInColumn(picture, 111) > 0};
        };
        QCOMPARE(heads(6), (std::array{false, false, true, false}));
        QCOMPARE(heads(7), (std::array{false, false, false, true}));
        QCOMPARE(heads(8), (std::array{true, false, true, false}));
    }

    void linesGlowUnlessTheyHaveNormals()
    {
        const auto colorWith = [&](const char* normals) {
            return colorAt(
                draw(QByteArray("Shape { appearance Appearance { material Material { diffuseColor 1 0 0 emissiveColor "
                                "0 0 1 } lineProperties LineProperties { linewidthScaleFactor 6 } }"
                                " geometry LineSet { vertexCount 2 coord Coordinate { point [-1 0 0, 1 0 0] } ") +
                     normals + " } }"));
        };
        COMPARE_COLORS(colorWith(""), 0, 0, 1);
        COMPARE_COLORS(colorWith("normal Normal { vector [0 0.6 0.8, 0 0.6 0.8] }"), 0.8, 0, 1);
    }

    void pointsAreRoundAndSmooth()
    {
        const QImage picture = point("");
        QVERIFY(std::abs(whiteIn(picture, picture.rect()) - std::numbers::pi * 400) < 20);
        std::set<int> levels;
        for (int x = 0; x < pictureSide; ++x)
            levels.insert(qGreen(picture.pixel(x, 50)));
        QVERIFY(levels.size() > 2);
        QCOMPARE(whiteInColumn(point("", "attenuation 1 0.1 0.02"), 64), 10);
    }

    void spritesFollowTheColorMode()
    {
        const QByteArray sprite = "material UnlitMaterial { emissiveColor 0.4 0 0 } texture PixelTexture { image 1 2 4 "
                                  "0x00CC0000 0x336600FF }";
        const glm::vec3 upperCorner = pointAt(47, 47);
        COMPARE_COLORS(colorAt(point(sprite), upperCorner), 0.6, 0.4, 0);
        COMPARE_COLORS(colorAt(point(sprite), pointAt(64, 75)), 0, 0, 0.2);
        COMPARE_COLORS(colorAt(point(sprite, "colorMode \"POINT_COLOR\""), upperCorner), 0.4, 0, 0);
        COMPARE_COLORS(colorAt(point(sprite, "colorMode \"TEXTURE_COLOR\""), upperCorner), 0.2, 0.4, 0);
        COMPARE_COLORS(colorAt(point("texture " + texel("336600")), upperCorner), 0.2, 0.4, 0);
    }

    void aBoundingBoxIsShownEvenForAHiddenShape()
    {
        const QImage picture = draw("Shape { visible FALSE bboxDisplay TRUE geometry Box { size 4 4 4 } }");
        QCOMPARE(whiteInColumn(picture, 64), 4); // Its near and far edges, above and below.
    }
};

PATINA_TEST(styles_test, StylesTest, QGuiApplication)
#include "styles_test.moc"

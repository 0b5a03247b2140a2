#include "core/base/color.h"
#include "tests/support/pictures.h"

#include <QTest>

#include <numbers>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray noHeadlight = "NavigationInfo { headlight FALSE }\n";
const QByteArray white = "material Material { diffuseColor 1 1 1 }";

} // namespace

class LightingTest : public PictureTest {
    Q_OBJECT

private slots:
    void phongFollowsTheEquation()
    {
        const QImage picture = draw(noHeadlight +
                                    "SpotLight { location 1 0 4 color 1 0.8 0.6 intensity 0.9 ambientIntensity 0.5 "
                                    "attenuation 0.5 0.2 0 beamWidth 0.2 cutOffAngle 1.2 }" +
                                    square("material Material { diffuseColor 0.6 0.5 0.4 specularColor 0.3 0.3 0.3 "
                                           "emissiveColor 0 0 0.1 shininess 0.1 ambientIntensity 0.4 }"));
        for (const glm::vec3 point : {pointAt(64, 64), pointAt(20, 30), pointAt(100, 90)}) {
            const glm::vec3 toLight = glm::vec3(1, 0, 4) - point;
            const glm::vec3 light = glm::normalize(toLight);
            const glm::vec3 half = glm::normalize(light + glm::normalize(glm::vec3(0, 0, 10) - point));
            const float share = glm::clamp((std::acos(light.z) - 1.2F) / (0.2F - 1.2F), 0.F, 1.F) /
                                std::max(0.5F + 0.2F * glm::length(toLight), 1.F);
            const glm::vec3 diffuse(0.6, 0.5, 0.4);
            COMPARE_COLORS(colorAt(picture, point),
                           glm::vec3(0, 0, 0.1) +
                               share * glm::vec3(1, 0.8, 0.6) *
                                   (0.2F * diffuse + 0.9F * (diffuse * light.z + 0.3F * std::pow(half.z, 12.8F))));
        }
    }

    void physicalFollowsTheBrdf()
    {
        // Head on, every cosine is 1: F = F0, D = 1 / (pi alpha^2), V = 1 / 4.
        for (const auto& [metallic, roughness] : {std::pair(0.0, 1.0), {0.5, 0.7}, {1.0, 0.8}}) {
            const double base = 0.5;
            const double f0 = 0.04 * (1 - metallic) + base * metallic;
            const double linear =
                ((1 - f0) * 0.96 * base * (1 - metallic) + f0 / 4 / std::pow(roughness, 4)) / std::numbers::pi;
            const QByteArray material =
                QString("material PhysicalMaterial { baseColor 0.5 0.5 0.5 metallic %1 roughness %2 }")
                    .arg(metallic)
                    .arg(roughness)
                    .toUtf8();
            COMPARE_COLORS(colorAt(draw(square(material))), static_cast<float>(toSrgb(linear)));
        }
    }

    void physicalFollowsTheBrdfAtASlant()
    {
        // glTF 2.0, appendix B. The square is turned away and lit from the other side, so that Fresnel's term counts.
        const glm::dvec3 base(0.6, 0.3, 0.1);
        const glm::dvec3 view(0, 0, 1);
        for (const auto& [turn, lightAngle] : {std::pair(0.0, 1.1), {0.6, 0.9}, {1.2, 2.3}, {1.3, 2.7}}) {
            for (const auto& [metallic, roughness] : {std::pair(0.0, 0.6), {0.5, 0.8}, {1.0, 0.7}}) {
                const glm::dvec3 normal(std::sin(turn), 0, std::cos(turn));
                const glm::dvec3 light(std::sin(lightAngle), 0, std::cos(lightAngle));
                const glm::dvec3 half = glm::normalize(light + view);
                const double a2 = std::pow(roughness, 4);
                const auto masking = [&](double cosine) { return std::sqrt(a2 + (1 - a2) * cosine * cosine); };
                const double nl = glm::dot(normal, light);
                const double nv = glm::dot(normal, view);
                const double spread =
                    a2 / std::numbers::pi / std::pow(std::pow(glm::dot(normal, half), 2) * (a2 - 1) + 1, 2);
                const double visible = 0.5 / (nl * masking(nv) + nv * masking(nl));
                const glm::dvec3 f0 = glm::mix(glm::dvec3(0.04), base, metallic);
                const glm::dvec3 fresnel = f0 + (1.0 - f0) * std::pow(1 - glm::dot(view, half), 5);
                const glm::dvec3 linear =
                    0.5 * nl *
                    ((1.0 - fresnel) * 0.96 * base * (1 - metallic) / std::numbers::pi + fresnel * spread * visible);

                const QString scene =
                    "OrthoViewpoint {} DirectionalLight { intensity 0.5 direction %1 0 %2 } "
                    "Transform { rotation 0 1 0 %3 children " +
                    square("material PhysicalMaterial { baseColor 0.6 0.3 0.1 metallic %4 roughness %5 }") + "}";
                const QImage picture = draw(
                    noHeadlight + scene.arg(-light.x).arg(-light.z).arg(turn).arg(metallic).arg(roughness).toUtf8());
                COMPARE_COLORS(colorAt(picture), toSrgb(linear.r), toSrgb(linear.g), toSrgb(linear.b));
            }
        }
    }

    void whatValidateRefusesIsNotDrawn()
    {
        const auto drawXml = [&](const QByteArray& nodes) {
            const auto document = documentOf(xmlFile(nodes));
            DrawList list(*document);
            return std::pair(draw(list), problemsOf(*document));
        };
        const auto shape = [](const QByteArray& parts) {
            return "<Shape><Appearance>" + parts + "</Appearance><Box/></Shape>";
        };
        const QByteArray plain = shape("<Material/>");
        for (const QByteArray& faulty : QByteArrayList{
                 shape("<Material baseColor='1 0 0'/>"),
                 shape("<Material><PixelTexture containerField='baseTexture' image='1 1 3 0xFF0000'/></Material>"),
                 shape("<Material/><UnlitMaterial containerField='texture' emissiveColor='1 0 0'/>"),
                 "<Group translation='3 0 0' scaleOrientation='0 1 0 0'>" + plain + "</Group>"}) {
            const auto [picture, problems] = drawXml(faulty);
            QVERIFY2(!problems.isEmpty(), faulty);
            QVERIFY2(picture == drawXml(plain).first, faulty);
        }
    }

    void lightsHaveScopeAndNoLimit()
    {
        const QByteArray dim = "DirectionalLight { intensity 0.02 }";
        COMPARE_COLORS(
            colorAt(draw(noHeadlight + square(white) + dim.repeated(30) + "Group { children DirectionalLight {} }")),
            0.6F);
    }

    void texturesReplaceOnlyBeforeVersion4()
    {
        const QByteArray scene =
            "Background { skyColor 0 0 1 }" +
            square("material Material { diffuseColor 0.5 0.5 0.5 transparency 0.5 } texture " + texel("FF0000CC"));
        COMPARE_COLORS(colorAt(draw(scene, "2.0")), 0.8, 0, 0.2);
        COMPARE_COLORS(colorAt(draw(scene)), 0.2, 0, 0.6);
    }

    void backFacesHaveTheirOwnMaterial()
    {
        const QByteArray sides =
            "material Material { diffuseColor 1 0 0 } backMaterial Material { diffuseColor 0 1 0 }";
        COMPARE_COLORS(colorAt(draw(square(sides, "solid FALSE ccw FALSE"))), 0, 1, 0);
        COMPARE_COLORS(colorAt(draw(square(sides, "ccw FALSE"))), 0);
        COMPARE_COLORS(colorAt(draw("Transform { scale -1 1 1 children " + square(sides) + "}")), 1, 0, 0);
    }

    void aTransparentShapeInsideAnotherIsBlendedBetweenItsSides()
    {
        const auto ball = [](const char* color, const char* fields) {
            return QByteArray(
                       "Shape { appearance Appearance { material UnlitMaterial { transparency 0.5 emissiveColor ") +
                   color + " } } geometry Sphere { " + fields + " } }\n";
        };
        // The inner ball's centre is the nearer one.
        const QByteArray inner = "Transform { translation 0 0 1 children " + ball("1 0 0", "radius 1") + " }\n";
        for (const bool isInnerFirst : {true, false}) {
            const auto around = [&](const char* fields) {
                return isInnerFirst ? inner + ball("0 0 1", fields) : ball("0 0 1", fields) + inner;
            };
            COMPARE_COLORS(colorAt(draw(around("radius 3"))), 0.25, 0, 0.5);
            COMPARE_COLORS(colorAt(draw(around("radius 3 solid FALSE"))), 0.25, 0, 0.5 + 0.125);
            // From inside the outer ball, all of it that shows lies behind the inner one.
            COMPARE_COLORS(colorAt(draw("Transform { translation 0 0 5 children " +
                                        ball("0 0 1", "radius 30 solid FALSE") + " }" + inner)),
                           0.5, 0, 0.25);
        }
    }

    void aHigherSortKeyIsBlendedLater()
    {
        const auto sheet = [](const char* key, const char* color, const char* z) {
            return QByteArray("<transform translation='0 0 ") + z + "'><shape><appearance sortkey='" + key +
                   "'><material diffusecolor='0 0 0' transparency='0.5' emissivecolor='" + color +
                   "'></material></appearance><box size='4 4 0.01'></box></shape></transform>";
        };
        const auto document = documentOf("<html><body><x3d><scene>" + sheet("2", "0 0 1", "-1") +
                                             sheet("1", "1 0 0", "1") + "</scene></x3d></body></html>",
                                         "page.html");
        DrawList list(*document);
        COMPARE_COLORS(colorAt(draw(list)), 0.25, 0, 0.5);
    }

    void transparentShapesAreDrawnFromFarToNear()
    {
        const QByteArray veil = "Transform { translation 0 0 1 children " +
                                square("material UnlitMaterial { emissiveColor 1 0 0 transparency 0.5 }") + "}";
        COMPARE_COLORS(colorAt(draw(veil + square("material UnlitMaterial { emissiveColor 0 1 0 transparency 0.2 }"))),
                       0.5, 0.4, 0);
    }

    void shadowsFallWhereTheLightIsBlocked_data()
    {
        QTest::addColumn<QByteArray>("light");
        QTest::addColumn<float>("lit");
        // Each comes at 45 degrees through the block at (0, 0, 2) onto (2, 0, 0).
        QTest::newRow("directional") << QByteArray("DirectionalLight { direction 1 0 -1") << std::sqrt(0.5F);
        QTest::newRow("point") << QByteArray("PointLight { location -3 0 5") << std::sqrt(0.5F);
        QTest::newRow("spot") << QByteArray(
                                     "SpotLight { location -3 0 5 direction 1 0 -1 beamWidth 0.8 cutOffAngle 0.8")
                              << std::sqrt(0.5F);
    }

    void shadowsFallWhereTheLightIsBlocked()
    {
        const QFETCH(QByteArray, light);
        const QFETCH(float, lit);
        const auto scene = [&](const char* lightFields, const char* blockFields) {
            return draw(noHeadlight + light + lightFields + "}" + square(white) +
                        "Transform { translation 0 0 2 children Shape { " + blockFields +
                        " geometry Box { size 1 1 0.1 } } }");
        };
        const glm::vec3 spot(2, 0, 0);
        COMPARE_COLORS(colorAt(scene(" shadows TRUE", ""), spot), 0);
        COMPARE_COLORS(colorAt(scene(" shadows TRUE shadowIntensity 0.25", ""), spot), lit * 0.75F);
        COMPARE_COLORS(colorAt(scene(" shadows TRUE", "castShadow FALSE"), spot), lit);
        COMPARE_COLORS(colorAt(scene("", ""), spot), lit);
        COMPARE_COLORS(colorAt(scene(" shadows TRUE", ""), {2, 2, 0}), colorAt(scene("", ""), {2, 2, 0}));
    }

    void normalMapsAreRightOnMirroredCoordinates()
    {
        // Two faces share their middle edge, and s falls again on the right one. The map leans towards +s.
        const QImage picture = draw(noHeadlight +
                                    "DirectionalLight { direction -1 0 -1 } Shape { appearance Appearance { material "
                                    "Material { diffuseColor 1 1 1 normalTexture " +
                                    texel("CC80E6") +
                                    "} } geometry IndexedFaceSet { coord Coordinate { point [-5 -5 0, 0 -5 0, 5 -5 0, "
                                    "5 5 0, 0 5 0, -5 5 0] } coordIndex [0 1 4 5 -1 1 2 3 4]"
                                    " texCoord TextureCoordinate { point [0 0, 1 0, 0 0, 0 1, 1 1, 0 1] } } }");
        COMPARE_COLORS(colorAt(picture, {-0.2, 0, 0}), (0.8F + 0.6F) * std::sqrt(0.5F));
        COMPARE_COLORS(colorAt(picture, {0.2, 0, 0}), (0.8F - 0.6F) * std::sqrt(0.5F));
    }

    void skyAndGroundArePerPixel()
    {
        const QImage picture =
            draw("Background { skyAngle 1.5708 skyColor [0 0 1, 1 0 0] groundAngle 1.4 groundColor [0 1 0, 0 1 0] }");
        const glm::vec3 point = pointAt(10, 10);
        const float share = std::acos(glm::normalize(point - glm::vec3(0, 0, 10)).y) / 1.5708F;
        COMPARE_COLORS(colorAt(picture, point), share, 0, 1 - share);
        COMPARE_COLORS(colorAt(picture, pointAt(64, 70)), 1, 0, 0);
        COMPARE_COLORS(colorAt(picture, pointAt(64, 120)), 0, 1, 0);
    }

    void aTransparentBackgroundGivesAlpha()
    {
        QCOMPARE(draw("Background { skyColor 1 0 0 transparency 0.6 }").pixelColor(5, 5), QColor(255, 0, 0, 102));
    }

    void fogCoversEveryKindOfShape()
    {
        const QByteArray fog = "Fog { color 0 0 1 visibilityRange 20 } Background { skyColor 0 1 0 }";
        const QByteArray red =
            "material UnlitMaterial { emissiveColor 1 0 0 } lineProperties LineProperties { linewidthScaleFactor 9 } "
            "pointProperties PointProperties { pointSizeMinValue 9 pointSizeMaxValue 9 }";
        for (const char* geometry :
             {"Rectangle2D {}", "Polyline2D { lineSegments [-1 0, 1 0] }", "Polypoint2D { point 0 0 }"}) {
            const QImage picture =
                draw(fog + "Shape { appearance Appearance { " + red + " } geometry " + geometry + " }");
            COMPARE_COLORS(colorAt(picture), 0.5, 0, 0.5);
            COMPARE_COLORS(colorAt(picture, {3, 3, 0}), 0, 1, 0);
        }
        const QImage hatched =
            draw(fog + square("fillProperties FillProperties { filled FALSE hatchStyle 2 hatchColor 1 0 0 }"));
        COMPARE_COLORS(colorAt(hatched, pointAt(64, 64)), 0.5, 0, 0.5);
    }

    void aLocalFogWithNoRangeLeavesTheGlobalOne()
    {
        COMPARE_COLORS(colorAt(draw("Fog { color 0 0 0 visibilityRange 20 } LocalFog {}" + square(""))), 0.5F);
    }
};

PATINA_TEST(lighting_test, LightingTest, QGuiApplication)
#include "lighting_test.moc"

#include "tests/support/pictures.h"

#include <QTest>

using namespace patina;
using namespace patina::test;
using glm::vec3;
using Curve = ToneMapping::Curve;

namespace {

float srgbLevel(float light)
{
    return 1.055F * std::pow(light, 1 / 2.4F) - 0.055F;
}

float aces(float x)
{
    return x * (2.51F * x + 0.03F) / (x * (2.43F * x + 0.59F) + 0.14F);
}

/// Khronos's PBR Neutral curve, for a grey above 0.08.
float neutral(float x)
{
    return x - 0.04F <= 0.76F ? x - 0.04F : 1 - 0.0576F / (x - 0.04F - 0.52F);
}

QByteArray glowing(const QByteArray& type, const QByteArray& color, const QByteArray& fields = {})
{
    return square("material " + type + " { emissiveColor " + color + ' ' + fields + " }");
}

} // namespace

class ExposureTest : public PictureTest {
    Q_OBJECT

    QImage exposed(const QByteArray& nodes, ToneMapping tone, bool hidesBackground = false)
    {
        const auto document = documentOf(classicFile(dark + nodes, "4.1"));
        DrawList list(*document);
        return maker().render(list,
                              {.camera = list.bindings().boundCamera(),
                               .size = {pictureSide, pictureSide},
                               .hidesBackground = hidesBackground,
                               .tone = tone},
                              1);
    }

private slots:
    void onlyPhysicalMaterialsAreMappedInLinearLight()
    {
        const QByteArray grey = "0.25 0.25 0.25";
        const std::vector<QByteArray> inLevels{glowing("Material", grey),
                                               glowing("UnlitMaterial", grey),
                                               "Background { skyColor " + grey + " }",
                                               "Background { skyColor [" + grey + ", " + grey + "] skyAngle 3 }",
                                               "TextureBackground { frontTexture PixelTexture { image 1 1 1 0x40 } }",
                                               "Fog { visibilityRange 1 color " + grey + " }" +
                                                   glowing("PhysicalMaterial", "1 0 0")};
        for (const auto& [tone, mapped] : {std::pair(ToneMapping{1, Curve::None}, 0.5F),
                                           {{1, Curve::Neutral}, neutral(0.5F)},
                                           {{2, Curve::Neutral}, neutral(1)},
                                           {{2, Curve::Aces}, aces(1)}}) {
            for (const QByteArray& nodes : inLevels)
                COMPARE_COLORS(colorAt(exposed(nodes, tone)), mapped);
            COMPARE_COLORS(colorAt(exposed(glowing("PhysicalMaterial", grey), tone)), srgbLevel(mapped));
        }
    }

    void lightBeyondWhiteIsNotCutOffFirst()
    {
        const QByteArray lit =
            "DirectionalLight { intensity 3 }" + square("material Material { diffuseColor 1 0.5 0.25 }");
        COMPARE_COLORS(colorAt(exposed(lit, {-2})), 0.75, 0.375, 0.1875);
    }

    void blendingComesAfterwards()
    {
        const QByteArray nodes =
            "Background { skyColor 0.1 0.1 0.1 }" + glowing("Material", "1 1 1", "transparency 0.5");
        COMPARE_COLORS(colorAt(exposed(nodes, {1, Curve::Aces})), (aces(2) + aces(0.2F)) / 2);
    }

    void glassDoesNotMapWhatIsBehindItTwice()
    {
        const QByteArray pane = "Transform { translation 0 0 1 children " +
                                square("material PhysicalMaterial { metallic 0 roughness 0 extensions [ "
                                       "TransmissionMaterialExtension { transmission 1 } "
                                       "SpecularMaterialExtension { specular 0 } ] }") +
                                " }";
        for (const QByteArray& behind :
             {glowing("PhysicalMaterial", "0.7 0.3 0.02"), QByteArray("Background { skyColor 0.2 0.3 0.4 }"),
              "Fog { visibilityRange 30 color 0.3 0.3 0.4 }" + glowing("PhysicalMaterial", "0.4 0.2 0.1")}) {
            for (const ToneMapping tone : {ToneMapping{-1}, {1, Curve::Neutral}, {1, Curve::Aces}})
                COMPARE_COLORS(colorAt(exposed(behind + pane, tone)), colorAt(exposed(behind, tone)));
        }
    }

    void aMirrorIsMappedOnce()
    {
        const QByteArray mirror =
            "Background { skyColor 0.2 0.2 0.2 }" + square("texture GeneratedCubeMapTexture { update \"ALWAYS\" }");
        COMPARE_COLORS(colorAt(exposed(mirror, {1})), 0.4);
    }

    void theBackgroundCanBeLeftOut()
    {
        const QImage picture =
            exposed("Background { skyColor [1 0 0, 0 0 1] skyAngle 3 } Transform { translation 5 0 0 "
                    "children " +
                        glowing("UnlitMaterial", "0 1 0") + '}',
                    {}, true);
        QCOMPARE(picture.pixelColor(10, 64).alpha(), 0);
        QCOMPARE(picture.pixelColor(110, 64), Qt::green);
    }
};

PATINA_TEST(exposure_test, ExposureTest, QGuiApplication)
#include "exposure_test.moc"

#include "tests/support/pictures.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray advancedShape(const QByteArray& fields, const QByteArray& geometryFields = {})
{
    return "EXTERNPROTO Advanced [ exposedField SFNode material exposedField MFNode textures exposedField MFString "
           "mappingTypes exposedField SFFloat materialBlending exposedField MFNode textureTransforms exposedField "
           "MFString backgroundFactor exposedField MFString foregroundFactor ] "
           "\"urn:inet:parallelgraphics.com:cortona:AdvancedAppearance\"\nShape { appearance Advanced { " +
           fields + " } geometry IndexedFaceSet { coord Coordinate { point [-5 -5 0, 5 -5 0, 5 5 0, -5 5 0] } " +
           "coordIndex [0 1 2 3 -1] " + geometryFields + " } }";
}

} // namespace

class CortonaTest : public PictureTest {
    Q_OBJECT

private slots:
    void everyFactorWeighsItsSide()
    {
        const glm::vec3 back(0.2, 0.4, 0.6);
        const glm::vec3 fore(0.4, 0.2, 0.8);
        const glm::vec3 alpha(0.6);
        const std::map<QByteArray, glm::vec3> factors{{"ZERO", glm::vec3(0)},       {"ONE", glm::vec3(1)},
                                                      {"FORE_COLOR", fore},         {"INV_FORE_COLOR", 1.F - fore},
                                                      {"FORE_ALPHA", alpha},        {"INV_FORE_ALPHA", 1.F - alpha},
                                                      {"BACK_COLOR", back},         {"INV_BACK_COLOR", 1.F - back},
                                                      {"BACK_ALPHA", glm::vec3(1)}, {"INV_BACK_ALPHA", glm::vec3(0)}};
        for (const auto& [name, factor] : factors) {
            const QByteArray fields =
                "textures [" + texel("336699") + texel("6633CC99") + "] backgroundFactor [\"\" \"" + name + "\"]";
            COMPARE_COLORS(colorAt(draw(advancedShape(fields))), glm::min(back * factor + fore * alpha, 1.F));
        }
    }

    void aGreyTextureTakesTheMaterialsColour()
    {
        const QByteArray fields = "material Material { diffuseColor 1 0.5 0 } materialBlending 0.25 textures "
                                  "PixelTexture { image 1 1 1 0x66 }";
        COMPARE_COLORS(colorAt(draw(advancedShape(fields))), glm::vec3(1, 0.5, 0) * (0.25F + 0.75F * 0.4F));
    }

    void eachTextureHasItsOwnIndicesAndTransform()
    {
        const QByteArray textures = "textures [DEF Two PixelTexture { image 2 1 3 0xFF0000 0x0000FF } USE Two] "
                                    "backgroundFactor [\"ZERO\" \"ONE\"] ";
        const QByteArray sets =
            "texCoord TextureCoordinate { point [0.25 0, 0.75 0] } texCoordIndex [0 0 0 0 -1 1 1 1 1 -1]";
        COMPARE_COLORS(colorAt(draw(advancedShape(textures, sets))), 1, 0, 1);
        COMPARE_COLORS(
            colorAt(draw(advancedShape(textures + "textureTransforms TextureTransform { translation 0.5 0 }", sets))),
            0, 0, 1);
    }

    void theFirstPassMeetsWhatLiesBehind()
    {
        const QByteArray sky = "Background { skyColor 0.2 0.4 0.6 }";
        const QByteArray texture = "textures " + texel("6633CC");
        const glm::vec3 back(0.2, 0.4, 0.6);
        const glm::vec3 fore(0.4, 0.2, 0.8);
        COMPARE_COLORS(colorAt(draw(advancedShape(texture + "backgroundFactor \"ONE\"") + sky)),
                       glm::min(back + fore, 1.F));
        COMPARE_COLORS(colorAt(draw(advancedShape(texture + "foregroundFactor \"BACK_COLOR\"") + sky)), back * fore);
        COMPARE_COLORS(colorAt(draw(advancedShape("textures " + texel("6633CC99")) + sky)), glm::mix(back, fore, 0.6F));
    }

    void transparencyCountsUnlessEveryTextureHasAlpha()
    {
        const QByteArray material = "material Material { transparency 0.5 } ";
        const QByteArray sky = "Background { skyColor 0 0 1 }";
        COMPARE_COLORS(colorAt(draw(advancedShape(material + "textures " + texel("FF0000FF")) + sky)), 1, 0, 0);
        const QByteArray two = "textures [" + texel("FF0000") + texel("00FF00FF") + "]";
        COMPARE_COLORS(colorAt(draw(advancedShape(material + two) + sky)), 0.5, 0.5, 0);
    }

    void anEnvironmentTextureIgnoresTheCoordinates()
    {
        const QByteArray texture = "textures PixelTexture { image 3 1 3 0xFF0000 0x00FF00 0x0000FF } ";
        const QByteArray corner = "texCoord TextureCoordinate { point [0.1 0] } texCoordIndex [0 0 0 0 -1]";
        COMPARE_COLORS(colorAt(draw(advancedShape(texture, corner))), 1, 0, 0);
        // A surface that faces the viewer reflects the middle of the picture.
        COMPARE_COLORS(colorAt(draw(advancedShape(texture + "mappingTypes \"ENVIRONMENT\"", corner))), 0, 1, 0);
    }

    void itsFieldsHaveTheirRanges()
    {
        VERIFY_CONTAINS(problemsOf(*documentOf(classicFile(advancedShape("materialBlending 2")))), "0 to 1");
        VERIFY_CONTAINS(problemsOf(*documentOf(classicFile(advancedShape("backgroundFactor \"TWO\"")))), "TWO");
    }

    void itNeedsNoDeclaration()
    {
        const QByteArray nodes = "Shape { appearance DEF Advanced AdvancedAppearance { materialBlending 0 textures " +
                                 texel("FF0000") + "} geometry Box {} }";
        COMPARE_COLORS(colorAt(draw(nodes)), 1, 0, 0);
        const auto document = documentOf(classicFile(nodes));
        setText(*document, "Advanced", "materialBlending", "1");
        QCOMPARE(savedBytes(*document), classicFile(nodes).replace("Blending 0", "Blending 1"));
    }

    void itNeedsNoFileAndIsSavedAsItWas()
    {
        const QByteArray file = classicFile(advancedShape("textures " + texel("FF0000")));
        const auto document = documentOf(file);
        QCOMPARE(problemsOf(*document), "");
        QCOMPARE(savedBytes(*document), file);
    }
};

PATINA_TEST(cortona_test, CortonaTest, QGuiApplication)
#include "cortona_test.moc"

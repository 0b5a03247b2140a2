#include "tests/support/pictures.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

/// A texture whose colour is its own coordinates: s in red, t in green.
QByteArray ramp(const QByteArray& fields = {})
{
    QByteArray image = "PixelTexture { " + fields + " image 64 64 3";
    for (int i = 0; i < 64 * 64; ++i)
        image += ' ' + QByteArray::number((i % 64 * 4 + 2) << 16 | (i / 64 * 4 + 2) << 8);
    return image + " }";
}

const QByteArray cube = "texture ComposedCubeMapTexture { rightTexture " + texel("FF0000") + " leftTexture " +
                        texel("00FFFF") + " topTexture " + texel("00FF00") + " bottomTexture " + texel("FF00FF") +
                        " backTexture " + texel("0000FF") + " frontTexture " + ramp() + " }";

QByteArray shader(const QByteArray& fields, const QByteArray& fragment)
{
    return "ComposedShader { language \"GLSL\" " + fields +
           " parts [ ShaderPart { url \"data:text/plain,uniform mat4 x3d_ProjectionMatrix, x3d_ModelViewMatrix; "
           "attribute vec4 x3d_Vertex, x3d_TexCoord0; varying vec4 st;"
           " void main() { st = x3d_TexCoord0; gl_Position = x3d_ProjectionMatrix * x3d_ModelViewMatrix * x3d_Vertex; "
           "}\" }"
           " ShaderPart { type \"FRAGMENT\" url \"data:text/plain,varying vec4 st; " +
           fragment + "\" } ] }";
}

} // namespace

Q_DECLARE_METATYPE(glm::vec3)

class TexturingTest : public PictureTest {
    Q_OBJECT

private slots:
    void multiTextureFollowsItsTable_data()
    {
        QTest::addColumn<QByteArray>("fields");
        QTest::addColumn<glm::vec3>("color");
        const glm::vec3 p(0.2, 0.4, 0.6); // The first stage's result, whose alpha is 0.8.
        const glm::vec3 t(0.6, 0.2, 0.4); // The second texture, whose alpha is 0.4.
        const auto mode = [](const char* name, glm::vec3 color) {
            QTest::newRow(name) << QByteArray("mode [\"REPLACE\" \"") + name + "\"]" << color;
        };
        mode("MODULATE", t * p);
        mode("MODULATE2X", t * p * 2.F);
        mode("MODULATE4X", t * p * 4.F);
        mode("REPLACE", t);
        mode("SELECTARG1", t);
        mode("SELECTARG2", p);
        mode("OFF", p);
        mode("ADD", t + p);
        mode("ADD / MODULATE", t + p);
        mode("SUBTRACT", t - p);
        mode("ADDSIGNED", t + p - 0.5F);
        mode("ADDSIGNED2X", (t + p - 0.5F) * 2.F);
        mode("ADDSMOOTH", t + (1.F - t) * p);
        mode("BLENDDIFFUSEALPHA", glm::mix(p, t, 0.9F));
        mode("BLENDTEXTUREALPHA", glm::mix(p, t, 0.4F));
        mode("BLENDFACTORALPHA", glm::mix(p, t, 0.25F));
        mode("BLENDCURRENTALPHA", glm::mix(p, t, 0.8F));
        mode("MODULATEALPHA_ADDCOLOR", t + 0.4F * p);
        mode("MODULATEINVALPHA_ADDCOLOR", t + 0.6F * p);
        mode("MODULATEINVCOLOR_ADDALPHA", (1.F - t) * p + 0.4F);
        QTest::newRow("DOTPRODUCT3") << QByteArray(
                                            "mode [\"REPLACE\" \"DOTPRODUCT3\"] source [\"\" \"FACTOR\"] color 1 0 0.5")
                                     << glm::vec3(0.2F + 0.6F);
        QTest::newRow("DIFFUSE") << QByteArray("source [\"\" \"DIFFUSE\"]") << t * glm::vec3(1, 1, 0.5);
        QTest::newRow("SPECULAR") << QByteArray("source [\"\" \"SPECULAR\"] mode [\"\" \"ADD\"]") << t;
        QTest::newRow("COMPLEMENT") << QByteArray("mode [\"\" \"REPLACE\"] function [\"\" \"COMPLEMENT\"]") << 1.F - t;
        QTest::newRow("ALPHAREPLICATE") << QByteArray("mode [\"\" \"REPLACE\"] function [\"\" \"ALPHAREPLICATE\"]")
                                        << glm::vec3(0.4F);
    }

    void multiTextureFollowsItsTable()
    {
        const QFETCH(QByteArray, fields);
        const QFETCH(glm::vec3, color);
        COMPARE_COLORS(colorAt(draw(square("alphaMode \"OPAQUE\" material UnlitMaterial { emissiveColor 1 1 0.5 "
                                           "transparency 0.1 } texture MultiTexture { alpha 0.25 texture [" +
                                           texel("336699CC") + texel("99336666") + "] " + fields + " }"))),
                       color);
    }

    void generatorsGiveTheirCoordinates_data()
    {
        QTest::addColumn<QByteArray>("generator");
        QTest::addColumn<glm::vec3>("coordinates");
        const glm::vec3 point = pointAt(72, 58);
        const glm::vec3 normal(0.36, 0.48, 0.8);
        const glm::vec3 view = glm::normalize(point - glm::vec3(0, 0, 10));
        const auto row = [](const char* mode, glm::vec3 st, const char* more = "") {
            QTest::newRow(mode) << QByteArray("mode \"") + mode + "\" " + more << st;
        };
        row("SPHERE", normal / 2.F + 0.5F);
        row("SPHERE-LOCAL", normal / 2.F + 0.5F);
        row("CAMERASPACENORMAL", normal);
        row("CAMERASPACEPOSITION", point);
        row("COORD-EYE", point);
        row("COORD", point);
        row("CAMERASPACEREFLECTIONVECTOR", glm::reflect(view, normal));
        row("SPHERE-REFLECT", glm::refract(view, -normal, 0.5F), "parameter 0.5");
        row("SPHERE-REFLECT-LOCAL", glm::refract(view, -normal, 0.5F), "parameter [0.5 0 0 10]");
        // Gradient noise is at its mean on the points of its lattice.
        row("NOISE", glm::vec3(0.5), "parameter [0 0 0 1 2 3]");
        row("NOISE-EYE", glm::vec3(0.5), "parameter [0 0 0 1 2 3]");
    }

    void generatorsGiveTheirCoordinates()
    {
        const QFETCH(QByteArray, generator);
        const QFETCH(glm::vec3, coordinates);
        const QImage picture = draw(square(
            "texture " + ramp(),
            "normalPerVertex FALSE normal Normal { vector 0.36 0.48 0.8 } texCoord TextureCoordinateGenerator { " +
                generator + " }"));
        COMPARE_COLORS(colorAt(picture, pointAt(72, 58)), coordinates.x, coordinates.y, 0);
    }

    void texturePropertiesWrapAndFilter()
    {
        const auto at = [&](const char* properties) {
            return colorAt(draw(square("textureTransform TextureTransform { translation 0.75 0 } texture " +
                                       ramp(QByteArray("textureProperties TextureProperties { ") + properties + " }"))),
                           pointAt(64, 63));
        };
        COMPARE_COLORS(at(""), 0.255, 0.505, 0);
        COMPARE_COLORS(at("boundaryModeS \"MIRRORED_REPEAT\""), 0.745, 0.505, 0);
        COMPARE_COLORS(at("boundaryModeS \"CLAMP_TO_EDGE\""), 1, 0.505, 0);
        COMPARE_COLORS(at("boundaryModeS \"CLAMP_TO_BOUNDARY\" borderColor 0 0 1 1"), 0, 0, 1);

        const auto stripes = [&](const char* properties, const char* scale) {
            return colorAt(
                draw(square(QByteArray("textureTransform TextureTransform { scale ") + scale +
                            " } texture PixelTexture { image 2 1 1 0 255 textureProperties TextureProperties { " +
                            properties + " } }")),
                pointAt(64, 64));
        };
        COMPARE_COLORS(stripes("magnificationFilter \"NEAREST_PIXEL\"", "1 1"), 1);
        COMPARE_COLORS(stripes("magnificationFilter \"AVG_PIXEL\"", "1 1"), 0.506F);
        COMPARE_COLORS(stripes("generateMipMaps TRUE minificationFilter \"NEAREST_PIXEL_NEAREST_MIPMAP\"", "977 977"),
                       0.5F);
    }

    void aMissingImageLeavesTheShapeUntextured()
    {
        COMPARE_COLORS(
            colorAt(draw(
                square("material UnlitMaterial { emissiveColor 1 0 0 } texture ImageTexture { url \"absent.png\" }"))),
            1, 0, 0);
    }

    void aCubeMapIsSeenAsFromInside()
    {
        const auto towards = [&](const char* direction) {
            return colorAt(draw(square(
                cube, QByteArray("texCoordIndex [0 0 0 0] texCoord TextureCoordinate3D { point ") + direction + " }")));
        };
        COMPARE_COLORS(towards("1 0 0.1"), 1, 0, 0);
        COMPARE_COLORS(towards("-1 0 0.1"), 0, 1, 1);
        COMPARE_COLORS(towards("0 1 0.1"), 0, 1, 0);
        COMPARE_COLORS(towards("0 -1 0.1"), 1, 0, 1);
        COMPARE_COLORS(towards("0.5 -0.5 -1"), 0.75, 0.25, 0);
        // A flat mirror shows what is behind the viewer.
        COMPARE_COLORS(colorAt(draw(square(cube))), 0, 0, 1);
    }

    void aReflectionGeneratorFindsTheFrontAtPositiveZ()
    {
        const QImage picture =
            draw(square(cube, "texCoord TextureCoordinateGenerator { mode \"CAMERASPACEREFLECTIONVECTOR\" }"));
        // The reflection there is (0.3, -0.2, 1), and OpenGL's face at +z has s along x.
        COMPARE_COLORS(colorAt(picture, {3, -2, 0}), 0.65, 0.4, 0);
    }

    void linesAndPointsTakeTheirTextureFromX3d4()
    {
        const auto colorOf = [&](const QByteArray& geometry, const QByteArray& version) {
            const QImage picture = draw("Shape { appearance Appearance { material Material { emissiveColor 1 0.5 1 } "
                                        "texture PixelTexture { image 2 1 3 0x00FF33 0xFF0000 } } geometry " +
                                            geometry + " }",
                                        version);
            return colorAt(picture, pointAt(90, 64));
        };
        const glm::vec3 at = pointAt(90, 64);
        const QByteArray points =
            QString("coord Coordinate { point [%1 %2 0, -4 %2 0, 4 %2 0] } }").arg(at.x).arg(at.y).toUtf8();
        for (const QByteArray type : {"IndexedLineSet { coordIndex [1 2] ", "PointSet { "}) {
            COMPARE_COLORS(colorOf(type + points, "4.0"), 0, 0.5, 0.2);
            COMPARE_COLORS(colorOf(type + points, "3.3"), 1, 0.5, 1);
        }
    }

    void aShaderReadsTheMaterialTheLightsAndTheFog()
    {
        const auto colorWith = [&](const char* material, const char* code) {
            return colorAt(draw("NavigationInfo { headlight FALSE } Fog { color 0 0.4 0 visibilityRange 50 } "
                                "SpotLight { color 1 0.5 0 intensity 0.8 location 0 0 4 }" +
                                square(material + (" shaders " + shader({}, code)))));
        };
        COMPARE_COLORS(colorWith("material Material { diffuseColor 0.2 0.6 0 shininess 0.4 }",
                                 "uniform x3d_MaterialParameters x3d_Material; void main() { gl_FragColor = "
                                 "vec4(x3d_Material.diffuseColor.gr, x3d_Material.shininess, 1.0); }"),
                       0.6, 0.2, 0.4);
        COMPARE_COLORS(colorWith("material UnlitMaterial { emissiveColor 0.2 0.6 0 }",
                                 "uniform x3d_UnlitMaterialParameters x3d_Material; void main() { gl_FragColor = "
                                 "vec4(x3d_Material.emissiveColor.bgr, 1.0); }"),
                       0, 0.6, 0.2);
        // The lamp is 6 ahead of the eye.
        COMPARE_COLORS(colorWith("",
                                 "uniform x3d_LightSourceParameters x3d_LightSource[x3d_MaxLights]; void main() { "
                                 "gl_FragColor = vec4(x3d_LightSource[0].color.rg * x3d_LightSource[0].intensity, "
                                 "x3d_LightSource[0].type == x3d_SpotLight && x3d_LightSource[1].type == x3d_None ? "
                                 "-0.1 * x3d_LightSource[0].location.z : 0.0, 1.0); }"),
                       0.8, 0.4, 0.6);
        // A shader may declare a type itself.
        COMPARE_COLORS(colorWith("", "struct x3d_FogParameters { vec3 color; float visibilityRange; }; uniform "
                                     "x3d_FogParameters x3d_Fog; void main() { gl_FragColor = vec4(x3d_Fog.color.rg, "
                                     "x3d_Fog.visibilityRange / 100.0, 1.0); }"),
                       0, 0.4, 0.5);
    }

    void aGeneratedCubeMapMirrorsTheScene()
    {
        const QImage picture =
            draw("Background { skyColor 0 0 1 }" +
                 square("texture GeneratedCubeMapTexture { update \"ALWAYS\" size 256 }",
                        "texCoord TextureCoordinateGenerator { mode \"CAMERASPACEREFLECTIONVECTOR\" }") +
                 "Transform { translation 6 4 20 children Shape { appearance Appearance { material UnlitMaterial { "
                 "emissiveColor 1 0 0 } } geometry Box {} } }");
        COMPARE_COLORS(colorAt(picture, {3, 2, 0}), 1, 0, 0);
        for (const glm::vec3 elsewhere : {glm::vec3(-3, 2, 0), {3, -2, 0}, {0, 0, 0}})
            COMPARE_COLORS(colorAt(picture, elsewhere), 0, 0, 1);
    }

    void aPanoramaMayBeAMultiTexture()
    {
        COMPARE_COLORS(
            colorAt(draw("TextureBackground { frontTexture MultiTexture { mode [\"REPLACE\" \"ADD\"] texture [" +
                         texel("330000") + texel("336600") + "] } }")),
            0.4, 0.4, 0);
    }

    void aShaderTakesARotationAsNumbersOrAsAMatrix()
    {
        const auto colorWith = [&](const char* code) {
            return colorAt(draw(square("shaders " + shader("inputOutput SFRotation turn 0 0 1 0.6435", code))));
        };
        COMPARE_COLORS(colorWith("uniform vec4 turn; void main() { gl_FragColor = turn.zwxz; }"), 1, 0.6435, 0);
        COMPARE_COLORS(colorWith("uniform mat3 turn; void main() { gl_FragColor = vec4(turn[0], 1.0); }"), 0.8, 0.6, 0);
    }

    void aShaderReplacesTheShading()
    {
        const QByteArray working = shader("inputOutput SFFloat blue 0.6 inputOutput SFNode picture " + ramp(),
                                          "uniform float blue; uniform sampler2D picture; void main() { gl_FragColor = "
                                          "texture2D(picture, st.st) + vec4(0.0, 0.0, blue, 0.0); }");
        COMPARE_COLORS(colorAt(draw(square("shaders " + working)), {2.5, -2.5, 0}), 0.75, 0.25, 0.6);
        QVERIFY(maker().problems().empty());

        const QByteArray broken = shader("", "void main() { gl_FragColor = undeclared; }");
        COMPARE_COLORS(colorAt(draw(square("shaders [" + broken + working + "]")), {2.5, -2.5, 0}), 0.75, 0.25, 0.6);
        COMPARE_COLORS(colorAt(draw(square("material UnlitMaterial { emissiveColor 1 0 0 } shaders " + broken))), 1, 0,
                       0);
        VERIFY_CONTAINS(maker().problems().at(0).text.c_str(), "undeclared");
    }

    void aGeneratedCubeLeavesTheStudioLightOn()
    {
        const auto middleOf = [&](const QByteArray& nodes) {
            const auto document = documentOf(classicFile(square("material PhysicalMaterial { metallic 0 }") + nodes));
            DrawList list(*document);
            return colorAt(maker().render(
                list, {.camera = {}, .size = {pictureSide, pictureSide}, .lighting = Lighting::Studio}, 1));
        };
        const glm::vec3 lit = middleOf("");
        QVERIFY(lit.g > 0.3F);
        COMPARE_COLORS(middleOf("Transform { translation 3 3 1 children Shape { appearance Appearance { texture "
                                "GeneratedCubeMapTexture { size 8 update \"ALWAYS\" } } geometry Sphere {} } }"),
                       lit);
    }
};

PATINA_TEST(texturing_test, TexturingTest, QGuiApplication)
#include "texturing_test.moc"

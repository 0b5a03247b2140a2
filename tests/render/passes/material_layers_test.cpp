#include "core/light/radiance_cube.h"
#include "tests/support/pictures.h"

#include <QTest>

#include <numbers>

using namespace patina;
using namespace patina::test;
using glm::vec3;

// The expected values follow Khronos's KHR_materials specifications. The view is parallel, so the eye is always at +z.

namespace {

constexpr float pi = std::numbers::pi_v<float>;
constexpr vec3 eye(0, 0, 1);

struct Angles {
    vec3 normal;
    vec3 light;

    vec3 half() const { return glm::normalize(light + eye); }
    float cosine() const { return glm::dot(normal, light); }
};

/// Head on, at a slant, and near to grazing; with the light in the highlight and beside it.
std::vector<Angles> someAngles()
{
    std::vector<Angles> all;
    for (const float tilt : {0.F, 0.6F, 1.2F}) {
        const vec3 normal(0, std::sin(tilt), std::cos(tilt));
        for (const vec3 aside : {vec3(0), vec3(0.4, 0, 0), vec3(0.3, -0.5, 0.4)})
            all.push_back({normal, glm::normalize(glm::reflect(-eye, normal) + aside)});
    }
    return all;
}

float largest(vec3 color)
{
    return std::max({color.r, color.g, color.b});
}

vec3 schlick(vec3 headOn, float cosine)
{
    return headOn + (1.F - headOn) * std::pow(1 - cosine, 5.F);
}

/// Distribution, visibility and cosine, with one alpha along `stretch` and another across it.
float microfacets(const Angles& at, float along, float across, vec3 stretch)
{
    const auto inFrame = [&](vec3 v) {
        return vec3(glm::dot(v, stretch), glm::dot(v, glm::cross(at.normal, stretch)), glm::dot(v, at.normal));
    };
    const vec3 h = inFrame(at.half()) / vec3(along, across, 1);
    const auto lambda = [&](vec3 v) {
        return (std::sqrt(1 + (std::pow(v.x * along, 2.F) + std::pow(v.y * across, 2.F)) / (v.z * v.z)) - 1) / 2;
    };
    const float masking = 1 / (1 + lambda(inFrame(eye)) + lambda(inFrame(at.light)));
    return masking / (pi * along * across * std::pow(glm::dot(h, h), 2.F)) / (4 * at.normal.z);
}

float microfacets(const Angles& at, float roughness)
{
    return microfacets(at, roughness * roughness, roughness * roughness,
                       glm::normalize(glm::cross({0, 1, 0}, at.normal)));
}

vec3 dielectric(const Angles& at, vec3 color, float roughness, vec3 headOn = vec3(0.04), float weight = 1)
{
    const vec3 share = weight * schlick(headOn, at.half().z);
    return (1 - largest(share)) * color * 0.96F / pi * at.cosine() + share * microfacets(at, roughness);
}

float charlie(const Angles& at, float roughness)
{
    const float alpha = roughness * roughness;
    const auto between = [&](float rough, float smooth) {
        return rough + (smooth - rough) * (1 - alpha) * (1 - alpha);
    };
    const auto fit = [&](float x) {
        return between(21.5473F, 25.3245F) /
                   (1 + between(3.82987F, 3.32435F) * std::pow(x, between(0.19823F, 0.16801F))) +
               between(-1.9776F, -1.27393F) * x + between(-4.32054F, -4.85967F);
    };
    const auto lambda = [&](float x) {
        return std::exp(x < 0.5F ? fit(x) : 2 * fit(0.5F) - fit(std::max(1 - x, 0.F)));
    };
    const float sine = std::sin(std::acos(std::min(glm::dot(at.normal, at.half()), 1.F)));
    return (2 + 1 / alpha) * std::pow(sine, 1 / alpha) / (2 * pi) /
           ((1 + lambda(at.normal.z) + lambda(at.cosine())) * 4 * at.normal.z);
}

/// What a white sheen gives back of white light, by a sum over the sphere.
float sheenAlbedo(float cosine, float roughness)
{
    constexpr int count = 20'000;
    const vec3 normal(0, std::sqrt(std::max(1 - cosine * cosine, 0.F)), cosine);
    float sum = 0;
    for (int i = 0; i < count; ++i) {
        const float z = 1 - (2 * static_cast<float>(i) + 1) / count;
        const float turn = 2.3999632F * static_cast<float>(i);
        const Angles at{normal, {std::sqrt(1 - z * z) * std::cos(turn), std::sqrt(1 - z * z) * std::sin(turn), z}};
        sum += at.cosine() > 0 ? charlie(at, roughness) * 4 * pi / count : 0;
    }
    return sum;
}

/// For a grey base.
vec3 thinFilm(double index, double nanometres, double base, double cosine)
{
    const auto boundary = [](double a, double b, double c) {
        return schlick(vec3(std::pow((a - b) / (a + b), 2)), static_cast<float>(c)).x;
    };
    const double baseIndex = (1 + std::sqrt(base)) / (1 - std::sqrt(base));
    const double inside = std::cos(std::asin(std::sin(std::acos(cosine)) / index));
    const double r12 = boundary(1, index, cosine);
    const double r23 = boundary(index, baseIndex, inside);
    const double series = (1 - r12) * (1 - r12) * r23 / (1 - r12 * r23);
    glm::dvec3 xyz(0);
    for (const int order : {1, 2}) {
        const double phase = 2 * pi * order * 2 * index * nanometres * inside * 1e-9;
        const auto peak = [&](double height, double centre, double variance) {
            const double wave = std::cos(centre * phase + order * (baseIndex < index ? 2 * pi : pi));
            return height * std::sqrt(2 * pi * variance) * wave * std::exp(-phase * phase * variance) / 1.0685e-7;
        };
        xyz += 2 * (series - (1 - r12)) * std::pow(r12 * r23, order / 2.0) *
               glm::dvec3(peak(5.4856e-13, 1.681e6, 4.3278e9) + peak(9.747e-14, 2.2399e6, 4.5282e9),
                          peak(4.4201e-13, 1.7953e6, 9.3046e9), peak(5.2481e-13, 2.2084e6, 6.6121e9));
    }
    const glm::dvec3 rgb(glm::dot(xyz, {3.2404542, -1.5371385, -0.4985314}),
                         glm::dot(xyz, {-0.969266, 1.8760108, 0.041556}),
                         glm::dot(xyz, {0.0556434, -0.2040259, 1.0572252}));
    return glm::max(r12 + series + rgb, 0.0);
}

QByteArray physical(const QByteArray& fields, const QByteArray& layers)
{
    return "material PhysicalMaterial { " + fields + " extensions [" + layers + "] }";
}

QByteArray sunAt(vec3 place)
{
    return QString("DirectionalLight { direction %1 %2 %3 }").arg(-place.x).arg(-place.y).arg(-place.z).toUtf8();
}

} // namespace

class MaterialLayersTest : public PictureTest {
    Q_OBJECT

    vec3 lit(const Angles& at, const QByteArray& material)
    {
        return colorAt(draw(dark + sunAt(at.light) + facing(at.normal, material)));
    }
    vec3 inWhiteLight(vec3 normal, const QByteArray& material)
    {
        return colorAt(draw(dark + "EnvironmentLight {}" + facing(normal, material), "4.1"));
    }

private slots:
    void layersAtTheirDefaultsChangeNothing()
    {
        const QByteArray fields = "baseColor 0.7 0.3 0.1 metallic 0.4 roughness 0.4 emissiveColor 0 0 0.1";
        const auto ball = [&](const QByteArray& layers) {
            return draw(
                "EnvironmentLight { intensity 0.4 } Shape { geometry Sphere { radius 3 } appearance Appearance { " +
                    physical(fields, layers) + " } }",
                "4.1");
        };
        QByteArray all;
        for (const char* name : {"Clearcoat", "Sheen", "Specular", "IOR", "EmissiveStrength", "Anisotropy",
                                 "Iridescence", "Transmission", "Volume", "Dispersion", "DiffuseTransmission"})
            all += name + QByteArray("MaterialExtension {} ");
        const PictureDifference difference = differenceOf(ball(""), ball(all));
        QVERIFY(difference.drawn > 5000);
        QCOMPARE(difference.different, 0);
    }

    void aClearCoatLiesOverTheBaseAndItsGlow()
    {
        const QByteArray material = physical("baseColor 0.8 0.1 0.1 metallic 0 roughness 0.8 emissiveColor 0 0 0.3",
                                             "ClearcoatMaterialExtension { clearcoat 0.9 clearcoatRoughness 0.3 }");
        for (const Angles& at : someAngles()) {
            const float share = 0.9F * schlick(vec3(0.04), at.normal.z).x;
            COMPARE_COLORS(lit(at, material), srgbOf(glm::mix(dielectric(at, {0.8, 0.1, 0.1}, 0.8F) + vec3(0, 0, 0.3),
                                                              vec3(microfacets(at, 0.3F)), share)));
        }
    }

    void aCoatHasANormalOfItsOwn()
    {
        const vec3 tilted = glm::normalize(vec3(0xB0, 0x80, 0xF0) / 127.5F - 1.F);
        const Angles coat{tilted, glm::reflect(-eye, tilted)};
        const QByteArray black = "baseColor 0 0 0 metallic 0";
        const QByteArray varnish =
            "SpecularMaterialExtension { specular 0 } ClearcoatMaterialExtension { clearcoat 1 clearcoatRoughness 0.3 ";
        COMPARE_COLORS(
            lit({eye, coat.light}, physical(black, varnish + "clearcoatNormalTexture " + texel("B080F0") + "}")),
            srgbOf(schlick(vec3(0.04), tilted.z) * microfacets(coat, 0.3F)));
        COMPARE_COLORS(lit({eye, eye}, physical(black + " normalTexture " + texel("B080F0"), varnish + "}")),
                       srgbOf(vec3(0.04F * microfacets({eye, eye}, 0.3F))));
    }

    void sheenTakesFromTheBaseWhatItGivesBack()
    {
        const vec3 fibres(0.9, 0.5, 0.2);
        const QByteArray material = physical("baseColor 0.2 0.2 0.8 metallic 0",
                                             "SpecularMaterialExtension { specular 0 } SheenMaterialExtension { "
                                             "sheenColor 0.9 0.5 0.2 sheenRoughness 0.6 }");
        for (const Angles& at : someAngles()) {
            const float albedo = sheenAlbedo(at.normal.z, 0.6F);
            const float left = 1 - 0.9F * std::max(albedo, sheenAlbedo(at.cosine(), 0.6F));
            COMPARE_COLORS(lit(at, material),
                           srgbOf(fibres * charlie(at, 0.6F) + left * dielectric(at, {0.2, 0.2, 0.8}, 1, vec3(0), 0)));
            COMPARE_COLORS(inWhiteLight(at.normal, material),
                           srgbOf(fibres * albedo + (1 - 0.9F * albedo) * vec3(0.2, 0.2, 0.8)));
        }
    }

    void theIndexAndTheSpecularLayerSetTheReflectance()
    {
        const QByteArray fields = "baseColor 0.1 0.4 0.1 metallic 0 roughness 0.5";
        const QByteArray index = "IORMaterialExtension { indexOfRefraction 3 } ";
        const QByteArray tint = "SpecularMaterialExtension { specular 0.6 specularColor 1 0.4 0.1 specularStrength 5 }";
        for (const Angles& at : someAngles()) {
            COMPARE_COLORS(lit(at, physical(fields, index)), srgbOf(dielectric(at, {0.1, 0.4, 0.1}, 0.5F, vec3(0.25))));
            COMPARE_COLORS(lit(at, physical(fields, tint)),
                           srgbOf(dielectric(at, {0.1, 0.4, 0.1}, 0.5F, {0.2, 0.08, 0.02}, 0.6F)));
            COMPARE_COLORS(lit(at, physical(fields, tint + index)),
                           srgbOf(dielectric(at, {0.1, 0.4, 0.1}, 0.5F, {1, 0.5, 0.125}, 0.6F)));
        }
    }

    void specularGlossinessIsADielectricOfAnyReflectance()
    {
        for (const Angles& at : someAngles())
            COMPARE_COLORS(lit(at, "material SpecularGlossinessMaterial { diffuseColor 0.1 0.4 0.1 specularColor 0.5 "
                                   "0.2 0.1 glossiness 0.4 }"),
                           srgbOf(dielectric(at, {0.1, 0.4, 0.1}, 0.6F, {0.5, 0.2, 0.1})));
    }

    void emissiveStrengthMultipliesTheGlow()
    {
        for (const Angles& at : someAngles())
            COMPARE_COLORS(
                colorAt(draw(dark +
                             facing(at.normal, physical("emissiveColor 0.02 0.1 0.5",
                                                        "EmissiveStrengthMaterialExtension { emissiveStrength 4 }")))),
                srgbOf({0.08, 0.4, 1}));
    }

    void anisotropyStretchesTheHighlightClockwiseFromS()
    {
        const auto brushed = [](const QByteArray& fields) {
            return physical("baseColor 0.2 0.2 0.2 roughness 0.5",
                            "AnisotropyMaterialExtension { anisotropyStrength 0.8 " + fields + " }");
        };
        for (const Angles& at : someAngles()) {
            const auto expected = [&](float turn, float strength) {
                const vec3 stretch =
                    std::cos(turn) * vec3(1, 0, 0) - std::sin(turn) * glm::cross(at.normal, vec3(1, 0, 0));
                return srgbOf(schlick(vec3(0.2), at.half().z) *
                              microfacets(at, glm::mix(0.25F, 1.F, strength * strength), 0.25F, stretch));
            };
            COMPARE_COLORS(lit(at, brushed("")), expected(0, 0.8F));
            COMPARE_COLORS(lit(at, brushed("anisotropyRotation 0.7")), expected(0.7F, 0.8F));
            COMPARE_COLORS(lit(at, brushed("anisotropyRotation 0.2 anisotropyTexture " + texel("FFFFCC"))),
                           expected(0.2F + pi / 4, 0.64F));
        }
    }

    void aFilmColoursTheReflection()
    {
        const QByteArray film = "IridescenceMaterialExtension { iridescence 1 iridescenceIndexOfRefraction 1.8 ";
        for (const Angles& at : someAngles()) {
            const vec3 onMetal = thinFilm(1.8, 400, 0.3, at.normal.z);
            COMPARE_COLORS(inWhiteLight(at.normal, physical("baseColor 0.3 0.3 0.3", film + "}")), srgbOf(onMetal));
            COMPARE_COLORS(lit(at, physical("baseColor 0.3 0.3 0.3 roughness 0.7", film + "}")),
                           srgbOf(onMetal * microfacets(at, 0.7F)));

            const vec3 onPlastic = thinFilm(1.8, 100 + 300 * 0.4, 0.04, at.normal.z);
            COMPARE_COLORS(
                inWhiteLight(at.normal, physical("baseColor 0.1 0.1 0.1 metallic 0",
                                                 film + "iridescenceThicknessTexture " + texel("FF66FF") + "}")),
                srgbOf(onPlastic + 0.1F * (1 - largest(onPlastic))));
        }
    }

    void lightFromBehindComesThrough()
    {
        const QByteArray fields = "baseColor 0.8 0.4 0.1 metallic 0 roughness 0.6";
        const QByteArray paper =
            "DiffuseTransmissionMaterialExtension { diffuseTransmission 0.6 diffuseTransmissionColor 0.2 1 0.5 }";
        const QByteArray deep =
            "VolumeMaterialExtension { thickness 2 attenuationDistance 1 attenuationColor 1 0.5 1 }";
        for (const Angles& at : someAngles()) {
            const Angles behind{at.normal, glm::reflect(at.light, at.normal)};
            const vec3 entering = 1.F - schlick(vec3(0.04), at.half().z);
            const vec3 scattered = entering * 0.6F * vec3(0.2, 1, 0.5) * 0.96F / pi * at.cosine();
            COMPARE_COLORS(lit(at, physical(fields, paper)), srgbOf(dielectric(at, 0.4F * vec3(0.8, 0.4, 0.1), 0.6F)));
            COMPARE_COLORS(lit(behind, physical(fields, paper)), srgbOf(scattered));
            COMPARE_COLORS(lit(behind, physical(fields, paper + deep)), srgbOf(scattered * vec3(1, 0.25, 1)));
            COMPARE_COLORS(lit(behind, physical(fields, "TransmissionMaterialExtension { transmission 0.5 }")),
                           srgbOf(entering * 0.5F * vec3(0.8, 0.4, 0.1) * microfacets(at, 0.6F)));
        }
    }

    void eachMapReadsItsOwnChannel_data()
    {
        QTest::addColumn<QByteArray>("layer");
        QTest::addColumn<QByteArray>("whole");
        QTest::addColumn<QByteArray>("mapped");
        // The texel's red is 0.2, its green 0.4, its blue 0.6 and its alpha 0.8. A colour map decodes them as sRGB.
        const auto row = [](const char* layer, const QByteArray& others, const QByteArray& field,
                            const QByteArray& value) {
            const QByteArray start = layer + ("MaterialExtension { " + others + ' ' + field + ' ');
            QTest::newRow(field) << start + value + " }" << start + (value.contains(' ') ? "1 1 1 " : "1 ")
                                 << field + "Texture ";
        };
        const QByteArray decoded = "0.0331 0.1329 0.3185";
        row("Clearcoat", "clearcoatRoughness 0.3", "clearcoat", "0.2");
        row("Clearcoat", "clearcoat 1", "clearcoatRoughness", "0.4");
        row("Sheen", "sheenRoughness 1", "sheenColor", decoded);
        row("Sheen", "sheenColor 1 1 1", "sheenRoughness", "0.8");
        row("Specular", "specularStrength 20", "specular", "0.8");
        row("Specular", "specularStrength 20", "specularColor", decoded);
        row("Iridescence", "iridescenceIndexOfRefraction 2.5", "iridescence", "0.2");
        row("Transmission", "", "transmission", "0.2");
        row("DiffuseTransmission", "", "diffuseTransmission", "0.8");
        row("DiffuseTransmission", "diffuseTransmission 1", "diffuseTransmissionColor", decoded);
        row("TransmissionMaterialExtension { transmission 1 } Volume",
            "attenuationDistance 1 attenuationColor 0.1 0.1 1", "thickness", "0.4");
    }

    void eachMapReadsItsOwnChannel()
    {
        QFETCH(const QByteArray, layer);
        QFETCH(const QByteArray, whole);
        QFETCH(const QByteArray, mapped);
        const auto ball = [&](const QByteArray& layers) {
            return draw("Background { skyColor 1 1 1 } EnvironmentLight { intensity 0.3 } Shape { geometry Sphere { "
                        "radius 3 } appearance Appearance { " +
                            physical("baseColor 0.3 0.3 0.3 metallic 0 roughness 0.5", layers) + " } }",
                        "4.1");
        };
        const QImage expected = ball(layer);
        QCOMPARE(differenceOf(expected, ball(whole + mapped + texel("336699CC") + "}")).different, 0);
        QVERIFY(differenceOf(expected, ball(whole + "}")).different > 20);
    }
};

PATINA_TEST(material_layers_test, MaterialLayersTest, QGuiApplication)
#include "material_layers_test.moc"

#include "core/base/file_error.h"
#include "core/light/daylight.h"
#include "core/light/split_sum.h"
#include "tests/support/scenes.h"

#include <QTest>
#include <QtEndian>

#include <numbers>

using namespace patina;
using namespace patina::test;

namespace {

constexpr float pi = std::numbers::pi_v<float>;

#define COMPARE_NEAR(seen, wanted, tolerance)                                                                          \
    QVERIFY2(std::abs((seen) - (wanted)) <= (tolerance), qPrintable(QString("%1, not %2").arg(seen).arg(wanted)))

/// The sum of a function over a fine grid of directions, each with its solid angle.
double overSphere(const std::function<double(glm::dvec3)>& function)
{
    constexpr int rows = 200;
    constexpr double step = std::numbers::pi / rows;
    double sum = 0;
    for (int row = 0; row < rows; ++row) {
        const double down = (row + 0.5) * step;
        for (int column = 0; column < 2 * rows; ++column)
            sum += function({std::sin(down) * std::cos(column * step), std::sin(down) * std::sin(column * step),
                             std::cos(down)}) *
                   std::sin(down) * step * step;
    }
    return sum;
}

double ggx(double normalDotHalf, double roughness)
{
    const double a2 = std::pow(roughness, 4);
    return a2 / std::numbers::pi / std::pow(normalDotHalf * normalDotHalf * (a2 - 1) + 1, 2);
}

/// One uncompressed row of float pixels (OpenEXR File Layout).
QByteArray exrOf(const std::vector<glm::vec3>& row)
{
    const auto bytes = [](auto number) {
        QByteArray data(sizeof number, 0);
        qToLittleEndian(number, data.data());
        return data;
    };
    QByteArray file = "v/1\1" + bytes(2);
    const auto attribute = [&](const QByteArray& name, const QByteArray& type, const QByteArray& value) {
        file += name + '\0' + type + '\0' + bytes(static_cast<int>(value.size())) + value;
    };
    QByteArray channels;
    for (const char* name : {"B", "G", "R"})
        channels += QByteArray(name) + '\0' + bytes(2) + bytes(0) + bytes(1) + bytes(1);
    const QByteArray window = bytes(0) + bytes(0) + bytes(static_cast<int>(row.size()) - 1) + bytes(0);
    attribute("channels", "chlist", channels + '\0');
    attribute("compression", "compression", QByteArray(1, 0));
    attribute("dataWindow", "box2i", window);
    attribute("displayWindow", "box2i", window);
    attribute("lineOrder", "lineOrder", QByteArray(1, 0));
    attribute("pixelAspectRatio", "float", bytes(1.F));
    attribute("screenWindowCenter", "v2f", bytes(0.F) + bytes(0.F));
    attribute("screenWindowWidth", "float", bytes(1.F));
    file += '\0';
    file += bytes(qint64{file.size() + 8}) + bytes(0) + bytes(static_cast<int>(12 * row.size()));
    for (const int channel : {2, 1, 0}) {
        for (const glm::vec3 pixel : row)
            file += bytes(pixel[channel]);
    }
    return file;
}

QString errorOf(const QByteArray& file)
{
    try {
        const HdrImage image(file, "sky");
        return {};
    } catch (const FileError& error) {
        return error.what();
    }
}

} // namespace

class LightTest : public QObject {
    Q_OBJECT

private slots:
    void irradianceIsTheCosineIntegral()
    {
        // Under a white upper half, a surface gets (1 + cos tilt) / 2 of it.
        const Harmonics diffuse =
            Harmonics::under({32, 1, [](glm::vec3 direction) { return glm::vec3(direction.y > 0 ? 1 : 0); }});
        for (const float tilt : {0.F, 0.7F, pi / 2, 2.5F})
            COMPARE_NEAR(diffuse.towards({std::sin(tilt), std::cos(tilt), 0}).r, (1 + std::cos(tilt)) / 2, 0.005F);
        // For the radiance xz, of the second order, it is a quarter.
        const Harmonics second =
            Harmonics::under({32, 1, [](glm::vec3 direction) { return glm::vec3(1 + direction.x * direction.z); }});
        COMPARE_NEAR(second.towards(glm::normalize(glm::vec3(1, 0, 1))).r, 1.125F, 0.005F);
    }

    void eachLevelIsBlurredByItsRoughness()
    {
        const auto radiance = [](glm::dvec3 direction) { return std::exp(6 * (direction.x - 1)); };
        const FilteredEnvironment environment =
            filtered({64, 1, [&](glm::vec3 direction) { return glm::vec3(static_cast<float>(radiance(direction))); }});
        QCOMPARE(environment.levels.size(), 5);
        for (const int level : {2, 3, 4}) {
            const double roughness = 1 - std::sqrt(1 - level / 4.0);
            // At a texel's centre, near the bright side.
            const float off = 1 / static_cast<float>(environment.levels[level].side());
            const glm::dvec3 normal = glm::normalize(glm::dvec3(1, off, off));
            const auto weight = [&](glm::dvec3 light) {
                return std::max(glm::dot(normal, light), 0.0) *
                       ggx(glm::dot(normal, glm::normalize(normal + light)), roughness);
            };
            const double wanted =
                overSphere([&](glm::dvec3 light) { return weight(light) * radiance(light); }) / overSphere(weight);
            COMPARE_NEAR(environment.levels[level].towards(normal).r, wanted, 0.03);
        }
    }

    void theBrdfTableIsTheIntegral()
    {
        for (const auto& [column, row] : {std::pair(31, 31), {20, 16}, {12, 22}, {28, 12}}) {
            const double nv = std::pow(column / 31.0, 2);
            const double roughness = row / 31.0;
            const glm::dvec3 view(std::sqrt(1 - nv * nv), 0, nv);
            const auto masking = [&](double cosine) {
                return std::sqrt(cosine * cosine + std::pow(roughness, 4) * (1 - cosine * cosine));
            };
            for (const double headOn : {0.0, 1.0}) {
                const double wanted = overSphere([&](glm::dvec3 light) {
                    const glm::dvec3 half = glm::normalize(light + view);
                    const double fresnel = headOn + (1 - headOn) * std::pow(1 - glm::dot(view, half), 5);
                    return light.z <= 0 ? 0
                                        : light.z * fresnel * ggx(half.z, roughness) * 0.5 /
                                              (light.z * masking(nv) + nv * masking(light.z));
                });
                const glm::vec2 entry = brdfTable().at(row * brdfTableSide + column);
                COMPARE_NEAR(entry.x * headOn + entry.y, wanted, 0.005);
            }
        }
    }

    void aSunOfFewPixelsIsFoundWithAllItsLight()
    {
        const glm::vec3 towards = glm::normalize(glm::vec3(0.5, 0.6, 0.3));
        constexpr float radius = 0.04F;
        const HdrImage image(hdrPanorama(1024,
                                         [&](glm::vec3 direction) {
                                             return glm::vec3(glm::dot(direction, towards) > std::cos(radius) ? 4096
                                                                                                              : 2);
                                         }),
                             "sky");
        const ExposedPanorama exposed = ExposedPanorama::of(image, PanoramaLayout::Equirectangular);
        COMPARE_NEAR(exposed.gain, 0.15F, 0.002F);
        const Sun sun = findSun(exposed.cube).value_or(Sun{});
        QVERIFY(glm::dot(sun.direction, towards) > std::cos(0.005F));
        COMPARE_NEAR(sun.irradiance.g / (4096 * 0.15F * pi * radius * radius), 1.F, 0.05F);
    }

    void aCloudySkyHasNoSun()
    {
        const HdrImage image(hdrPanorama(64, [](glm::vec3 direction) { return glm::vec3(3 + 2 * direction.y); }),
                             "sky");
        QVERIFY(!findSun(ExposedPanorama::of(image, PanoramaLayout::Equirectangular).cube));
    }

    void theToneCurveKeepsMidtonesAndNeverClips()
    {
        QCOMPARE(toneMapped({0.5, 0.2, 0.1}), glm::vec3(0.5, 0.2, 0.1));
        float before = 0.6F;
        for (const float red : {0.61F, 1.F, 4.F, 1000.F}) {
            const glm::vec3 shown = toneMapped({red, red / 2, 0});
            QVERIFY(shown.r > before && shown.r < 1 && shown.r >= shown.g && shown.g >= shown.b);
            before = shown.r;
        }
    }

    void openExrIsReadAndMadeSane()
    {
        const float infinite = std::numeric_limits<float>::infinity();
        const HdrImage image(exrOf({{0.25, 2, 300}, {-1, std::nanf(""), infinite}}), "sky");
        QCOMPARE(image.size(), QSize(2, 1));
        QCOMPARE(image.pixel(0, 0), glm::vec3(0.25, 2, 300));
        QCOMPARE(image.pixel(1, 0), glm::vec3(0, 0, 1e6));
    }

    void aBadImageSaysWhy()
    {
        const QByteArray whole = hdrPanorama(64, [](glm::vec3) { return glm::vec3(1); });
        QCOMPARE(errorOf(whole), "");
        VERIFY_CONTAINS(errorOf(whole.chopped(500)), "cut short");
        VERIFY_CONTAINS(errorOf(QByteArray("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 4 +X 8\n\2\2") + '\0' + "\10\210"),
                        "cut short");
        VERIFY_CONTAINS(errorOf("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 8192 +X 16384\n"), "over the limit of 8192");
        VERIFY_CONTAINS(errorOf(exrOf({{1, 1, 1}}).left(60)), "cannot be read");
    }
};

PATINA_TEST(light_test, LightTest, QCoreApplication)
#include "light_test.moc"

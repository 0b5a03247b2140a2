#include "core/trace/denoiser.h"
#include "core/trace/environment_sampler.h"
#include "core/trace/sampler.h"
#include "core/trace/shading/bsdf.h"
#include "tests/support/scenes.h"

#include <QTest>

#include <numbers>
#include <random>
#include <set>

using namespace patina;
using glm::vec3;

class SamplingTest : public QObject {
    Q_OBJECT

private slots:
    /// That is what makes 64 points a (0, 6, 2)-net.
    void everyBoxOfOneSixtyFourthHoldsOnePoint()
    {
        for (std::uint32_t pixel = 0; pixel < 20; ++pixel) {
            for (int columns = 1; columns <= 64; columns *= 2) {
                const int rows = 64 / columns;
                std::set<int> boxes;
                for (std::uint32_t path = 0; path < 64; ++path) {
                    const glm::ivec2 box =
                        Sampler(7, pixel, path).point(Sampler::Use::Scatter) * glm::vec2(columns, rows);
                    boxes.insert(box.y * columns + box.x);
                }
                QCOMPARE(boxes.size(), 64U);
            }
        }
    }

    void theNumbersOfTwoUsesAreIndependent()
    {
        constexpr std::uint32_t paths = 4096;
        double product = 0;
        for (std::uint32_t path = 0; path < paths; ++path) {
            Sampler sampler(1, 2, path);
            const float first = sampler.point(Sampler::Use::Scatter).x * sampler.point(Sampler::Use::Lamp).x;
            sampler.advance();
            product += first * sampler.point(Sampler::Use::Scatter).x / paths;
        }
        QVERIFY(std::abs(product - 1.0 / 8) < 0.005);
    }

    void pointsOnTheCircleFollowSineAndCosine()
    {
        for (int step = 0; step <= 100; ++step) {
            const float share = static_cast<float>(step) / 100;
            const float angle = 2 * std::numbers::pi_v<float> * share;
            QVERIFY(glm::distance(pointOnCircle(share), {std::cos(angle), std::sin(angle)}) < 1e-4F);
        }
    }

    /// A radiance of 1 + x has the integral 4 pi, which samples find only if their density is stated truly.
    void directionsHaveTheDensityThatIsStated()
    {
        const RadianceCube cube(64, 1, [](vec3 direction) { return vec3(1 + direction.x); });
        const PlacedEnvironment placed{std::make_shared<const FilteredEnvironment>(FilteredEnvironment{{cube}, {}}),
                                       vec3(1), glm::mat3({0, 1, 0}, {-1, 0, 0}, {0, 0, 1})};
        const DirectionSampler directions(placed, [](vec3 /*direction*/, float luminance) { return luminance; });
        constexpr std::uint32_t paths = 2048;
        double integral = 0;
        double height = 0;
        for (std::uint32_t path = 0; path < paths; ++path) {
            const vec3 direction = directions.sample(Sampler(0, 0, path).point(Sampler::Use::Environment));
            integral += (1 + direction.y) / directions.densityOf(direction) / paths;
            height += direction.y / paths;
        }
        QVERIFY(std::abs(integral / (4 * std::numbers::pi) - 1) < 0.01);
        // The cube's x is turned to the world's y, where the mean of y (1 + y) / 2 is a third.
        QVERIFY(std::abs(height - 1.0 / 3) < 0.01);
    }

    void theDenoiserRemovesNoiseAndKeepsAnEdge()
    {
        constexpr int side = 48;
        constexpr float noise = 0.1F;
        std::mt19937 random(1);
        std::normal_distribution<float> error(0, noise);
        // The two halves differ by no more than the noise, so only their normals tell them apart.
        const auto truthAt = [](std::size_t index) { return index % side < side / 2 ? 0.5F : 0.6F; };
        std::vector<NoisyPixel> pixels(side * side);
        for (std::size_t index = 0; index < pixels.size(); ++index)
            pixels[index] = {.value = vec3(truthAt(index) + error(random)),
                             .variance = noise * noise,
                             .normal = truthAt(index) < 0.55F ? vec3(0, 0, 1) : vec3(1, 0, 0),
                             .coverage = 1};
        denoise(pixels, {side, side});
        float atEdge = 0;
        for (std::size_t row = 0; row < side; ++row) {
            for (const std::size_t index : {row * side + side / 2 - 1, row * side + side / 2})
                atEdge += std::abs(pixels[index].value.x - truthAt(index)) / (2 * side);
        }
        QVERIFY2(atEdge < noise / 5, qPrintable(QString::number(atEdge)));
    }

    void everyRowOfTheMaterialTableCanBeTraced()
    {
        std::set<std::size_t> offsets;
        for (const SurfaceInput& input : surfaceInputs()) {
            QCOMPARE(surfaceMemberOf(input.field).width, input.isRgb ? 3 : 1);
            QVERIFY(offsets.insert(surfaceMemberOf(input.field).offset).second);
        }
        for (const MaterialLayer& layer : materialLayers()) {
            QCOMPARE(layerHooksOf(layer).file, layer.glsl);
            for (const TextureSlot& slot : layer.textures) {
                if (slot.channels.empty())
                    QVERIFY(offsets.insert(surfaceMemberOf(slot.field).offset).second);
            }
        }
    }
};

PATINA_TEST(sampling_test, SamplingTest, QCoreApplication)
#include "sampling_test.moc"

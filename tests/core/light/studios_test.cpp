#include "core/light/brightest_direction.h"
#include "core/light/studios.h"
#include "tests/support/test_main.h"

#include <QTest>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

using namespace patina;

class StudiosTest : public QObject {
    Q_OBJECT

    static constexpr std::array studios{Studio::SoftBoxes, Studio::Window,    Studio::LightTent,
                                        Studio::Product,   Studio::Jewellery, Studio::Outdoors};

    static glm::vec3 towards(int azimuth, int elevation)
    {
        const glm::vec2 angles = glm::radians(glm::vec2(azimuth, elevation));
        return {std::sin(angles.x) * std::cos(angles.y), std::sin(angles.y), std::cos(angles.x) * std::cos(angles.y)};
    }

private slots:
    void anUprightShaftMirrorsABrightFloorWithLampsAndFlags()
    {
        for (const Studio studio : studios) {
            const RadianceCube cube = radianceOf(studio);
            for (int viewer = 0; viewer < 360; viewer += 30) {
                // The middle of a shaft that is seen from 30 degrees above.
                std::vector<float> seen;
                for (int azimuth = viewer - 110; azimuth <= viewer + 110; ++azimuth)
                    seen.push_back(luminanceOf(cube.towards(towards(azimuth, -30))));
                std::ranges::sort(seen);
                QVERIFY2(seen.front() < 0.15F && seen[seen.size() / 2] > 0.5F && seen.back() > 0.7F,
                         qPrintable(QString("studio %1, from %2").arg(static_cast<int>(studio)).arg(viewer)));
            }
        }
    }

    void theKeyLampIsTheBrightestPart()
    {
        for (const Studio studio : studios) {
            const RadianceCube cube = radianceOf(studio);
            float peak = 0;
            cube.forEachTexel([&](glm::vec3 /*direction*/, float /*solidAngle*/, glm::vec3 radiance) {
                peak = std::max({peak, radiance.r, radiance.g, radiance.b});
            });
            QCOMPARE(peak, peakOf(studio));
            const float cosine = glm::dot(brightestDirectionOf(cube).value_or(glm::vec3(0)), keyLampOf(studio));
            QVERIFY2(cosine > std::cos(glm::radians(10.F)), qPrintable(QString::number(static_cast<int>(studio))));
        }
        QVERIFY(!brightestDirectionOf({32, 1, [](glm::vec3 /*direction*/) { return glm::vec3(0.5F); }}));
    }

    void storedPresetsKeepTheirBrightness()
    {
        QCOMPARE(peakOf(Studio::SoftBoxes), 3.F);
        QCOMPARE(peakOf(Studio::Window), 3.F);
        QCOMPARE(peakOf(Studio::LightTent), 1.F);
    }

    void theProductStudiosKeyLampCastsTheShadow()
    {
        const glm::vec3 key = keyLampOf(Studio::Product);
        float all = 0;
        float fromKey = 0;
        radianceOf(Studio::Product).forEachTexel([&](glm::vec3 direction, float solidAngle, glm::vec3 radiance) {
            const float onFloor = luminanceOf(radiance) * solidAngle * std::max(direction.y, 0.F);
            all += onFloor;
            fromKey += glm::dot(direction, key) > std::cos(glm::radians(30.F)) ? onFloor : 0;
        });
        QVERIFY(fromKey > 0.6F * all);
    }
};

PATINA_TEST(studios_test, StudiosTest, QCoreApplication)
#include "studios_test.moc"

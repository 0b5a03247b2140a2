#include "tests/bench/bench.h"

#include "tests/support/scenes.h"

#include <QRandomGenerator>
#include <glm/glm.hpp>

#include <cmath>

namespace patina::bench {
namespace {

QByteArray numbers(std::initializer_list<double> values, int decimals)
{
    QByteArray text;
    for (const double value : values)
        text += QByteArray::number(value, 'f', decimals) + ' ';
    return text;
}

QByteArray part(const QByteArray& placing, const QByteArray& material, const QByteArray& faces,
                const QByteArray& points)
{
    return "<Transform " + placing + "><Shape><Appearance><Material " + material + "/></Appearance><IndexedFaceSet " +
           faces + "><Coordinate point='" + points + "'/></IndexedFaceSet></Shape></Transform>\n";
}

} // namespace

QByteArray meshScene(double scale)
{
    const int side = qRound(std::sqrt(scale * 1e6 / 2));
    QByteArray points;
    QByteArray faces;
    for (int row = 0; row <= side; ++row) {
        for (int column = 0; column <= side; ++column) {
            const double x = 8.0 * column / side - 4;
            const double y = 8.0 * row / side - 4;
            points += numbers({x, y, std::cos(4 * std::hypot(x, y)) / 4}, 6);
            const double at = row * (side + 1) + column;
            if (row < side && column < side)
                faces += numbers({at, at + 1, at + side + 1, -1, at + 1, at + side + 2, at + side + 1, -1}, 0);
        }
    }
    return test::xmlFile("<Viewpoint/>" + part({}, "DEF='M0'", "creaseAngle='1' coordIndex='" + faces + "'", points));
}

QByteArray crowdScene(double scale)
{
    QRandomGenerator random(7);
    const auto between = [&](double low, double high) { return low + random.bounded(high - low); };
    QByteArray nodes = "<Viewpoint/>";
    for (int i = 0; i < qRound(scale * 20'000); ++i) {
        const glm::dvec3 half{between(0.02, 0.05), between(0.02, 0.05), between(0.02, 0.05)};
        QByteArray points;
        for (unsigned corner = 0; corner < 8; ++corner) {
            const glm::dvec3 point = glm::mix(-half, half, glm::bvec3(corner & 1U, corner & 2U, corner & 4U));
            points += numbers({point.x, point.y, point.z}, 3);
        }
        const QByteArray place = numbers({between(-4, 4), between(-4, 4), between(-4, 0)}, 3);
        const QByteArray turn = numbers({0, 1, 1, between(0, 3)}, 2);
        nodes += part("translation='" + place + "' rotation='" + turn + "'",
                      "DEF='M" + QByteArray::number(i) + "' diffuseColor='" +
                          numbers({between(0, 1), between(0, 1), between(0, 1)}, 3) + "'",
                      "coordIndex='1 0 2 3 -1 6 4 5 7 -1 4 0 1 5 -1 3 2 6 7 -1 2 0 4 6 -1 5 1 3 7'", points);
    }
    return test::xmlFile(nodes);
}

} // namespace patina::bench

#include "tests/bench/bench.h"

#include "core/base/resource.h"
#include "tests/support/scenes.h"

#include <QRandomGenerator>
#include <QRegularExpression>
#include <glm/glm.hpp>

#include <cmath>
#include <numbers>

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

/// One mesh of a million triangles times `scale`. `pointAt` gets two numbers from 0 to 1.
QByteArray gridScene(double scale, const std::function<glm::dvec3(double, double)>& pointAt)
{
    const int side = qRound(std::sqrt(scale * 1e6 / 2));
    QByteArray points;
    QByteArray faces;
    for (int row = 0; row <= side; ++row) {
        for (int column = 0; column <= side; ++column) {
            const glm::dvec3 point = pointAt(1.0 * column / side, 1.0 * row / side);
            points += numbers({point.x, point.y, point.z}, 6);
            const double at = row * (side + 1) + column;
            if (row < side && column < side)
                faces += numbers({at, at + 1, at + side + 1, -1, at + 1, at + side + 2, at + side + 1, -1}, 0);
        }
    }
    return test::xmlFile("<Viewpoint/>" + part({}, "DEF='M0'", "creaseAngle='1' coordIndex='" + faces + "'", points));
}

QByteArray pipe(int number, QRandomGenerator& random)
{
    constexpr int sides = 6;
    const double radius = 0.01 + random.bounded(0.02);
    const double length = 0.03 + random.bounded(0.05);
    QByteArray points;
    QByteArray faces;
    for (int i = 0; i < sides; ++i) {
        const double angle = 2 * std::numbers::pi * i / sides;
        for (const double z : {-length, length})
            points += numbers({radius * std::cos(angle), radius * std::sin(angle), z}, 4);
        const double next = (i + 1) % sides;
        faces += numbers({2.0 * i, 2 * next, 2 * next + 1, 2.0 * i + 1, -1}, 0);
    }
    return "<IndexedFaceSet DEF='G" + QByteArray::number(number) + "' solid='false' creaseAngle='1.2' coordIndex='" +
           faces + "'><Coordinate point='" + points + "'/></IndexedFaceSet>";
}

QByteArray shares(QRandomGenerator& random, int count, double most = 1)
{
    QByteArray text;
    for (int i = 0; i < count; ++i)
        text += numbers({random.bounded(most)}, 3);
    return "'" + text.trimmed() + "'";
}

/// `materialOf` gets the part's number, and attributes that it must have.
QByteArray pipes(double scale, const std::function<QByteArray(int, const QByteArray&, QRandomGenerator&)>& materialOf)
{
    constexpr int meshCount = 200;
    QRandomGenerator random(11);
    QByteArray nodes = "<Viewpoint/>";
    for (int i = 0; i < qRound(scale * 20'000); ++i) {
        const QByteArray place = numbers({random.bounded(8.0) - 4, random.bounded(8.0) - 4, -random.bounded(4.0)}, 3);
        nodes += "<Transform translation='" + place + "' rotation='" + numbers({1, 0, 1, random.bounded(3.0)}, 2);
        nodes += "'><Shape><Appearance>" +
                 materialOf(i, "DEF='M" + QByteArray::number(i) + (i % 10 == 5 ? "' transparency='0.5'" : "'"), random);
        nodes += "</Appearance>" +
                 (i < meshCount ? pipe(i, random)
                                : "<IndexedFaceSet USE='G" + QByteArray::number(random.bounded(meshCount)) + "'/>");
        nodes += "</Shape></Transform>\n";
    }
    return test::xmlFile(nodes);
}

} // namespace

QByteArray plantScene(double scale)
{
    return pipes(scale, [](int, const QByteArray& given, QRandomGenerator& random) {
        QByteArray material = "<Material " + given + " diffuseColor=" + shares(random, 3);
        material += " specularColor=" + shares(random, 3, 0.5);
        material += " shininess=" + shares(random, 1);
        return QByteArray(material + " ambientIntensity=" + shares(random, 1, 0.25) + "/>");
    });
}

QByteArray texturedPlantScene(double scale)
{
    constexpr int textureCount = 12;
    return pipes(scale, [](int part, const QByteArray& given, QRandomGenerator& random) {
        QByteArray material = "<PhysicalMaterial " + given + " baseColor=" + shares(random, 3);
        material += " metallic=" + shares(random, 1);
        material += " roughness=" + shares(random, 1) + ">";
        const int texture = part < textureCount ? part : random.bounded(textureCount + 4);
        const QByteArray start = "<PixelTexture containerField='baseTexture' ";
        if (part < textureCount) {
            material += start + "DEF='P" + QByteArray::number(texture) + "' image='32 32 3";
            for (int i = 0; i < 32 * 32; ++i)
                material += " 0x" + QByteArray::number(random.bounded(1 << 24) | 0x808080, 16);
            material += "'/>";
        } else if (texture < textureCount) {
            material += start + "USE='P" + QByteArray::number(texture) + "'/>";
        }
        return QByteArray(material + "</PhysicalMaterial>");
    });
}

QByteArray sampleScene(double /*scale*/)
{
    return QByteArray::fromStdString(readResource("samples/courtyard.x3d"));
}

QByteArray glassScene(double scale)
{
    const auto glass = [](const QByteArray& roughness) -> QByteArray {
        return "<PhysicalMaterial metallic='0' roughness='" + roughness +
               "'><TransmissionMaterialExtension transmission='1'/><VolumeMaterialExtension thickness='1'/>"
               "</PhysicalMaterial>";
    };
    QString scene = sampleScene(scale);
    for (const auto& [metal, roughness] : {std::pair("Silver", "0"), {"Gold", "0.3"}})
        scene.replace(QRegularExpression(QString("<PhysicalMaterial DEF='%1'[^>]*>").arg(metal)), glass(roughness));
    if (scene.count("<TransmissionMaterialExtension") != 2)
        throw std::logic_error("the sample no longer has the metals that are to become glass");
    return scene.toUtf8();
}

QByteArray meshScene(double scale)
{
    return gridScene(scale, [](double u, double v) {
        const glm::dvec2 at = 8.0 * glm::dvec2(u, v) - 4.0;
        return glm::dvec3(at, std::cos(4 * glm::length(at)) / 4);
    });
}

QByteArray scanScene(double scale)
{
    QRandomGenerator random(7);
    return gridScene(scale, [&](double u, double v) {
        const double around = 2 * std::numbers::pi * u;
        const double up = std::numbers::pi * (v - 0.5);
        const glm::dvec3 way(std::cos(up) * std::sin(around), std::sin(up), std::cos(up) * std::cos(around));
        double radius = 3 + random.bounded(0.003);
        for (const double waves : {3, 7, 16, 37})
            radius += std::sin(waves * way.x + 1) * std::sin(waves * way.y + 2) * std::sin(waves * way.z) * 1.5 / waves;
        return way * radius;
    });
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

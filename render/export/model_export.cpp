#include "export/model_export.h"

#include "io/storage.h"
#include "scene/color.h"

#include <QBuffer>
#include <QDataStream>
#include <QDir>
#include <QTextStream>

namespace patina {
namespace {

/// Calls `visit` for each surface that is drawn, with its mesh's triangles in the world and facing outwards.
void forEachSurface(DrawList& list, ExportLosses& losses,
                    const std::function<void(const DrawItem&, const Mesh&)>& visit)
{
    for (const DrawItem& item : list.flat().items) {
        if (!list.isShown(item))
            continue;
        Mesh mesh = *item.mesh->get();
        if (mesh.primitive != Mesh::Primitive::Triangles) {
            losses.insert("lines and points are left out");
            continue;
        }
        const glm::mat4& world = list.flat().occurrences[item.occurrence].world;
        const glm::mat3 forNormals = glm::transpose(glm::inverse(glm::mat3(world)));
        for (glm::vec3& point : mesh.positions)
            point = world * glm::vec4(point, 1);
        for (glm::vec3& normal : mesh.normals) {
            const glm::vec3 turned = glm::normalize(forNormals * normal);
            normal = std::isfinite(turned.x) ? turned : normal;
        }
        if (glm::determinant(world) < 0)
            std::ranges::reverse(mesh.indices);
        visit(item, mesh);
    }
}

QByteArray stlOf(DrawList& list, ExportLosses& losses)
{
    QByteArray facets;
    QDataStream out(&facets, QIODevice::WriteOnly);
    out.setByteOrder(QDataStream::LittleEndian);
    out.setFloatingPointPrecision(QDataStream::SinglePrecision);
    quint32 count = 0;
    out << count;
    forEachSurface(list, losses, [&](const DrawItem&, const Mesh& mesh) {
        for (std::size_t i = 0; i < mesh.indices.size(); i += 3, ++count) {
            const auto corner = [&](std::size_t k) { return mesh.positions[mesh.indices[i + k]]; };
            const glm::vec3 across = glm::cross(corner(1) - corner(0), corner(2) - corner(0));
            for (const glm::vec3 v : {across / std::max(glm::length(across), 1e-30F), corner(0), corner(1), corner(2)})
                out << v.x << v.y << v.z;
            out << quint16{0};
        }
    });
    out.device()->seek(0);
    out << count;
    losses.insert("STL holds only triangles, with no materials");
    return QByteArray("Binary STL").leftJustified(80) + facets;
}

void writeObjMaterial(QTextStream& out, const Look& look, std::size_t number, const QString& image)
{
    const auto color = [&](const char* key, glm::vec3 rgb) {
        out << key;
        for (int i = 0; i < 3; ++i)
            out << ' ' << (look.shading == Shading::Physical ? toSrgb(rgb[i]) : rgb[i]);
        out << '\n';
    };
    out << "newmtl material" << number << '\n';
    color("Kd", look.front.color);
    color("Ks", look.front.specular);
    color("Ke", look.front.emissive);
    out << "Ns " << look.front.shininess * 128 << "\nd " << look.front.color.a << '\n';
    if (!image.isEmpty())
        out << "map_Kd " << image << '\n';
}

/// The materials and images go beside it, under names that no file has.
void writeObj(DrawList& list, const QString& path, ExportLosses& losses)
{
    QByteArray shapes;
    QByteArray materials;
    QTextStream out(&shapes, QIODevice::WriteOnly);
    QTextStream materialsOut(&materials, QIODevice::WriteOnly);
    out.setRealNumberPrecision(8);
    const auto beside = [file = QFileInfo(path)](const QString& suffix) {
        return freePath(file.absolutePath(), file.completeBaseName().replace(' ', '_'), suffix);
    };
    std::map<const Look*, std::size_t> looks;
    std::map<ImagePtr, QString> images;
    std::size_t first = 1;
    forEachSurface(list, losses, [&](const DrawItem& item, const Mesh& mesh) {
        const Look& look = item.look->get();
        const Layer* layer = look.layerIn(Slot::Main);
        const ImagePtr image = layer && !layer->texture.isCube() ? layer->texture.images.front() : nullptr;
        if (image && !images.contains(image))
            writeBytes(images[image] = beside("png"), pngOf(*image));
        if (looks.try_emplace(&look, looks.size() + 1).second)
            writeObjMaterial(materialsOut, look, looks.size(), image ? QFileInfo(images[image]).fileName() : QString());
        if (look.layers.size() > (image ? 1U : 0U) || !mesh.colors.empty() || look.shading != Shading::Phong)
            losses.insert("OBJ holds only Phong materials with one colour map, and no vertex colours");
        out << "o shape" << first << "\nusemtl material" << looks[&look] << '\n';
        const std::vector<glm::vec3>& st = mesh.textureCoordinates[layer ? coordinateSetFor(*layer, mesh) : 0].points;
        for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
            const glm::vec2 at =
                (layer ? layer->transform : glm::mat4(1)) * glm::vec4(st.empty() ? glm::vec3(0) : st[i], 1);
            out << "v " << mesh.positions[i].x << ' ' << mesh.positions[i].y << ' ' << mesh.positions[i].z << "\nvn "
                << mesh.normals[i].x << ' ' << mesh.normals[i].y << ' ' << mesh.normals[i].z << "\nvt " << at.s << ' '
                << at.t << '\n';
        }
        for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
            const std::size_t vertex = first + mesh.indices[i];
            out << (i % 3 == 0 ? "f " : " ") << vertex << '/' << vertex << '/' << vertex << (i % 3 == 2 ? "\n" : "");
        }
        first += mesh.positions.size();
    });
    out.flush();
    materialsOut.flush();
    const QString library = beside("mtl");
    writeBytes(library, materials);
    writeBytes(path, "mtllib " + QFileInfo(library).fileName().toUtf8() + '\n' + shapes);
}

} // namespace

QByteArray pngOf(const Image& image)
{
    QByteArray png;
    QBuffer buffer(&png);
    image.pixels.convertToFormat(image.hasAlpha() ? QImage::Format_RGBA8888 : QImage::Format_RGB888)
        .save(&buffer, "PNG");
    return png;
}

bool isModelExport(const QString& path)
{
    return QStringList{"gltf", "glb", "obj", "stl"}.contains(QFileInfo(path).suffix().toLower());
}

Problems exportModel(DrawList& list, const QString& path)
{
    ExportLosses losses;
    list.faceCamera(list.boundCamera());
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (suffix == "obj")
        writeObj(list, path, losses);
    else
        writeBytes(path, suffix == "stl" ? stlOf(list, losses) : gltfOf(list, suffix == "glb", losses));
    const bool hasLights =
        std::ranges::any_of(list.flat().scopes, [](const Scope& scope) { return !scope.lights.empty(); });
    if (hasLights || list.bound("X3DBackgroundNode") || list.bound("Fog"))
        losses.insert("lights, backgrounds and fog are left out");
    Problems problems;
    for (const std::string& loss : losses)
        problems.push_back({Severity::Warning, loss, path});
    return problems;
}

} // namespace patina

#include "core/exchange/mesh/obj_writer.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "core/exchange/mesh/world_meshes.h"

#include <QTextStream>

namespace patina {

namespace {

void writeObjMaterial(QTextStream& out, const ResolvedAppearance& appearance, std::size_t number, const QString& image)
{
    const auto color = [&](const char* key, glm::vec3 rgb) {
        out << key;
        for (int i = 0; i < 3; ++i)
            out << ' ' << (appearance.colorSpace == ColorSpace::Linear ? toSrgb(rgb[i]) : rgb[i]);
        out << '\n';
    };
    out << "newmtl material" << number << '\n';
    color("Kd", appearance.front.color);
    color("Ks", appearance.front.vec3("specularColor"));
    color("Ke", appearance.front.vec3("emissiveColor"));
    out << "Ns " << appearance.front.real("shininess") * 128 << "\nd " << appearance.front.color.a << '\n';
    if (!image.isEmpty())
        out << "map_Kd " << image << '\n';
}

} // namespace

ExportPlan planObj(EvaluatedScene& scene, const QString& path, SideFiles sideFiles, ExportLosses& losses,
                   const Progress& proceeds)
{
    ExportPlan plan;
    QByteArray shapes;
    QByteArray materials;
    QTextStream out(&shapes, QIODevice::WriteOnly);
    QTextStream materialsOut(&materials, QIODevice::WriteOnly);
    out.setRealNumberPrecision(8);
    // OBJ has no way to quote a name.
    QString stem = QFileInfo(path).completeBaseName();
    std::ranges::replace_if(stem, [](QChar c) { return !c.isLetterOrNumber() && c != '-'; }, '_');
    const auto putBeside = [&](const QString& suffix, const QByteArray& content) {
        const QString file = sideFiles.claim(stem + '.' + suffix, content);
        sideFiles.add(plan, file, content);
        return QFileInfo(file).fileName();
    };
    std::map<const ResolvedAppearance*, std::size_t> appearances;
    std::map<ImagePtr, QString> images;
    std::size_t first = 1;
    // Printing numbers is slow enough for one large mesh to need progress of its own.
    constexpr std::size_t verticesPerReport = 1 << 14;
    std::size_t total = 0;
    for (const DrawItem& item : scene.flat().items)
        total += item.mesh->get()->positions.size();
    forEachSurface(scene, losses, {}, [&](const DrawItem& item, const Mesh& mesh) {
        const ResolvedAppearance& appearance = item.appearance->get();
        const TextureStage* stage = appearance.stageFor(TextureSlot::Use::Color);
        const ImagePtr image = stage && !stage->texture.isCube() ? stage->texture.images.front() : nullptr;
        if (image && !images.contains(image)) {
            const ExportedImage file = exportedImage(*image);
            images[image] =
                putBeside(file.format == "jpeg" ? "jpg" : "png", file.format == "webp" ? pngOf(*image) : file.bytes);
        }
        if (appearances.try_emplace(&appearance, appearances.size() + 1).second)
            writeObjMaterial(materialsOut, appearance, appearances.size(), image ? images[image] : QString());
        if (appearance.stages.size() > (image ? 1U : 0U) || !mesh.colors.empty() ||
            appearance.shading != Shading::Phong)
            losses.insert(trMessage("OBJ holds only Phong materials with one colour map, and no vertex colours"));
        out << "o shape" << first << "\nusemtl material" << appearances[&appearance] << '\n';
        const std::vector<glm::vec3>& st = mesh.textureCoordinates[stage ? coordinateSetFor(*stage, mesh) : 0].points;
        for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
            if (i % verticesPerReport == 0)
                reportProgress(proceeds, static_cast<double>(first + i) / static_cast<double>(total));
            const glm::vec2 at =
                (stage ? stage->transform : glm::mat4(1)) * glm::vec4(st.empty() ? glm::vec3(0) : st[i], 1);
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
    const QString library = putBeside("mtl", materials);
    plan.files.push_back(OutputFile::of(path, "mtllib " + library.toUtf8() + '\n' + shapes));
    sideFiles.finish(plan);
    return plan;
}

} // namespace patina

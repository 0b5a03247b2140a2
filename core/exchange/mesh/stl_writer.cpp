#include "core/exchange/mesh/stl_writer.h"

#include "core/base/translation.h"
#include "core/exchange/mesh/world_meshes.h"

#include <QDataStream>

namespace patina {

QByteArray stlOf(EvaluatedScene& scene, ExportLosses& losses, const Progress& proceeds)
{
    QByteArray facets;
    QDataStream out(&facets, QIODevice::WriteOnly);
    out.setByteOrder(QDataStream::LittleEndian);
    out.setFloatingPointPrecision(QDataStream::SinglePrecision);
    quint32 count = 0;
    out << count;
    forEachSurface(scene, losses, proceeds, [&](const DrawItem&, const Mesh& mesh) {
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
    losses.insert(trMessage("STL holds only triangles, with no materials"));
    return QByteArray("Binary STL").leftJustified(80) + facets;
}

} // namespace patina

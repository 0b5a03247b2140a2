#include "core/geometry/binary_geometry.h"

#include "core/base/text.h"
#include "core/base/translation.h"

#include <QRegularExpression>
#include <QtEndian>

#include <algorithm>
#include <numbers>
#include <numeric>
#include <utility>

namespace patina {
namespace {

/// One of JavaScript's types of array.
struct BinaryType {
    std::size_t bytes;
    double full; ///< The number that stands for 1.
    bool isInteger;
    bool isSigned;
    double (*read)(const char*);

    template <typename T> static BinaryType of()
    {
        using Limits = std::numeric_limits<T>;
        return {sizeof(T), Limits::is_integer ? static_cast<double>(Limits::max()) : 1, Limits::is_integer,
                Limits::is_signed, [](const char* at) { return static_cast<double>(qFromLittleEndian<T>(at)); }};
    }

    static BinaryType named(std::string_view name)
    {
        switch (hashOf(name)) {
        case hashOf("Int8"): return of<qint8>();
        case hashOf("Uint8"): return of<quint8>();
        case hashOf("Int16"): return of<qint16>();
        case hashOf("Uint16"): return of<quint16>();
        case hashOf("Int32"): return of<qint32>();
        case hashOf("Uint32"): return of<quint32>();
        case hashOf("Float64"): return of<double>();
        default: return of<float>();
        }
    }
};

/// What the end of a URL says, in bytes. `mesh.bin#8+24` is interleaved, with an offset of 8 and a stride of 24.
/// `coord.bin+8` has only a stride, which is a part of the file's name.
struct BinaryLayout {
    explicit BinaryLayout(const std::string& url)
    {
        static const QRegularExpression ending(R"((?:#(\d{1,9}))?\+(\d{1,3})\s*$)");
        const QRegularExpressionMatch match = ending.match(QString::fromStdString(url));
        isInterleaved = match.hasCaptured(1);
        offset = match.captured(1).toUInt();
        stride = match.captured(2).toUInt();
    }

    bool isInterleaved;
    std::size_t offset;
    std::size_t stride; ///< 0 if the entries are packed.
};

/// The entries of the file that one field names. It has none if the file is missing.
class BinaryArray {
public:
    BinaryArray(const Node& node, Assets& assets, Id field, Id typeField, int width)
        : m_bytes(assets.bytes(node, field, node.flag("compressed")).content), m_layout(node.string(field)),
          // Interleaved data is all of one type.
          m_type(BinaryType::named(node.string(m_layout.isInterleaved ? Id("coordType") : typeField))), m_width(width)
    {
        const std::size_t length = static_cast<std::size_t>(width) * m_type.bytes;
        m_layout.stride = m_layout.stride > 0 ? m_layout.stride : length;
        const std::size_t size = m_bytes ? static_cast<std::size_t>(m_bytes->size()) : 0;
        m_count = size < m_layout.offset + length ? 0 : (size - m_layout.offset - length) / m_layout.stride + 1;
    }

    bool exists() const { return m_bytes != nullptr; }
    std::size_t size() const { return m_count; }
    const BinaryType& type() const { return m_type; }

    double number(std::size_t entry, int part = 0) const
    {
        const double read = m_type.read(m_bytes->constData() + m_layout.offset + entry * m_layout.stride +
                                        static_cast<std::size_t>(part) * m_type.bytes);
        return std::isfinite(read) ? read : 0;
    }

    /// Integers are scaled so that the largest is 1.
    template <typename Vector> std::vector<Vector> vectors(float padding = 0) const
    {
        std::vector<Vector> all(m_count, Vector(padding));
        for (std::size_t i = 0; i < m_count; ++i) {
            for (int part = 0; part < std::min<int>(m_width, Vector::length()); ++part)
                all[i][part] = static_cast<float>(number(i, part) / m_type.full);
        }
        return all;
    }

private:
    std::shared_ptr<const QByteArray> m_bytes;
    BinaryLayout m_layout;
    BinaryType m_type;
    int m_width;
    std::size_t m_count;
};

/// The fourth number of a point is padding, or holds its normal.
bool hasFourthCoordinate(const Node& node)
{
    const BinaryLayout layout(node.string("coord"));
    return node.flag("normalAsSphericalCoordinates") ||
           (layout.isInterleaved ? layout.offset % 8 == 0 : layout.stride > 0 && layout.stride % 8 == 0);
}

struct BinaryArrays {
    BinaryArrays(const Node& node, Assets& assets)
        : index(node, assets, "index", "indexType", 1),
          coord(node, assets, "coord", "coordType", node.flag("normalAsSphericalCoordinates") ? 4 : 3),
          normal(node, assets, "normal", "normalType", 3),
          color(node, assets, "color", "colorType", node.flag("rgbaColors") ? 4 : 3),
          texCoord(node, assets, "texCoord", "texCoordType", std::clamp(node.integer("numTexCoordComponents"), 1, 4))
    {
    }

    BinaryArray index;
    BinaryArray coord;
    BinaryArray normal;
    BinaryArray color;
    BinaryArray texCoord;
};

/// The high byte is the angle from z, and the low byte the angle about it.
glm::vec3 sphericalNormal(double packed)
{
    const double high = std::floor(packed / 256);
    const double theta = std::numbers::pi * high / 255;
    const double phi = std::numbers::pi * (2 * (packed - 256 * high) / 255 - 1);
    return glm::dvec3(std::sin(theta) * std::cos(phi), std::sin(theta) * std::sin(phi), std::cos(theta));
}

void readBinaryVertices(Mesh& data, const Node& node, const BinaryArrays& arrays)
{
    data.positions = arrays.coord.vectors<glm::vec3>();
    if (const BinaryType& type = arrays.coord.type(); type.isInteger) {
        const glm::vec3 size = node.vec3("size");
        const bool startsAtCorner = !type.isSigned && hasFourthCoordinate(node);
        const glm::vec3 origin = node.vec3("position") - (startsAtCorner ? size / 2.F : glm::vec3(0));
        for (glm::vec3& position : data.positions)
            position = origin + size * position;
    }
    data.colors = arrays.color.vectors<glm::vec4>(1);
    data.colorsHaveAlpha = node.flag("rgbaColors") && !data.colors.empty();
    if (arrays.texCoord.size() > 0)
        data.textureCoordinates.push_back({{}, arrays.texCoord.vectors<glm::vec3>()});

    // X3DOM lights only triangles, and makes their normals itself where those are for each face.
    if (data.primitive != Mesh::Primitive::Triangles || !node.flag("normalPerVertex"))
        return;
    if (!node.flag("normalAsSphericalCoordinates"))
        data.normals = arrays.normal.vectors<glm::vec3>();
    for (std::size_t i = data.normals.size(); node.flag("normalAsSphericalCoordinates") && i < arrays.coord.size(); ++i)
        data.normals.push_back(sphericalNormal(arrays.coord.number(i, 3)));
}

/// Returns a run's primitive type in lower case. A run with no type is made of triangles.
std::string primitiveNameOf(const Node& node, std::size_t run)
{
    const Value::Strings& names = node.strings("primType");
    return run < names.size() ? lowerCase(names[run]) : "triangles";
}

Mesh::Primitive primitiveNamed(std::string_view name)
{
    return name == "points"                            ? Mesh::Primitive::Points
           : isAmong(name, "lines lineloop linestrip") ? Mesh::Primitive::Lines
                                                       : Mesh::Primitive::Triangles;
}

void addBinaryRun(Polygons& polygons, std::string_view primitive, const std::vector<std::uint32_t>& run)
{
    const auto addTriangle = [&](std::size_t a, std::size_t b, std::size_t c) {
        // Strips are joined by triangles that have no area.
        if (run[a] != run[b] && run[b] != run[c] && run[a] != run[c])
            polygons.addFace({{run[a]}, {run[b]}, {run[c]}});
    };
    if (isAmong(primitive, "points linestrip lineloop")) {
        for (const std::uint32_t point : run)
            polygons.corners.push_back({point});
        if (primitive == "lineloop" && !run.empty())
            polygons.corners.push_back({run.front()});
        polygons.endFace();
    } else if (primitive == "lines") {
        for (std::size_t i = 1; i < run.size(); i += 2)
            polygons.addFace({{run[i - 1]}, {run[i]}});
    } else if (primitive == "trianglestrip") {
        for (std::size_t i = 2; i < run.size(); ++i)
            addTriangle(i - 2 + i % 2, i - 1 - i % 2, i);
    } else if (primitive == "trianglefan") {
        for (std::size_t i = 2; i < run.size(); ++i)
            addTriangle(0, i - 1, i);
    } else {
        for (std::size_t i = 2; i < run.size(); i += 3)
            addTriangle(i - 2, i - 1, i);
    }
}

/// An invalid index becomes one that is past the end of any mesh.
std::uint32_t binaryIndexAt(const BinaryArray& indices, std::size_t entry)
{
    constexpr double most = std::numeric_limits<std::uint32_t>::max();
    const double index = indices.number(entry);
    return static_cast<std::uint32_t>(index < 0 ? most : std::min(index, most));
}

} // namespace

Polygons buildBinaryGeometry(const Node& node, NodeReader& reader)
{
    const BinaryArrays arrays(node, reader.assets());
    Polygons polygons;
    polygons.ccw = node.flag("ccw");
    polygons.data.solid = node.flag("solid");
    polygons.data.primitive = primitiveNamed(primitiveNameOf(node, 0));
    readBinaryVertices(polygons.data, node, arrays);

    const bool isIndexed = !node.string("index").empty();
    const std::size_t total = isIndexed ? arrays.index.size() : arrays.coord.size();
    const Value::Integers& counts = node.integers("vertexCount");
    std::size_t next = 0;
    for (std::size_t i = 0; i < std::max<std::size_t>(counts.size(), 1); ++i) {
        // A first count of 0 means all.
        const std::size_t count =
            i == 0 && node.integer("vertexCount") == 0 ? total : static_cast<std::size_t>(std::max(counts[i], 0));
        std::vector<std::uint32_t> run;
        for (; run.size() < count && next < total; ++next)
            run.push_back(isIndexed ? binaryIndexAt(arrays.index, next) : static_cast<std::uint32_t>(next));
        if (const std::string name = primitiveNameOf(node, i); primitiveNamed(name) == polygons.data.primitive)
            addBinaryRun(polygons, name, run);
    }
    return polygons;
}

std::string binaryGeometryFault(const Node& node, Assets& assets)
{
    const BinaryArrays arrays(node, assets);
    const Value::Integers& counts = node.integers("vertexCount");
    const std::int64_t wanted = std::accumulate(counts.begin(), counts.end(), std::int64_t{0});
    const auto tooFew = [](std::string_view field, const BinaryArray& array, std::int64_t needed) {
        return array.exists() && std::cmp_less(array.size(), needed)
                   ? trMessage("the file of BinaryGeometry.%1 has %2 entries, but the mesh needs %3", field,
                               array.size(), needed)
                   : std::string();
    };
    std::int64_t points = node.string("index").empty() ? wanted : 0;
    for (std::size_t i = 0; i < arrays.index.size() && (wanted == 0 || std::cmp_less(i, wanted)); ++i)
        points = std::max(points, std::int64_t{binaryIndexAt(arrays.index, i)} + 1);
    const bool readsNormals = node.flag("normalPerVertex") && !node.flag("normalAsSphericalCoordinates");
    for (const std::string& fault :
         {tooFew("index", arrays.index, wanted), tooFew("coord", arrays.coord, points),
          tooFew("normal", arrays.normal, readsNormals ? points : 0), tooFew("color", arrays.color, points),
          tooFew("texCoord", arrays.texCoord, points)}) {
        if (!fault.empty())
            return fault;
    }
    for (std::size_t i = 1; i < counts.size(); ++i) {
        if (primitiveNamed(primitiveNameOf(node, i)) != primitiveNamed(primitiveNameOf(node, 0)))
            return trMessage(
                "this BinaryGeometry mixes triangles, lines and points; Patina draws only the kind that comes first");
    }
    return {};
}

} // namespace patina

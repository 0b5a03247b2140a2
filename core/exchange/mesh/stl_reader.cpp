#include "core/exchange/mesh/stl_reader.h"

#include "core/base/files.h"
#include "core/base/translation.h"
#include "core/exchange/shared/classic_material.h"
#include "core/exchange/shared/imported_mesh.h"
#include "core/exchange/shared/map_coordinates.h"
#include "core/exchange/shared/mapped_file.h"
#include "core/exchange/shared/vertex_lists.h"
#include "core/exchange/shared/word_reader.h"
#include "core/x3d/shared/text_file.h"

#include <QtEndian>

#include <bit>

namespace patina {

namespace {

constexpr std::size_t stlHeaderBytes = 84;
constexpr std::size_t facetBytes = 50;
constexpr std::size_t facetsPerReport = 1 << 16;

/// Makes one mesh of facets, each of which repeats its corners.
class FacetJoiner {
public:
    explicit FacetJoiner(std::size_t expected) : m_numbers(expected, Hash{&m_mesh.positions}, Equal{&m_mesh.positions})
    {
        m_mesh.corners.reserve(4 * expected);
        m_mesh.positions.reserve(expected);
    }
    FacetJoiner(const FacetJoiner&) = delete;
    FacetJoiner& operator=(const FacetJoiner&) = delete;

    void add(glm::vec3 normal, std::span<const glm::vec3> corners)
    {
        const std::size_t first = m_mesh.corners.size();
        for (const glm::vec3 corner : corners)
            m_mesh.corners.push_back(numberOf(corner));
        if (const float length = glm::length(normal); std::isnormal(length) && corners.size() >= 3) {
            m_hasNormals = true;
            const glm::dvec3 own = glm::cross(glm::dvec3(corners[1] - corners[0]), glm::dvec3(corners[2] - corners[0]));
            const double cosine = glm::dot(own, glm::dvec3(normal)) / length;
            // A difference of under a degree is only rounding.
            m_needsFileNormals = m_needsFileNormals || cosine * cosine < 0.9997 * glm::dot(own, own);
            if (cosine < 0)
                std::reverse(m_mesh.corners.begin() + static_cast<std::ptrdiff_t>(first), m_mesh.corners.end());
        }
        m_mesh.corners.push_back(-1);
        // The earlier facets get zeros, which stand for normals computed from their corners.
        if (m_needsFileNormals) {
            m_mesh.normals.resize(m_facetCount, glm::vec3(0));
            m_mesh.normals.push_back(normal);
        }
        ++m_facetCount;
    }

    /// `colors` has one colour for each facet, or is empty.
    ImportedMesh take(std::vector<glm::vec4> colors = {})
    {
        // Flat faces need no normals to be drawn flat.
        if (m_hasNormals)
            m_mesh.creaseAngle = 0;
        if (m_needsFileNormals)
            m_mesh.normalIndices = facetOfEachCorner();
        if (!colors.empty())
            m_mesh.colorIndices = facetOfEachCorner();
        m_mesh.colors = std::move(colors);
        weldList(m_mesh.normals, m_mesh.normalIndices);
        weldList(m_mesh.colors, m_mesh.colorIndices);
        return std::move(m_mesh);
    }

private:
    // The table holds only the points' numbers, so that more of it stays in the processor's cache.
    struct Hash {
        const std::vector<glm::vec3>* points;

        std::size_t operator()(std::int32_t number) const
        {
            std::uint64_t sum = 0;
            for (int axis = 0; axis < 3; ++axis)
                sum = (sum + std::bit_cast<std::uint32_t>((*points)[number][axis])) * 0x9E3779B97F4A7C15;
            return static_cast<std::size_t>(sum >> 32);
        }
    };
    struct Equal {
        const std::vector<glm::vec3>* points;

        bool operator()(std::int32_t a, std::int32_t b) const
        {
            return std::bit_cast<glm::uvec3>((*points)[a]) == std::bit_cast<glm::uvec3>((*points)[b]);
        }
    };

    std::int32_t numberOf(glm::vec3 corner)
    {
        // Adding 0 makes -0 the same as 0.
        m_mesh.positions.push_back(corner + 0.F);
        const auto [entry, isNew] = m_numbers.insert(static_cast<std::int32_t>(m_mesh.positions.size() - 1));
        if (!isNew)
            m_mesh.positions.pop_back();
        return *entry;
    }

    Value::Integers facetOfEachCorner() const
    {
        Value::Integers indices = m_mesh.corners;
        std::int32_t facet = 0;
        for (std::int32_t& index : indices) {
            facet += index < 0 ? 1 : 0;
            index = index < 0 ? index : facet;
        }
        return indices;
    }

    ImportedMesh m_mesh;
    tsl::robin_set<std::int32_t, Hash, Equal> m_numbers;
    std::size_t m_facetCount = 0;
    bool m_hasNormals = false;
    bool m_needsFileNormals = false; ///< The file's normals differ from those of the facets' corners.
};

/// Returns the facets' colours, or none if no facet has a colour. VisCAM sets the top bit of a coloured facet, and puts
/// blue lowest. Materialise states a default colour in the header, clears the top bit of a facet that has its own
/// colour, and puts red lowest.
std::vector<glm::vec4> facetColors(std::string_view bytes, std::size_t count)
{
    constexpr std::string_view mark = "COLOR=";
    const std::size_t stated = bytes.substr(0, stlHeaderBytes - 8).find(mark);
    const bool isMaterialise = stated != std::string_view::npos;
    glm::vec4 otherwise(1);
    for (int part = 0; isMaterialise && part < 3; ++part)
        otherwise[part] = static_cast<float>(static_cast<uchar>(bytes[stated + mark.size() + part])) / 255;
    const auto wordOf = [&](std::size_t facet) -> unsigned {
        return qFromLittleEndian<quint16>(&bytes[stlHeaderBytes + facetBytes * (facet + 1) - 2]);
    };
    // Programs that know no colours write 0, which would be Materialise's black.
    bool hasAny = false;
    for (std::size_t facet = 0; facet < count && !hasAny; ++facet)
        hasAny = isMaterialise ? wordOf(facet) != 0 : wordOf(facet) >> 15 != 0;
    std::vector<glm::vec4> colors(hasAny || isMaterialise ? count : 0, otherwise);
    for (std::size_t facet = 0; hasAny && facet < count; ++facet) {
        const unsigned word = wordOf(facet);
        const glm::vec3 levels = glm::vec3(word & 31U, word >> 5 & 31U, word >> 10 & 31U) / 31.F;
        if ((word >> 15 == 0) == isMaterialise)
            colors[facet] = isMaterialise ? glm::vec4(levels, 1) : glm::vec4(levels.z, levels.y, levels.x, 1);
    }
    return colors;
}

/// Whether the first facets have plausible numbers. Without this test, any file would pass for an STL that is cut
/// short.
bool startsWithFacets(std::string_view bytes, std::size_t count)
{
    constexpr std::size_t maxSampled = 16;
    const auto isOrdinary = [](float number) { return std::abs(number) < 1e10F; };
    bool hasSize = false;
    for (std::size_t facet = 0; facet < std::min(count, maxSampled); ++facet) {
        std::array<float, 9> corners{};
        qFromLittleEndian<float>(&bytes[stlHeaderBytes + facetBytes * facet + 12], 9, corners.data());
        if (!std::ranges::all_of(corners, isOrdinary))
            return false;
        hasSize = hasSize || std::ranges::any_of(corners, [](float number) { return std::abs(number) > 1e-12F; });
    }
    return hasSize;
}

/// Returns the local origin of a text STL, from vertices sampled across the text.
glm::dvec3 localOriginOfText(std::string_view text)
{
    constexpr std::size_t maxPlaces = 1000;
    constexpr std::size_t shortestVertex = 12;
    const std::size_t step = text.size() / maxPlaces + shortestVertex;
    return localOriginOf(text.size() / step, [&](std::size_t place) {
        constexpr std::size_t longestFacet = 1000;
        WordReader words(text.substr(place * step, longestFacet));
        for (std::string_view word = words.word(); !word.empty() && !equalIgnoringCase(word, "vertex");)
            word = words.word();
        glm::dvec3 point(0);
        for (int axis = 0; axis < 3; ++axis)
            point[axis] = words.number().value_or(std::nan(""));
        // A number at the very end may be cut.
        return words.rest().empty() ? glm::dvec3(std::nan("")) : point;
    });
}

class StlReader {
public:
    StlReader(ImportedModel& model, const Progress& proceeds) : m_model(model), m_proceeds(proceeds) {}

    void readBinary(std::string_view bytes, std::size_t count)
    {
        FacetJoiner facets(count);
        for (std::size_t facet = 0; facet < count; ++facet) {
            std::array<glm::vec3, 4> vectors{};
            qFromLittleEndian<float>(&bytes[stlHeaderBytes + facetBytes * facet], 12, vectors.data());
            facets.add(vectors[0], std::span(vectors).subspan(1));
            if (facet % facetsPerReport == 0)
                reportProgress(m_proceeds, static_cast<double>(facet) / static_cast<double>(count));
        }
        ImportedMesh mesh = facets.take(facetColors(bytes, count));
        if (std::ranges::adjacent_find(mesh.colors, std::not_equal_to()) == mesh.colors.end() && !mesh.colors.empty()) {
            m_color = std::exchange(mesh.colors, {}).front();
            mesh.colorIndices.clear();
        }
        // The file has rounded its points already, but drawing them far out would round them again.
        const glm::vec3 origin =
            localOriginOf(mesh.positions.size(), [&](std::size_t i) { return glm::dvec3(mesh.positions[i]); });
        for (glm::vec3& point : mesh.positions)
            point -= origin;
        addSolid(std::move(mesh), {});
        m_model.nodes = placedAt(origin, std::move(m_model.nodes));
    }

    void readText(const SourceText& source)
    {
        WordReader words(source.text());
        const glm::dvec3 origin = localOriginOfText(source.text());
        const auto vector = [&] {
            glm::dvec3 numbers(0);
            for (int part = 0; part < 3; ++part) {
                // A word that is not a number, such as the 1.#QNAN of old Windows programs, still takes up its place.
                const std::optional<double> number = words.number();
                numbers[part] = number ? *number : std::nan("");
                if (!number && !startsWithLetter(words.rest()))
                    words.word();
            }
            return numbers;
        };
        std::optional<FacetJoiner> facets;
        std::string name;
        glm::vec3 normal(0);
        std::vector<glm::vec3> corners;
        const auto endFacet = [&] {
            if (!corners.empty())
                (facets ? *facets : facets.emplace(0)).add(std::exchange(normal, glm::vec3(0)), corners);
            corners.clear();
        };
        const auto endSolid = [&] {
            endFacet();
            if (facets)
                addSolid(facets->take(), name);
            facets.reset();
        };
        bool isEnded = false;
        std::size_t count = 0;
        for (std::string_view word = words.word(); !word.empty(); word = words.word()) {
            const auto is = [&](std::string_view keyword) { return equalIgnoringCase(word, keyword); };
            isEnded = is("endsolid") || (isEnded && !is("solid") && !is("facet"));
            if (is("vertex")) {
                corners.emplace_back(vector() - origin);
                // A number at the very end may be cut.
                if (words.rest().empty())
                    corners.clear();
            } else if (is("normal")) {
                normal = vector();
            } else if (is("facet") || is("endfacet")) {
                endFacet();
                if (++count % facetsPerReport == 0)
                    reportProgress(m_proceeds, 1 - static_cast<double>(words.rest().size()) /
                                                       static_cast<double>(source.text().size()));
            } else if (is("solid") || is("endsolid")) {
                endSolid();
                name = nameAfterKeyword(words);
            }
        }
        if (!isEnded && corners.size() < 3)
            corners.clear();
        endSolid();
        m_model.nodes = placedAt(origin, std::move(m_model.nodes));
        if (!isEnded)
            m_model.losses.insert(trMessage("the file is cut short: it has no \"endsolid\""));
    }

private:
    static bool startsWithLetter(std::string_view text)
    {
        const std::string_view word = WordReader(text).word();
        return word.empty() || isLetter(word.front());
    }

    /// Returns the name's first word. The rest of the line is skipped too, unless the facets follow on that line.
    static std::string nameAfterKeyword(WordReader& words)
    {
        constexpr std::size_t longestLine = 1000;
        const std::string_view line = WordReader(words.rest().substr(0, longestLine)).line();
        const std::string lower = lowerCase(line);
        const std::size_t length = std::min({line.size(), lower.find("facet normal"), lower.find(" solid ")});
        words = WordReader(words.rest().substr(length));
        return plainText(WordReader(line.substr(0, length)).word());
    }

    void addSolid(ImportedMesh mesh, const std::string& name)
    {
        if (!m_appearance)
            m_appearance = ClassicMaterials(m_model).appearanceOf({.name = "DefaultMaterial", .diffuse = m_color});
        const NodePtr shape = importedShape(std::move(mesh), *m_appearance, m_model.losses);
        if (!shape)
            return;
        shape->setName(name);
        m_model.nodes.push_back(groupOf("Transform", {shape}, name));
    }

    ImportedModel& m_model;
    const Progress& m_proceeds;
    glm::dvec3 m_color{1};
    std::optional<ImportedAppearance> m_appearance;
};

} // namespace

void importStl(ImportedModel& model, const Progress& proceeds)
{
    const MappedFile mapped(model.path);
    const QByteArray& file = mapped.bytes();
    const std::string_view bytes = viewOf(file);
    const std::size_t promised =
        bytes.size() < stlHeaderBytes ? 0 : qFromLittleEndian<quint32>(&bytes[stlHeaderBytes - 4]);
    const std::size_t present = (std::max(bytes.size(), stlHeaderBytes) - stlHeaderBytes) / facetBytes;
    StlReader reader(model, proceeds);
    // A binary file's header may start with "solid" too. Without its zeros, UTF-16 has the bytes of any other text.
    const QByteArray start = file.left(4 * stlHeaderBytes);
    const bool isText = bytes.size() != stlHeaderBytes + facetBytes * promised &&
                        (!start.contains('\0') || start.startsWith("\xFF\xFE") || start.startsWith("\xFE\xFF"));
    if (isText && !QByteArray(start).replace('\0', "").toLower().contains("solid"))
        throw FileError(model.path, {1, 1}, trMessage("this is not an STL file: it does not start with \"solid\""));
    if (isText) {
        reader.readText(*decodeText(file, model.path));
    } else if (bytes.size() < stlHeaderBytes || present < promised) {
        const std::string cut = trMessage("the file is cut short: it has %1 of its %2 triangles", present, promised);
        if (!startsWithFacets(bytes, present))
            throw FileError(model.path, {},
                            present == 0 ? cut : trMessage("this is not an STL file, or it is damaged"));
        model.losses.insert(cut);
        reader.readBinary(bytes, present);
    } else {
        // Some programs never come back to write the count.
        const std::size_t count = promised == 0 ? present : promised;
        if (present > count)
            model.losses.insert(
                trMessage("the file has more data after its %1 triangles; that data is left out", count));
        reader.readBinary(bytes, count);
    }
}

} // namespace patina

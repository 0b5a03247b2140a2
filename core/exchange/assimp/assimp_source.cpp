#include "core/exchange/assimp/assimp_source.h"

#include "core/base/files.h"
#include "core/base/gzip.h"
#include "core/base/translation.h"
#include "core/exchange/shared/map_coordinates.h"
#include "core/exchange/shared/word_reader.h"

#include <QFileInfo>

#include <pugixml.hpp>

#include <sstream>

namespace patina {
namespace {

/// The points in a text, and the position of each of their numbers.
class WrittenPoints {
public:
    /// Takes the next word as one coordinate. An x starts a point.
    bool take(WordReader& words, int axis)
    {
        const std::string_view word = words.word();
        const std::optional<double> number = WordReader(word).number();
        if (!number || (axis > 0 && m_points.empty()))
            return false;
        if (axis == 0)
            m_points.emplace_back(0);
        m_points.back()[axis] = *number;
        m_numbers.push_back({word, *number, axis});
        return true;
    }

    bool takePoint(WordReader& words) { return take(words, 0) && take(words, 1) && take(words, 2); }

    glm::dvec3 localOrigin()
    {
        // DXF has a point of zeros in each face of a mesh.
        std::erase(m_points, glm::dvec3(0));
        return localOriginOf(m_points.size(), [this](std::size_t i) { return m_points[i]; });
    }

    /// Returns the original text, with its points made relative to the origin.
    std::string rewritten(std::string_view text, glm::dvec3 origin) const
    {
        std::string out;
        const char* copied = text.data();
        for (const auto& [word, number, axis] : m_numbers) {
            out.append(copied, word.data()).append(numberText(shortestFloat(number - origin[axis])));
            copied = word.data() + word.size();
        }
        return out.append(copied, text.data() + text.size());
    }

private:
    struct Number {
        std::string_view word;
        double value;
        int axis;
    };

    std::vector<glm::dvec3> m_points;
    std::vector<Number> m_numbers;
};

WrittenPoints pointsOfOff(std::string_view text, const QString& path)
{
    WordReader words(text);
    const auto skipComments = [&] {
        while (WordReader(words).word().starts_with('#')) {
            words.word();
            words.line();
        }
    };
    skipComments();
    const std::string_view kind = WordReader(words).word();
    if (kind.ends_with("OFF"))
        words.word();
    skipComments();
    const double vertices = words.number().value_or(0);
    // Assimp makes room for all that the header promises.
    if (const double faces = words.number().value_or(0); vertices + faces > static_cast<double>(text.size()))
        throw FileError(
            path, {},
            trMessage("the file is cut short: it is too small for its %1 vertices and %2 faces", vertices, faces));
    WrittenPoints points;
    // These two kinds have other than three coordinates.
    if (kind.ends_with("4OFF") || kind.ends_with("nOFF"))
        return points;
    for (std::int64_t i = 0; static_cast<double>(i) < vertices; ++i) {
        words.line();
        skipComments();
        if (!points.takePoint(words))
            return {};
    }
    return points;
}

/// A DXF is pairs of lines: a code, and its value. Codes 10 to 13, 20 to 23 and 30 to 33 are the corners of an entity.
WrittenPoints pointsOfDxf(std::string_view text)
{
    WrittenPoints points;
    bool isInEntities = false;
    for (WordReader lines(text); !lines.rest().empty();) {
        const double code = WordReader(lines.line()).number().value_or(-1);
        WordReader value(lines.line());
        const std::string_view word = WordReader(value).word();
        // A block's points are in the block's own coordinates, and an INSERT places them.
        if (code == 0 && word == "INSERT")
            return {};
        if ((code == 2 && word == "ENTITIES") || (code == 0 && word == "ENDSEC"))
            isInEntities = code == 2;
        if (isInEntities && code >= 10 && code < 40 && static_cast<int>(code) % 10 < 4)
            points.take(value, static_cast<int>(code) / 10 - 1);
    }
    return points;
}

void localizeCollada(AssimpSource& source, const QByteArray& bytes)
{
    pugi::xml_document document;
    if (!document.load_buffer(bytes.constData(), bytes.size()))
        return;
    for (const pugi::xpath_node found : document.select_nodes("/COLLADA/library_geometries/geometry")) {
        const pugi::xml_node mesh = found.node().child("mesh");
        const std::string_view url =
            mesh.child("vertices").find_child_by_attribute("input", "semantic", "POSITION").attribute("source").value();
        const pugi::xml_node list =
            mesh.find_child_by_attribute("source", "id", std::string(url.substr(url.empty() ? 0 : 1)).c_str());
        const pugi::xml_node accessor = list.child("technique_common").child("accessor");
        if (accessor.attribute("stride").as_int() != 3 || accessor.attribute("offset").as_int() != 0)
            continue;
        pugi::xml_text numbers = list.child("float_array").text();
        const std::string_view text = numbers.get();
        WrittenPoints points;
        for (WordReader words(text); points.takePoint(words);)
            continue;
        if (const glm::dvec3 origin = points.localOrigin(); origin != glm::dvec3(0)) {
            numbers.set(points.rewritten(text, origin).c_str());
            source.origins[found.node().attribute("id").value()] = origin;
        }
    }
    if (source.origins.empty())
        return;
    std::ostringstream out;
    document.save(out, "", pugi::format_raw, pugi::encoding_utf8);
    source.content = QByteArray::fromStdString(out.str());
}

} // namespace

AssimpSource::AssimpSource(const QString& file)
{
    const bool isPacked = file.endsWith(".gz", Qt::CaseInsensitive);
    const QString name = isPacked ? file.chopped(3) : file;
    path = name.toStdString();
    const QString suffix = QFileInfo(name).suffix().toLower();
    const bool isText = suffix == "dae" || suffix == "off" || suffix == "dxf";
    if (!isPacked && !isText)
        return;
    content = readBytes(file);
    if (isGzip(*content))
        content = gunzip(*content, file);
    const QByteArray bytes = *content;
    if (suffix == "dae") {
        localizeCollada(*this, bytes);
    } else if (isText) {
        WrittenPoints points = suffix == "off" ? pointsOfOff(viewOf(bytes), file) : pointsOfDxf(viewOf(bytes));
        commonOrigin = points.localOrigin();
        if (commonOrigin != glm::dvec3(0))
            content = QByteArray::fromStdString(points.rewritten(viewOf(bytes), commonOrigin));
    }
}

glm::dvec3 AssimpSource::originOf(const std::string& mesh) const
{
    const auto found = origins.find(mesh);
    return found == origins.end() ? commonOrigin : found->second;
}

} // namespace patina

#include "core/geometry/builders.h"

#include "core/geometry/tessellator.h"

#include <QFont>
#include <QFontDatabase>
#include <QFontMetricsF>
#include <QPainterPath>

#include <algorithm>

namespace patina {
namespace {

/// Outlines are taken at this size, which sets how finely their curves are cut.
constexpr int emPixels = 96;

QFont fontOf(const Node& style)
{
    // The Liberation fonts have the widths of Times, Arial and Courier, for which most scenes were laid out.
    QStringList families;
    QFont::StyleHint hint = QFont::Serif;
    Value::Strings wanted = style.strings("family");
    wanted.emplace_back("SERIF");
    for (const std::string& family : wanted) {
        if (family != "SERIF" && family != "SANS" && family != "TYPEWRITER") {
            families << QString::fromStdString(family);
            continue;
        }
        hint = family == "SANS" ? QFont::SansSerif : family == "SERIF" ? QFont::Serif : QFont::Monospace;
        families << (family == "SANS" ? "Liberation Sans" : family == "SERIF" ? "Liberation Serif" : "Liberation Mono");
        break;
    }
    families.removeIf([](const QString& family) { return !QFontDatabase::hasFamily(family); });
    families << (hint == QFont::SansSerif ? "sans-serif" : hint == QFont::Serif ? "serif" : "monospace");
    QFont font(families);
    font.setStyleHint(hint, QFont::PreferOutline);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setPixelSize(emPixels);
    font.setBold(style.string("style").starts_with("BOLD"));
    font.setItalic(style.string("style").ends_with("ITALIC"));
    return font;
}

/// One string, in ems with y up. A row starts at the origin on its baseline; a column hangs from the origin, centred.
struct TextLine {
    QPainterPath outline;
    float length = 0;
};

TextLine layOut(const std::string& string, const Node& style, const QFont& font)
{
    const QFontMetricsF metrics(font);
    const bool horizontal = style.flag("horizontal");
    std::u32string characters = QString::fromStdString(string).toStdU32String();
    const bool isRightToLeftScript = QString::fromStdString(string).isRightToLeft();
    if (horizontal ? !style.flag("leftToRight") && !isRightToLeftScript : !style.flag("topToBottom"))
        std::ranges::reverse(characters);

    TextLine line;
    if (horizontal) {
        const QString text = QString::fromStdU32String(characters);
        line.outline.addText(0, 0, font, text);
        line.length = static_cast<float>(metrics.horizontalAdvance(text) / emPixels);
        return line;
    }
    for (const char32_t character : characters) {
        const QString text = QString::fromUcs4(&character, 1);
        line.length += 1;
        line.outline.addText(-metrics.horizontalAdvance(text) / 2, line.length * emPixels - metrics.descent(), font,
                             text);
    }
    return line;
}

void addOutlines(Polygons& polygons, const QPainterPath& outline, glm::vec2 scale, glm::vec2 offset)
{
    std::vector<glm::vec3> points;
    std::vector<std::size_t> ends;
    for (const QPolygonF& contour : outline.toSubpathPolygons()) {
        for (qsizetype i = 0; i < contour.size() - (contour.isClosed() ? 1 : 0); ++i)
            points.emplace_back(glm::vec2(contour[i].x(), -contour[i].y()) / float{emPixels} * scale + offset, 0);
        ends.push_back(points.size());
    }
    const Tessellation tessellation = tessellate(points, ends, {0, 0, 1});
    std::ranges::transform(tessellation.crossings, std::back_inserter(points), &Tessellation::Crossing::position);
    const auto first = static_cast<std::uint32_t>(polygons.data.positions.size());
    polygons.data.positions.insert(polygons.data.positions.end(), points.begin(), points.end());
    for (std::size_t i = 0; i < tessellation.indices.size(); ++i) {
        polygons.corners.push_back({first + tessellation.indices[i], 0, 0});
        if (i % 3 == 2)
            polygons.endFace();
    }
}

/// How much of a line, or of the block, lies before the origin in the direction of writing.
float shareBefore(const std::string& justification)
{
    return justification == "MIDDLE" ? 0.5F : justification == "END" ? 1 : 0;
}

} // namespace

/// 19775-1, 15.4.1 and 15.4.2.
Polygons buildText(const Node& node, NodeReader& reader)
{
    const NodePtr plain = Node::make("FontStyle");
    const Node* given = reader.child(node, "fontStyle");
    const Node& style = given && given->is("FontStyle") ? *given : *plain;
    const QFont font = fontOf(style);
    const float size = style.real("size");
    const float pitch = size * style.real("spacing");
    const bool horizontal = style.flag("horizontal");
    const Value::Strings& justify = style.strings("justify");
    const std::string major = justify.empty() ? "" : justify[0];
    const std::string minor = justify.size() < 2 || justify[1].empty() ? "FIRST" : justify[1];

    std::vector<TextLine> rows;
    std::vector<float> lengths;
    for (const std::string& string : node.strings("string")) {
        const Value::Reals& wanted = node.reals("length");
        const bool isFixed = rows.size() < wanted.size() && wanted[rows.size()] > 0;
        const float fixed = isFixed ? static_cast<float>(wanted[rows.size()]) : 0;
        rows.push_back(layOut(string, style, font));
        lengths.push_back(isFixed ? fixed : rows.back().length * size);
    }
    const float longest = lengths.empty() ? 0 : std::ranges::max(lengths);
    const float squeeze =
        node.real("maxExtent") > 0 && longest > node.real("maxExtent") ? node.real("maxExtent") / longest : 1;

    const bool forwards = style.flag(horizontal ? Id("leftToRight") : Id("topToBottom"));
    const bool linesForwards = style.flag(horizontal ? Id("topToBottom") : Id("leftToRight"));
    const float block = pitch * static_cast<float>(rows.size() - 1) + size;
    const float ascent = size * (1 - static_cast<float>(QFontMetricsF(font).descent()) / emPixels);

    Polygons polygons;
    polygons.data.solid = node.flag("solid");
    polygons.data.normals = {{0, 0, 1}};
    glm::vec2 textureOrigin(0);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const float length = lengths[i] * squeeze;
        const float along = -length * (forwards ? shareBefore(major) : 1 - shareBefore(major));
        // The middle of this line, from the origin, in the direction in which lines follow each other.
        const float across =
            (pitch * static_cast<float>(i) + size / 2 - block * shareBefore(minor)) * (linesForwards ? 1.F : -1.F);
        const float baseline = minor == "FIRST" ? pitch * static_cast<float>(i) * (linesForwards ? -1.F : 1.F)
                                                : size / 2 - across - ascent;
        const glm::vec2 offset = horizontal ? glm::vec2(along, baseline) : glm::vec2(across, -along);
        const float stretch = rows[i].length > 0 ? length / rows[i].length : 0;
        addOutlines(polygons, rows[i].outline, horizontal ? glm::vec2(stretch, size) : glm::vec2(size, stretch),
                    offset);
        textureOrigin = i == 0 ? offset : textureOrigin;
    }
    TextureCoordinates& set = polygons.data.textureCoordinates.emplace_back();
    for (const glm::vec3& point : polygons.data.positions)
        set.points.emplace_back((glm::vec2(point) - textureOrigin) / size, 0);
    return polygons;
}

} // namespace patina

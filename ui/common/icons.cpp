#include "common/icons.h"

#include "common/theme.h"
#include "schema/resource.h"
#include "schema/text.h"

#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QSvgRenderer>

#include <algorithm>
#include <array>

namespace patina {
namespace {

// Hues, in degrees.
constexpr int noHue = -1;
constexpr int redHue = 3;
constexpr int orangeHue = 24;
constexpr int yellowHue = 44;
constexpr int greenHue = 160;
constexpr int blueHue = 208;
constexpr int violetHue = 272;

class TintedIcon final : public QIconEngine {
public:
    TintedIcon(const char* name, int hue) : m_name(name), m_hue(hue) {}

    QIconEngine* clone() const override { return new TintedIcon(m_name, m_hue); }

    void paint(QPainter* painter, const QRect& area, QIcon::Mode mode, QIcon::State state) override
    {
        painter->drawPixmap(area, pixmap(area.size() * painter->device()->devicePixelRatioF(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override
    {
        const ThemeColors theme = ThemeColors::current();
        const QColor color = mode == QIcon::Disabled ? theme.line
                             : m_hue == noHue        ? theme.text
                                                     : QColor::fromHsl(m_hue, 170, ThemeColors::isDark() ? 168 : 96);
        const QString key = QString("%1 %2 %3").arg(m_name, color.name()).arg(size.width());
        QPixmap pixmap;
        if (QPixmapCache::find(key, &pixmap) || size.isEmpty())
            return pixmap;
        const std::string svg =
            replaced(readResource(concat("icons/", m_name, ".svg")), "currentColor", color.name().toStdString());
        pixmap = QPixmap(size);
        pixmap.fill(Qt::transparent);
        QPainter painter(&pixmap);
        QSvgRenderer(QByteArray::fromStdString(svg)).render(&painter);
        painter.end();
        QPixmapCache::insert(key, pixmap);
        return pixmap;
    }

private:
    const char* m_name;
    int m_hue;
};

struct NodeIcon {
    Id type;
    const char* name;
    int hue;
};

// The first that a node is of counts.
constexpr std::array<NodeIcon, 27> nodeIcons{{
    {"ProtoInstance", "prototype", violetHue},
    {"ProtoDeclare", "prototype", violetHue},
    {"ExternProtoDeclare", "prototype", violetHue},
    {"Statement", "route", violetHue},
    {"field", "data", violetHue},
    {"X3DShapeNode", "shape", orangeHue},
    {"Text", "text", orangeHue},
    {"FontStyle", "text", noHue},
    {"X3DGeometryNode", "geometry", orangeHue},
    {"X3DGeometricPropertyNode", "data", orangeHue},
    {"X3DMaterialNode", "material", greenHue},
    {"X3DTextureNode", "texture", greenHue},
    {"X3DShaderNode", "script", greenHue},
    {"X3DAppearanceNode", "appearance", greenHue},
    {"X3DAppearanceChildNode", "appearance", greenHue},
    {"X3DLightNode", "light", yellowHue},
    {"X3DBackgroundNode", "sky", yellowHue},
    {"X3DFogObject", "fog", yellowHue},
    {"X3DBindableNode", "camera", noHue},
    {"Transform", "transform", blueHue},
    {"Inline", "link", blueHue},
    {"X3DGroupingNode", "group", blueHue},
    {"Script", "script", violetHue},
    {"X3DSoundNode", "sound", noHue},
    {"X3DSensorNode", "time", violetHue},
    {"X3DInterpolatorNode", "time", violetHue},
    {"X3DMetadataObject", "data", noHue},
}};

} // namespace

QIcon icon(const char* name)
{
    return QIcon(new TintedIcon(name, noHue));
}

QIcon iconOf(const NodeType& type)
{
    const auto found = std::ranges::find_if(nodeIcons, [&](const NodeIcon& entry) { return type.is(entry.type); });
    return found == nodeIcons.end() ? icon("node") : QIcon(new TintedIcon(found->name, found->hue));
}

QIcon iconOf(Severity severity)
{
    return QIcon(severity == Severity::Error     ? new TintedIcon("error", redHue)
                 : severity == Severity::Warning ? new TintedIcon("warning", yellowHue)
                                                 : new TintedIcon("note", blueHue));
}

} // namespace patina

#include "ui/widgets/icons.h"

#include "core/base/resource.h"
#include "core/base/text.h"
#include "ui/widgets/theme.h"

#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QSvgRenderer>

#include <algorithm>
#include <array>

namespace patina {
namespace {

class TintedIcon final : public QIconEngine {
public:
    TintedIcon(const char* name, int hue) : m_name(name), m_hue(hue) {}

    QIconEngine* clone() const override { return new TintedIcon(m_name, m_hue); }

    void paint(QPainter* painter, const QRect& area, QIcon::Mode mode, QIcon::State state) override
    {
        painter->drawPixmap(area, pixmap(area.size() * painter->device()->devicePixelRatioF(), mode, state));
    }

    QPixmap pixmap(const QSize& room, QIcon::Mode mode, QIcon::State /*state*/) override
    {
        // A button that is squeezed for a moment must not leave a squeezed picture in the cache.
        const QSize size = room.boundedTo(room.transposed());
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

} // namespace

QIcon icon(const char* name, int hue)
{
    return QIcon(new TintedIcon(name, hue));
}

} // namespace patina

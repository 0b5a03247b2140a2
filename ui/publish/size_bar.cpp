#include "ui/publish/size_bar.h"

#include "core/base/translation.h"

#include <QPainter>

namespace patina {
namespace {

constexpr int barHeight = 8;
constexpr int gap = 6;
/// One for each kind of part. They read well on the dark and on the light theme.
constexpr std::array<QRgb, 4> partColors{0x3FA796, 0xE0A040, 0x7E8CE0, 0x9A9A9A};

} // namespace

SizeBar::SizeBar()
{
    setFixedHeight(fontMetrics().height() + gap + barHeight);
    setAccessibleName(tr("Size"));
}

void SizeBar::setShares(const Publication::Shares& shares, qint64 sourceBytes)
{
    m_parts = shares.parts();
    m_total = shares.images + shares.shapes + shares.viewer + shares.page;
    m_headline = sourceBytes > 0 ? tr("%1, from %2").arg(sizeText(m_total), sizeText(sourceBytes)) : sizeText(m_total);
    setAccessibleDescription(m_headline + ": " + shares.text());
    update();
}

void SizeBar::clear()
{
    m_parts.clear();
    m_headline.clear();
    setAccessibleDescription({});
    update();
}

void SizeBar::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    const int lineHeight = fontMetrics().height();
    const QRect bar(0, lineHeight + gap, width(), barHeight);
    painter.fillRect(bar, palette().base());
    QFont bold = font();
    bold.setBold(true);
    painter.setFont(bold);
    painter.drawText(QRect(0, 0, width(), lineHeight), Qt::AlignVCenter, m_headline);
    int textStart = QFontMetrics(bold).horizontalAdvance(m_headline) + 4 * gap;
    painter.setFont(font());
    double barStart = 0;
    for (const Publication::Shares::Part& part : m_parts) {
        const QColor color(partColors.at(part.kind));
        const double length = bar.width() * static_cast<double>(part.bytes) / static_cast<double>(m_total);
        painter.fillRect(QRectF(barStart, bar.top(), length, barHeight), color);
        barStart += length;
        painter.fillRect(textStart, (lineHeight - barHeight) / 2, barHeight, barHeight, color);
        textStart += barHeight + gap;
        painter.drawText(QRect(textStart, 0, width(), lineHeight), Qt::AlignVCenter, part.text);
        textStart += fontMetrics().horizontalAdvance(part.text) + 3 * gap;
    }
}

} // namespace patina

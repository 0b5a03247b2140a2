#include "ui/panels/timeline/time_slider.h"

#include "ui/widgets/widgets.h"

#include <QProxyStyle>
#include <QStyleOptionSlider>

#include <cmath>

namespace patina {
namespace {

constexpr double stepsPerSecond = 100;

/// Makes a click anywhere on the slider jump there.
class ScrubStyle final : public QProxyStyle {
public:
    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* result) const override
    {
        return hint == SH_Slider_AbsoluteSetButtons ? int{Qt::LeftButton}
                                                    : QProxyStyle::styleHint(hint, option, widget, result);
    }
};

} // namespace

TimeSlider::TimeSlider() : QSlider(Qt::Horizontal)
{
    auto* style = new ScrubStyle;
    style->setParent(this);
    setStyle(style);
    setSingleStep(static_cast<int>(stepsPerSecond / 10));
    setPageStep(static_cast<int>(stepsPerSecond));
    describe(*this, tr("Time"));
    connect(this, &QSlider::valueChanged, this, [this](int steps) { emit sought(steps / stepsPerSecond); });
}

void TimeSlider::showTime(double time, double length, bool keepsScale)
{
    if (isSliderDown())
        return;
    const int before = maximum();
    {
        const QSignalBlocker quiet(this);
        if (!keepsScale)
            setMaximum(qRound(length * std::exp2(std::ceil(std::log2(std::max(time / length, 1.0)))) * stepsPerSecond));
        setValue(qRound(time * stepsPerSecond));
    }
    if (maximum() != before)
        emit rangeChanged(0, maximum());
}

double TimeSlider::reach() const
{
    return maximum() / stepsPerSecond;
}

double TimeSlider::xOf(double time, const QWidget& widget) const
{
    QStyleOptionSlider option;
    initStyleOption(&option);
    const double handle = style()->subControlRect(QStyle::CC_Slider, &option, QStyle::SC_SliderHandle, this).width();
    const double left = widget.mapFrom(window(), mapTo(window(), QPointF())).x();
    return left + handle / 2 + time / reach() * std::max(width() - handle, 1.0);
}

double TimeSlider::timeAt(double x, const QWidget& widget) const
{
    return reach() * (x - xOf(0, widget)) / (xOf(reach(), widget) - xOf(0, widget));
}

} // namespace patina

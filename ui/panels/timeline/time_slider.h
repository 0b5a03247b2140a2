#pragma once

#include <QSlider>

namespace patina {

/// The play bar's slider. It is also the time scale of the key strips under it.
class TimeSlider : public QSlider {
    Q_OBJECT

public:
    TimeSlider();

    /// The scale spans `length` seconds, and doubles each time that `time` passes its end. It stays as it is during a
    /// drag.
    void showTime(double time, double length, bool keepsScale);
    /// The time at the scale's end, in seconds.
    double reach() const;

    /// Converts between a time and a place in another widget of the same window.
    double xOf(double time, const QWidget& widget) const;
    double timeAt(double x, const QWidget& widget) const;

signals:
    void sought(double time);
};

} // namespace patina

#pragma once

#include "ui/fields/drag_surface.h"
#include "ui/panels/timeline/key_series.h"

namespace patina {

class TimeSlider;

/// Shows a series of keys on the play bar's time scale. A click goes to a time or a key, and a drag moves a key.
class KeyStrip : public DragSurface {
    Q_OBJECT

public:
    KeyStrip(Workspace& workspace, KeySeries series, const TimeSlider& scale);

    /// The place of a fraction of the first cycle.
    double xOf(double fraction) const;
    /// Adds a key at the current time.
    void addKey();
    void removeKey();
    bool isAtKey() const;

signals:
    /// The time or the keys have changed.
    void changed();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    double fractionAt(double x) const;
    double presentFraction() const;
    void goTo(double fraction);

    KeySeries m_series;
    const TimeSlider& m_scale;
    Value::Reals m_keys;
};

} // namespace patina

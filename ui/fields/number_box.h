#pragma once

#include "core/schema/node_type.h"

#include <QLineEdit>

#include <functional>

namespace patina {

class FieldBinding;

/// Reads a number as people type it, with a point or a comma for the decimal mark.
std::optional<double> typedNumber(QString text);
/// To six significant digits.
QString shownNumber(double number);

/// A number that is dragged sideways, or clicked and typed. With both bounds it is also a slider.
class NumberBox : public QLineEdit {
    Q_OBJECT

public:
    /// Drags and refusals go to the binding; each new number goes to `enter`.
    NumberBox(FieldBinding& binding, Bounds bounds, bool whole, std::function<void(double)> enter);

    /// Nothing for a mixed value.
    void showValue(double value, bool isMixed = false);
    /// Those of the slider; a typed number is not held to them.
    void setBounds(Bounds bounds) { m_bounds = bounds; }
    void setSuffix(const QString& suffix) { m_suffix = suffix; }
    /// A stripe at the left, for an axis or a channel.
    void setTag(const QColor& color) { m_tag = color; }
    /// The change for one pixel of drag, where there are no bounds to go by.
    void setStep(double step) { m_step = step; }

    QSize sizeHint() const override;

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    struct Drag {
        double lastX;
        double value;
        double step;
        bool moving = false;
    };

    double stepAt(double value) const;
    void enterRounded(double value, double step);
    void commitText();
    void stopDrag(bool keep);
    void updateText();

    FieldBinding& m_binding;
    Bounds m_bounds;
    bool m_whole;
    std::function<void(double)> m_enter;
    double m_value = 0;
    bool m_mixed = false;
    double m_step = 0;
    QString m_suffix;
    QColor m_tag;
    std::optional<Drag> m_drag;
};

} // namespace patina

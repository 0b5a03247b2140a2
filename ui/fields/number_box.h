#pragma once

#include "core/schema/node_type.h"

#include <QLineEdit>

#include <functional>

namespace patina {

class FieldBinding;

/// Reads a number as people type it, with a point or a comma for the decimal mark.
std::optional<double> typedNumber(QString text);
/// Formats a number with six significant digits.
QString shownNumber(double number);

/// How a box writes its number, and reads what is typed.
struct Notation {
    QString (*write)(double) = shownNumber;
    std::optional<double> (*read)(QString) = typedNumber;
};

/// Hours as a clock shows them, such as 19:30. A plain number of hours is read too.
Notation clockNotation();
/// Degrees of latitude or longitude, which may be typed with a letter, such as 33.9 S.
Notation compassNotation();

/// A number that the user drags sideways, or clicks and types. With a lower and an upper bound, it is also a slider.
class NumberBox : public QLineEdit {
    Q_OBJECT

public:
    /// The box reports drags and refusals to `binding`, and passes each new number to `enter`.
    NumberBox(FieldBinding& binding, Bounds bounds, bool whole, std::function<void(double)> enter);

    /// Shows a value, or "mixed" if the selected nodes differ.
    void showValue(double value, bool isMixed = false);
    /// Sets the slider's range. A typed number may lie outside it.
    void setBounds(Bounds bounds) { m_bounds = bounds; }
    void setSuffix(const QString& suffix);
    void setNotation(Notation notation);
    /// Sets the colour of a stripe at the left, which marks an axis or a channel.
    void setTag(const QColor& color) { m_tag = color; }
    /// Sets the change for one pixel of drag, for a box that has no bounds.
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
    Notation m_notation;
    QColor m_tag;
    std::optional<Drag> m_drag;
};

} // namespace patina

#pragma once

#include <QColor>
#include <QWidget>

#include <array>
#include <functional>

namespace patina {

class FieldBinding;

/// A square for choosing saturation and value, beside a strip of hues.
class ColorPicker : public QWidget {
    Q_OBJECT

public:
    /// The picker begins and ends drags on `binding`, and passes each new colour to `enter`.
    ColorPicker(FieldBinding& binding, std::function<void(const QColor&)> enter);

    void showColor(const QColor& color);
    /// Hue, saturation and value, each from 0 to 1.
    std::array<float, 3> hsv() const { return {m_hue, m_saturation, m_value}; }
    void enterComponent(int index, float share);

signals:
    void released();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    enum class Part : std::uint8_t { None, Shades, Hues };

    QRectF shades() const;
    QRectF hues() const;
    void stopDrag(bool keep);

    FieldBinding& m_binding;
    std::function<void(const QColor&)> m_enter;
    // The three components are stored instead of a QColor, because grey has no hue and black has no saturation.
    float m_hue = 0;
    float m_saturation = 0;
    float m_value = 0;
    Part m_dragged = Part::None;
};

} // namespace patina

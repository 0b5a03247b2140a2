#pragma once

#include <QImage>
#include <QWidget>

#include <optional>

namespace patina {

/// Shows a picture in the shape that its export will have, as large as fits.
class PicturePreview : public QWidget {
    Q_OBJECT

public:
    PicturePreview();

    /// Sets the size of the exported picture. A picture of another shape is no longer shown.
    void setShape(QSize size);
    void setPicture(const QImage& picture);
    /// Shows a text until the next picture.
    void showText(const QString& text);
    /// The device pixels that the picture covers.
    QSize pixelsShown() const;
    /// Marks the point that is in focus. Its coordinates run from 0 to 1, from the top left.
    void setFocusMark(std::optional<QPointF> point);

signals:
    void clicked(QPointF point);
    void resized();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    QRect pictureArea() const;

    QSize m_shape{1, 1};
    QImage m_picture;
    QString m_text;
    std::optional<QPointF> m_focusMark;
};

} // namespace patina

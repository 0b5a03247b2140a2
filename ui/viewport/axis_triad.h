#pragma once

#include <glm/mat3x3.hpp>

#include <QWidget>

namespace patina {

/// Shows which way the world's axes point.
class AxisTriad : public QWidget {
    Q_OBJECT

public:
    explicit AxisTriad(QWidget* parent);

    void setRotation(const glm::mat3& worldToEye);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    glm::mat3 m_worldToEye{1};
};

} // namespace patina

#pragma once

#include <QElapsedTimer>
#include <QObject>
#include <QSet>
#include <QTimer>

#include <glm/vec3.hpp>

namespace patina {

/// Turns held keys into movement while it is on: W, A, S and D or the arrows, and Q and E for down and up.
class Flight : public QObject {
    Q_OBJECT

public:
    explicit Flight(QWidget& viewport);

    bool isOn() const { return m_on; }
    void setOn(bool on);

signals:
    /// In seconds of travel, along the viewer's right, the world's up and the viewer's back.
    void moved(glm::vec3 travel);
    void toggled(bool on);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void step();

    bool m_on = false;
    QSet<int> m_held;
    QTimer m_tick;
    QElapsedTimer m_sinceStep;
};

} // namespace patina

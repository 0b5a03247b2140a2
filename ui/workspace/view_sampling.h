#pragma once

#include <QColor>
#include <QObject>

#include <glm/vec3.hpp>

#include <functional>
#include <optional>

namespace patina {

class Notices;

/// What is seen at one point of the viewport.
struct ViewSample {
    QColor color;
    std::optional<glm::vec3> point; ///< In the world, if an object is there.
    std::optional<glm::vec3> mirrored = {}; ///< The direction in the world that a mirror shows, if a surface is there.
};

/// A panel's open request for the user's next click in the viewport.
class ViewSampling : public QObject {
    Q_OBJECT

public:
    using Taker = std::function<void(const ViewSample&)>;

    explicit ViewSampling(Notices& notices) : m_notices(notices) {}

    /// Shows the prompt, and replaces any earlier request.
    void start(const QString& prompt, Taker take);
    void stop();
    bool isOn() const { return m_take != nullptr; }
    /// Stops, and passes the sample to whoever asked.
    void finish(const ViewSample& sample);

signals:
    void changed();

private:
    Notices& m_notices;
    Taker m_take;
};

} // namespace patina

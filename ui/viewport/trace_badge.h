#pragma once

#include <QLabel>

namespace patina {

class LiveTracer;

/// Says over the picture, at the bottom right, how far the tracing has come.
class TraceBadge : public QLabel {
    Q_OBJECT

public:
    explicit TraceBadge(QWidget& view);

    /// Call this for each frame, because it also follows the view's size.
    void showState(const LiveTracer& tracer, bool isWireframe);
};

} // namespace patina

#include "ui/viewport/trace_badge.h"

#include "ui/viewport/live_tracer.h"

namespace patina {

TraceBadge::TraceBadge(QWidget& view) : QLabel(&view)
{
    setObjectName("traceBadge");
    setProperty("role", "badge");
    setAttribute(Qt::WA_TransparentForMouseEvents);
    hide();
}

void TraceBadge::showState(const LiveTracer& tracer, bool isWireframe)
{
    constexpr int margin = 10;
    setVisible(tracer.isEnabled());
    if (!tracer.isEnabled())
        return;
    const int samples = tracer.samples();
    setText(isWireframe    ? tr("A wireframe is not traced")
            : samples == 0 ? tr("Tracing starts when the view rests")
            : samples < LiveTracer::maxSamples
                ? tr("Tracing: %1 of %2 samples").arg(samples).arg(LiveTracer::maxSamples)
                : tr("Traced"));
    adjustSize();
    move(parentWidget()->width() - width() - margin, parentWidget()->height() - height() - margin);
}

} // namespace patina

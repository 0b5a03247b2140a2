#include "ui/viewport/tools/sample_tool.h"

#include "ui/viewport/camera/navigation.h"
#include "ui/workspace/view_sampling.h"

#include <QMouseEvent>

#include <utility>

namespace patina {

SampleTool::SampleTool(const ToolContext& context, std::function<QImage()> picture)
    : Tool(context, Role::Prompt), m_picture(std::move(picture))
{
    setCursor(Qt::CrossCursor);
    workspace().connectTo(&ViewSampling::changed, this, [this] {
        setActive(workspace()->sampling().isOn());
        if (isActive())
            view().setFocus();
    });
}

QString SampleTool::hint() const
{
    return tr("Click to pick · Esc cancels");
}

void SampleTool::deactivated()
{
    workspace()->sampling().stop();
}

void SampleTool::click(const QMouseEvent& event)
{
    const QImage picture = m_picture();
    const std::optional<Hit> hit = navigation().hitAt(event.position(), navigation().camera());
    const QPoint pixel = (event.position() * view().devicePixelRatioF()).toPoint();
    if (!picture.valid(pixel)) {
        setActive(false);
        return;
    }
    const ViewSample sample{picture.pixelColor(pixel), hit ? std::optional(hit->point) : std::nullopt};
    workspace()->attempt([&] { workspace()->sampling().finish(sample); });
}

} // namespace patina

#include "ui/viewport/tools/sample_tool.h"

#include "ui/viewport/camera/navigation.h"

#include <QMouseEvent>

#include <utility>

namespace patina {

SampleTool::SampleTool(const ToolContext& context, std::function<QImage()> picture)
    : Tool(context, Role::Prompt), m_picture(std::move(picture))
{
    setCursor(Qt::CrossCursor);
    workspace().connectTo(&Workspace::sampleRequested, this, &SampleTool::begin);
}

QString SampleTool::hint() const
{
    return tr("Click to pick · Esc cancels");
}

void SampleTool::begin(const QString& prompt, const SampleTaker& take)
{
    m_take = take;
    setActive(true);
    view().setFocus();
    emit workspace() -> noticePosted({"sample", prompt, {{tr("Cancel"), [this] { setActive(false); }}}});
}

void SampleTool::deactivated()
{
    m_take = nullptr;
    emit workspace() -> noticeWithdrawn("sample");
}

void SampleTool::click(const QMouseEvent& event)
{
    const QImage picture = m_picture();
    const std::optional<Hit> hit = navigation().hitAt(event.position(), navigation().camera());
    const QPoint pixel = (event.position() * view().devicePixelRatioF()).toPoint();
    const SampleTaker take = m_take;
    setActive(false);
    if (picture.valid(pixel))
        workspace()->attempt(
            [&] { take({picture.pixelColor(pixel), hit ? std::optional(hit->point) : std::nullopt}); });
}

} // namespace patina

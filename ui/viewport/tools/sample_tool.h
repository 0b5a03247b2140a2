#pragma once

#include "ui/viewport/tools/tool.h"

#include <QImage>

#include <functional>

namespace patina {

/// The eyedropper. It is active while a panel waits for a ViewSample, and takes that at the next click.
class SampleTool : public Tool {
    Q_OBJECT

public:
    /// `picture` gives what the viewport shows, without overlays.
    SampleTool(const ToolContext& context, std::function<QImage()> picture);

    QString hint() const override;
    void click(const QMouseEvent& event) override;

protected:
    void deactivated() override;

private:
    std::function<QImage()> m_picture;
};

} // namespace patina

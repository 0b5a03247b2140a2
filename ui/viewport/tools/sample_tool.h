#pragma once

#include "ui/viewport/tools/tool.h"
#include "ui/workspace/workspace.h"

#include <QImage>

#include <functional>

namespace patina {

/// The eyedropper. It gives a panel the colour and the point under the user's next click.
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
    void begin(const QString& prompt, const SampleTaker& take);

    std::function<QImage()> m_picture;
    SampleTaker m_take;
};

} // namespace patina

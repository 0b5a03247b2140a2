#pragma once

#include "app/commands.h"
#include "render/picture_maker.h"

#include <QGuiApplication>

#include <optional>

namespace patina {

/// The application of a command that draws with no display. Qt loads the OpenGL driver as soon as it starts, which
/// costs 50 MB and a tenth of a second. Most traced pictures do not need the driver, so Qt can also start without it.
class HeadlessApplication {
public:
    HeadlessApplication(Arguments arguments, bool expectsOpenGl);

    /// If Qt was started without OpenGL, this starts it again, so no job may be running. Throws RenderError.
    PictureMaker& rasteriser();

private:
    void start(bool withOpenGl);

    Arguments m_arguments;
    bool m_hasOpenGl = false;
    std::optional<QGuiApplication> m_application;
    std::optional<PictureMaker> m_maker;
};

} // namespace patina

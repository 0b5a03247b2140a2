#include "app/headless_application.h"

#include "core/platform/display.h"

namespace patina {

HeadlessApplication::HeadlessApplication(Arguments arguments, bool expectsOpenGl) : m_arguments(arguments)
{
    start(expectsOpenGl);
}

void HeadlessApplication::start(bool withOpenGl)
{
    m_application.reset();
    m_hasOpenGl = withOpenGl;
    if (withOpenGl)
        prepareForNoDisplay();
    else
        prepareForNoOpenGl();
    m_application.emplace(m_arguments.count, m_arguments.values);
}

PictureMaker& HeadlessApplication::rasteriser()
{
    if (!m_hasOpenGl)
        start(true);
    return m_maker ? *m_maker : m_maker.emplace();
}

} // namespace patina

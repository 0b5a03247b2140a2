#include "core/assets/ffmpeg.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/platform/shared_library.h"

#include <array>
#include <stdexcept>

namespace patina {

const Ffmpeg& Ffmpeg::get()
{
    static const Ffmpeg functions;
    return functions;
}

Ffmpeg::Function Ffmpeg::resolve(Library library, const char* name)
{
    constexpr std::array<std::pair<const char*, int>, 4> files{{{"avutil", LIBAVUTIL_VERSION_MAJOR},
                                                                {"avcodec", LIBAVCODEC_VERSION_MAJOR},
                                                                {"avformat", LIBAVFORMAT_VERSION_MAJOR},
                                                                {"swscale", LIBSWSCALE_VERSION_MAJOR}}};
    const auto [file, version] = files.at(static_cast<std::size_t>(library));
    if (const Function function = findLibraryFunction(file, version, name))
        return function;
    throw std::runtime_error(
        trMessage("movies need version %1 of FFmpeg's lib%2, which is not installed", version, file));
}

} // namespace patina

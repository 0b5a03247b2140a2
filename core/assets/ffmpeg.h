#pragma once

extern "C" {
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libswscale/swscale.h>
}

namespace patina {

/// The functions of FFmpeg that movies need. Its libraries bring some 150 others, which would double the time that
/// Patina takes to start, so they are loaded with the first movie.
struct Ffmpeg {
    /// Throws std::runtime_error if the libraries are not installed.
    static const Ffmpeg& get();

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a member's name.
#define PATINA_FFMPEG_FUNCTION(library, name)                                                                          \
    decltype(&::name) name = reinterpret_cast<decltype(&::name)>(resolve(Library::library, #name))
    // NOLINTEND(bugprone-macro-parentheses)
    PATINA_FFMPEG_FUNCTION(Util, av_log_set_level);
    PATINA_FFMPEG_FUNCTION(Util, av_malloc);
    PATINA_FFMPEG_FUNCTION(Util, av_free);
    PATINA_FFMPEG_FUNCTION(Util, av_dict_set);
    PATINA_FFMPEG_FUNCTION(Util, av_dict_free);
    PATINA_FFMPEG_FUNCTION(Util, av_frame_alloc);
    PATINA_FFMPEG_FUNCTION(Util, av_frame_free);
    PATINA_FFMPEG_FUNCTION(Codec, av_packet_alloc);
    PATINA_FFMPEG_FUNCTION(Codec, av_packet_free);
    PATINA_FFMPEG_FUNCTION(Codec, avcodec_alloc_context3);
    PATINA_FFMPEG_FUNCTION(Codec, avcodec_free_context);
    PATINA_FFMPEG_FUNCTION(Codec, avcodec_parameters_to_context);
    PATINA_FFMPEG_FUNCTION(Codec, avcodec_open2);
    PATINA_FFMPEG_FUNCTION(Codec, avcodec_send_packet);
    PATINA_FFMPEG_FUNCTION(Codec, avcodec_receive_frame);
    PATINA_FFMPEG_FUNCTION(Codec, avcodec_flush_buffers);
    PATINA_FFMPEG_FUNCTION(Format, avio_alloc_context);
    PATINA_FFMPEG_FUNCTION(Format, avio_context_free);
    PATINA_FFMPEG_FUNCTION(Format, avformat_alloc_context);
    PATINA_FFMPEG_FUNCTION(Format, avformat_open_input);
    PATINA_FFMPEG_FUNCTION(Format, avformat_close_input);
    PATINA_FFMPEG_FUNCTION(Format, avformat_find_stream_info);
    PATINA_FFMPEG_FUNCTION(Format, av_find_best_stream);
    PATINA_FFMPEG_FUNCTION(Format, av_guess_frame_rate);
    PATINA_FFMPEG_FUNCTION(Format, av_read_frame);
    PATINA_FFMPEG_FUNCTION(Scale, sws_getCachedContext);
    PATINA_FFMPEG_FUNCTION(Scale, sws_getCoefficients);
    PATINA_FFMPEG_FUNCTION(Scale, sws_setColorspaceDetails);
    PATINA_FFMPEG_FUNCTION(Scale, sws_scale);
    PATINA_FFMPEG_FUNCTION(Scale, sws_freeContext);
#undef PATINA_FFMPEG_FUNCTION

private:
    enum class Library : unsigned char { Util, Codec, Format, Scale };
    using Function = void (*)();

    Ffmpeg() { av_log_set_level(AV_LOG_QUIET); }
    static Function resolve(Library library, const char* name);
};

} // namespace patina

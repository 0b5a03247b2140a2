#include "core/assets/movie.h"

#include "core/assets/ffmpeg.h"
#include "core/base/limits.h"
#include "core/base/translation.h"
#include "core/scene/problem.h"

#include <QBuffer>
#include <QScopeGuard>

#include <algorithm>
#include <cstring>
#include <map>
#include <span>

namespace patina {
namespace {

struct FfmpegDeleter {
    void operator()(AVPacket* packet) const { Ffmpeg::get().av_packet_free(&packet); }
    void operator()(AVFrame* frame) const { Ffmpeg::get().av_frame_free(&frame); }
    void operator()(AVCodecContext* codec) const { Ffmpeg::get().avcodec_free_context(&codec); }
    void operator()(AVFormatContext* format) const { Ffmpeg::get().avformat_close_input(&format); }
    void operator()(SwsContext* scaler) const { Ffmpeg::get().sws_freeContext(scaler); }
    void operator()(AVIOContext* input) const
    {
        Ffmpeg::get().av_free(input->buffer);
        Ffmpeg::get().avio_context_free(&input);
    }
};
template <typename T> using Owned = std::unique_ptr<T, FfmpegDeleter>;

Owned<AVIOContext> inputFrom(QBuffer& buffer)
{
    const auto read = [](void* opaque, std::uint8_t* out, int size) {
        const auto count = static_cast<int>(static_cast<QBuffer*>(opaque)->read(reinterpret_cast<char*>(out), size));
        return count > 0 ? count : AVERROR_EOF;
    };
    const auto seek = [](void* opaque, std::int64_t offset, int whence) -> std::int64_t {
        auto& device = *static_cast<QBuffer*>(opaque);
        if ((whence & AVSEEK_SIZE) != 0)
            return device.size();
        return (whence & ~AVSEEK_FORCE) == SEEK_SET && offset >= 0 && offset <= device.size() && device.seek(offset)
                   ? offset
                   : -1;
    };
    constexpr int chunk = 1 << 16;
    const Ffmpeg& av = Ffmpeg::get();
    return Owned<AVIOContext>(av.avio_alloc_context(static_cast<unsigned char*>(av.av_malloc(chunk)), chunk, 0, &buffer,
                                                    read, nullptr, seek));
}

Owned<AVFormatContext> openContainer(AVIOContext& input)
{
    // A playlist, or any format that names other files, could read files that the scene is not allowed to read.
    const Ffmpeg& av = Ffmpeg::get();
    AVDictionary* options = nullptr;
    const auto freeOptions = qScopeGuard([&] { av.av_dict_free(&options); });
    av.av_dict_set(&options, "format_whitelist", "mpeg,mpegvideo,mpegts,mov,matroska,gif,apng,avi,ogg", 0);
    av.av_dict_set(&options, "protocol_whitelist", "none", 0);
    AVFormatContext* opened = av.avformat_alloc_context();
    opened->pb = &input;
    if (av.avformat_open_input(&opened, "", nullptr, &options) < 0)
        throw std::runtime_error(trMessage("it is not a movie of a known format"));
    Owned<AVFormatContext> format(opened);
    av.avformat_find_stream_info(opened, nullptr);
    return format;
}

/// How the pictures are to be turned or mirrored, as a phone notes it.
QTransform displayTransformOf(const AVStream& stream)
{
#if LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(60, 31, 100)
    const std::span all(stream.codecpar->coded_side_data,
                        static_cast<std::size_t>(stream.codecpar->nb_coded_side_data));
#else
    const std::span all(stream.side_data, static_cast<std::size_t>(stream.nb_side_data));
#endif
    std::array<std::int32_t, 9> matrix{};
    const auto found = std::ranges::find(all, AV_PKT_DATA_DISPLAYMATRIX, &AVPacketSideData::type);
    if (found == all.end() || found->size < sizeof matrix)
        return {};
    std::memcpy(matrix.data(), found->data, sizeof matrix);
    // Browsers take only quarter turns.
    const auto sign = [&](std::size_t at) { return matrix[at] < 0 ? -1 : 1; };
    return std::abs(static_cast<double>(matrix[0])) >= std::abs(static_cast<double>(matrix[1]))
               ? QTransform(sign(0), 0, 0, sign(4), 0, 0)
               : QTransform(0, sign(1), sign(3), 0, 0, 0);
}

/// If a movie states no colour space, browsers assume BT.709 for HD and otherwise BT.601.
int colorSpaceOf(const AVFrame& frame)
{
    constexpr int hdLines = 720;
    return frame.colorspace == AVCOL_SPC_UNSPECIFIED && frame.height >= hdLines ? SWS_CS_ITU709 : int{frame.colorspace};
}

/// A clip that was trimmed without encoding it again has such packets. Later frames need them, but they are not shown.
bool isDiscarded(const AVPacket& packet)
{
    return (packet.flags & AV_PKT_FLAG_DISCARD) != 0;
}

} // namespace

/// Holds all the packets of the picture track, so that it can go to any frame without the container's help.
class Movie::Decoder {
public:
    /// Returns the start time of each frame, and then the end time of the last frame.
    std::vector<double> open(const QByteArray& bytes)
    {
        QBuffer buffer;
        buffer.setData(bytes);
        buffer.open(QIODevice::ReadOnly);
        const Owned<AVIOContext> input = inputFrom(buffer);
        const Owned<AVFormatContext> format = openContainer(*input);
        const AVCodec* codec = nullptr;
        const int track = m_av.av_find_best_stream(format.get(), AVMEDIA_TYPE_VIDEO, -1, -1, &codec, 0);
        if (track < 0)
            throw std::runtime_error(trMessage("the movie has no video that can be decoded"));
        AVStream* stream = format->streams[track];
        m_display = displayTransformOf(*stream);
        m_codec.reset(m_av.avcodec_alloc_context3(codec));
        m_codec->max_pixels = std::int64_t{limits::imageSide} * limits::imageSide;
        if (m_av.avcodec_parameters_to_context(m_codec.get(), stream->codecpar) < 0 ||
            m_av.avcodec_open2(m_codec.get(), codec, nullptr) < 0)
            throw std::runtime_error(trMessage("the movie is damaged"));
        for (Owned<AVPacket> packet(m_av.av_packet_alloc()); m_av.av_read_frame(format.get(), packet.get()) >= 0;
             packet.reset(m_av.av_packet_alloc())) {
            if (packet->stream_index == track)
                m_packets.push_back(std::move(packet));
        }
        const AVRational rate = m_av.av_guess_frame_rate(format.get(), stream, nullptr);
        return numberFrames(av_q2d(stream->time_base), rate.num > 0 && rate.den > 0 ? 1 / av_q2d(rate) : 0.04);
    }

    ImagePtr picture(std::size_t frame)
    {
        if (const auto kept = m_kept.find(frame); kept != m_kept.end())
            return kept->second;
        const std::size_t key = keyPacketFor(frame);
        if (std::cmp_less_equal(frame, m_reached) || key > m_nextPacket) {
            m_av.avcodec_flush_buffers(m_codec.get());
            m_nextPacket = key;
            m_reached = -1;
        }
        while (std::cmp_less(m_reached, frame)) {
            if (!decodeNext())
                return m_last;
        }
        m_last = converted();
        // A short loop is decoded once.
        constexpr qsizetype maxKeptBytes = qsizetype{64} << 20;
        if (m_last && std::ssize(m_kept) * m_last->pixels().sizeInBytes() < maxKeptBytes)
            m_kept[frame] = m_last;
        return m_last;
    }

private:
    /// If every packet has a time, that time is replaced by its frame's index. MPEG-1's packets have no times, but come
    /// at a steady rate.
    std::vector<double> numberFrames(double tick, double frameLength)
    {
        std::vector<std::int64_t> stamps;
        stamps.reserve(m_packets.size());
        for (const Owned<AVPacket>& packet : m_packets) {
            if (!isDiscarded(*packet))
                stamps.push_back(packet->pts);
        }
        std::ranges::sort(stamps);
        m_isNumbered =
            !stamps.empty() && stamps.front() != AV_NOPTS_VALUE && std::ranges::adjacent_find(stamps) == stamps.end();
        std::vector<double> times(stamps.size() + 1);
        for (std::size_t i = 0; i < times.size(); ++i)
            times[i] = static_cast<double>(i) * frameLength;
        if (!m_isNumbered)
            return times;
        for (const Owned<AVPacket>& packet : m_packets) {
            const auto index = static_cast<std::size_t>(std::ranges::lower_bound(stamps, packet->pts) - stamps.begin());
            if (isDiscarded(*packet)) {
                packet->pts = static_cast<std::int64_t>(index);
                continue;
            }
            times[index] = (static_cast<double>(packet->pts) - static_cast<double>(stamps.front())) * tick;
            if (index + 1 == stamps.size())
                times.back() =
                    times[index] + (packet->duration > 0 ? static_cast<double>(packet->duration) * tick : frameLength);
            packet->pts = static_cast<std::int64_t>(index);
        }
        return times;
    }

    std::size_t keyPacketFor(std::size_t frame) const
    {
        std::size_t key = 0;
        for (std::size_t i = 0; m_isNumbered && i < m_packets.size(); ++i) {
            if ((m_packets[i]->flags & AV_PKT_FLAG_KEY) != 0 && std::cmp_less_equal(m_packets[i]->pts, frame))
                key = i;
        }
        return key;
    }

    bool decodeNext()
    {
        while (m_av.avcodec_receive_frame(m_codec.get(), m_frame.get()) < 0) {
            if (m_nextPacket > m_packets.size())
                return false;
            // After the last packet, a null packet flushes the frames that the decoder holds back.
            m_av.avcodec_send_packet(m_codec.get(),
                                     m_nextPacket < m_packets.size() ? m_packets[m_nextPacket].get() : nullptr);
            ++m_nextPacket;
        }
        m_reached = m_isNumbered && m_frame->pts >= 0 ? m_frame->pts : m_reached + 1;
        return true;
    }

    ImagePtr converted()
    {
        const AVFrame& frame = *m_frame;
        const auto format = static_cast<AVPixelFormat>(frame.format);
        m_scaler.reset(m_av.sws_getCachedContext(
            m_scaler.release(), frame.width, frame.height, format, frame.width, frame.height, AV_PIX_FMT_RGBA,
            SWS_BILINEAR | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INT, nullptr, nullptr, nullptr));
        QImage pixels(frame.width, frame.height, QImage::Format_RGBA8888);
        if (!m_scaler || pixels.isNull())
            return m_last;
        constexpr int unchanged = 1 << 16;
        const int* matrix = m_av.sws_getCoefficients(colorSpaceOf(frame));
        m_av.sws_setColorspaceDetails(m_scaler.get(), matrix, frame.color_range == AVCOL_RANGE_JPEG ? 1 : 0, matrix, 1,
                                      0, unchanged, unchanged);
        const std::array<std::uint8_t*, 4> planes{pixels.bits()};
        const std::array<int, 4> strides{static_cast<int>(pixels.bytesPerLine())};
        m_av.sws_scale(m_scaler.get(), frame.data, frame.linesize, 0, frame.height, planes.data(), strides.data());
        // Decoders give alpha whether or not the file has any, and it would replace the material's.
        const int channels = (format == AV_PIX_FMT_GRAY8 ? 1 : 3) + (hasTranslucentPixel(pixels) ? 1 : 0);
        return imageOfPixels(m_display.isIdentity() ? std::move(pixels) : pixels.transformed(m_display), channels);
    }

    const Ffmpeg& m_av = Ffmpeg::get();
    std::vector<Owned<AVPacket>> m_packets;
    Owned<AVCodecContext> m_codec;
    Owned<AVFrame> m_frame{m_av.av_frame_alloc()};
    Owned<SwsContext> m_scaler;
    std::map<std::size_t, ImagePtr> m_kept;
    ImagePtr m_last;
    QTransform m_display;
    std::size_t m_nextPacket = 0;
    std::int64_t m_reached = -1; ///< The frame that was decoded last.
    bool m_isNumbered = false;
};

Movie::Movie(const QByteArray& bytes, const QString& title)
{
    if (isStillImage(bytes)) {
        m_first = decodeImage(bytes, title);
        return;
    }
    try {
        m_decoder = std::make_unique<Decoder>();
        m_starts = m_decoder->open(bytes);
    } catch (const std::runtime_error& error) {
        throw FileError(title, {}, error.what());
    }
    m_duration = m_starts.back();
    m_starts.pop_back();
    m_first = m_decoder->picture(0);
    if (!m_first)
        throw FileError(title, {}, trMessage("the movie is damaged"));
}

Movie::~Movie() = default;

std::size_t Movie::frameAt(double time) const
{
    // A time that is meant to be a frame's start may have been rounded to just before it.
    constexpr double slack = 1e-6;
    return static_cast<std::size_t>(
        std::max<std::ptrdiff_t>(std::ranges::upper_bound(m_starts, time + slack) - m_starts.begin() - 1, 0));
}

ImagePtr Movie::picture(std::size_t frame) const
{
    const std::scoped_lock lock(m_decoding);
    return m_decoder ? m_decoder->picture(frame) : m_first;
}

} // namespace patina

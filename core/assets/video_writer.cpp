#include "core/assets/video_writer.h"

#include "core/base/file_batch.h"
#include "core/base/file_error.h"
#include "core/base/files.h"
#include "core/base/translation.h"

#include <QFile>
#include <QImage>
#include <QPainter>
#include <QProcess>
#include <QStandardPaths>

namespace patina {
namespace {

constexpr int millisecondsBetweenPolls = 50;

// The program sees only these names, so it never takes the user's name for an option or a protocol.
constexpr auto encodedFile = "video";
constexpr auto losslessFile = "frames.nut";
constexpr auto paletteFile = "palette.png";
constexpr auto logFile = "log.txt";

QString ffmpegProgram()
{
    return QStandardPaths::findExecutable("ffmpeg");
}

VideoFormat requiredVideoFormat(const QString& path)
{
    if (const std::optional<VideoFormat> format = videoFormatOf(path))
        return *format;
    throw FileError(path, {}, trMessage("the name of a video must end in .mp4, .webm or .gif"));
}

/// Converts to a YUV format by the matrix of BT.709, and tags the stream so. Without tags, players guess the matrix.
QString toBt709(const QString& pixelFormat)
{
    return "-vf scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int,format=" + pixelFormat +
           ",setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709:range=tv"
           " -colorspace bt709 -color_primaries bt709 -color_trc bt709 -color_range tv";
}

QImage overWhite(const QImage& frame)
{
    QImage opaque(frame.size(), QImage::Format_RGB32);
    opaque.fill(Qt::white);
    QPainter(&opaque).drawImage(0, 0, frame);
    return opaque;
}

} // namespace

QString suffixOf(VideoFormat format)
{
    return format == VideoFormat::Mp4 ? "mp4" : format == VideoFormat::WebM ? "webm" : "gif";
}

std::optional<VideoFormat> videoFormatOf(const QString& path)
{
    for (const VideoFormat format : {VideoFormat::Mp4, VideoFormat::WebM, VideoFormat::Gif}) {
        if (path.endsWith('.' + suffixOf(format), Qt::CaseInsensitive))
            return format;
    }
    return std::nullopt;
}

int maxFrameRate(VideoFormat format)
{
    // A GIF counts in hundredths of a second, and browsers slow down a frame that lasts less than two of them.
    return format == VideoFormat::Gif ? 50 : 120;
}

QSize sizeForVideo(VideoFormat format, QSize size)
{
    return format == VideoFormat::Mp4 ? size + QSize(size.width() % 2, size.height() % 2) : size;
}

std::optional<std::string> missingFfmpeg()
{
    if (!ffmpegProgram().isEmpty())
        return std::nullopt;
    return trMessage("videos need the ffmpeg program, which was not found; on Debian or Ubuntu, install it with "
                     "\"sudo apt install ffmpeg\", and elsewhere get it from ffmpeg.org");
}

VideoWriter::VideoWriter(QString path, double frameRate)
    : m_path(std::move(path)), m_format(requiredVideoFormat(m_path)), m_frameRate(frameRate)
{
    if (const std::optional<std::string> advice = missingFfmpeg())
        throw FileError(m_path, {}, *advice);
    if (!m_folder.isValid())
        throw FileError(m_path, {}, trMessage("no temporary folder can be created: %1", m_folder.errorString()));
    requireWritable(m_path);
}

VideoWriter::~VideoWriter()
{
    if (m_process) {
        m_process->kill();
        m_process->waitForFinished();
    }
}

QStringList VideoWriter::encodingArguments(bool hasAlpha) const
{
    switch (m_format) {
    case VideoFormat::Mp4:
        return (toBt709("yuv420p") + " -c:v libx264 -crf 18 -movflags +faststart -f mp4 " + encodedFile).split(' ');
    case VideoFormat::WebM:
        return (toBt709(hasAlpha ? "yuva420p" : "yuv420p") +
                " -c:v libvpx-vp9 -crf 24 -b:v 0 -cpu-used 4 -row-mt 1 -f webm " + encodedFile)
            .split(' ');
    case VideoFormat::Gif:
        // The palette is known only after the last frame. Until then the frames wait on disk, and not in memory.
        return {"-c:v", "ffv1", "-pix_fmt", "bgra", losslessFile, "-vf", "palettegen", "-update", "1", paletteFile};
    }
    return {};
}

void VideoWriter::start(const QStringList& arguments)
{
    m_process = std::make_unique<QProcess>();
    m_process->setWorkingDirectory(m_folder.path());
    m_process->setStandardOutputFile(QProcess::nullDevice());
    m_process->setStandardErrorFile(m_folder.filePath(logFile));
    m_process->start(ffmpegProgram(), QStringList{"-nostdin", "-loglevel", "error"} + arguments);
    if (!m_process->waitForStarted())
        throw FileError(m_path, {}, trMessage("ffmpeg cannot be started: %1", m_process->errorString()));
}

void VideoWriter::add(const QImage& frame, const Progress& proceeds)
{
    if (!m_process) {
        m_size = frame.size();
        start(QStringList{"-f", "rawvideo", "-pix_fmt", "rgba", "-video_size",
                          QString("%1x%2").arg(m_size.width()).arg(m_size.height()), "-framerate",
                          QString::number(m_frameRate), "-i", "pipe:0"} +
              encodingArguments(frame.hasAlphaChannel()));
    }
    if (frame.size() != m_size)
        throw std::logic_error("the frames of a video differ in size");
    const bool losesAlpha = m_format == VideoFormat::Mp4 && frame.hasAlphaChannel();
    const QImage pixels = (losesAlpha ? overWhite(frame) : frame).convertToFormat(QImage::Format_RGBA8888);
    if (pixels.isNull())
        throw std::bad_alloc();
    m_process->write(reinterpret_cast<const char*>(pixels.constBits()), pixels.sizeInBytes());
    while (m_process->bytesToWrite() > 0 && m_process->state() == QProcess::Running) {
        reportProgress(proceeds, 0);
        m_process->waitForBytesWritten(millisecondsBetweenPolls);
    }
    // If the program closes the pipe, Qt drops the bytes that are left.
    if (m_process->state() != QProcess::Running || m_process->error() == QProcess::WriteError)
        fail();
}

void VideoWriter::waitForEnd(const Progress& proceeds)
{
    m_process->closeWriteChannel();
    while (m_process->state() != QProcess::NotRunning) {
        reportProgress(proceeds, 0);
        m_process->waitForFinished(millisecondsBetweenPolls);
    }
    if (m_process->exitStatus() != QProcess::NormalExit || m_process->exitCode() != 0)
        fail();
}

void VideoWriter::fail()
{
    constexpr int millisecondsToExplain = 1000;
    m_process->waitForFinished(millisecondsToExplain);
    // The first line names the cause, and the others follow from it.
    const QString cause = QString::fromUtf8(readBytes(m_folder.filePath(logFile))).section('\n', 0, 0).trimmed();
    throw FileError(m_path, {},
                    cause.isEmpty() ? trMessage("ffmpeg stopped before the video was complete")
                                    : trMessage("ffmpeg could not write the video: %1", cause));
}

void VideoWriter::finish(const Progress& proceeds)
{
    if (!m_process)
        throw FileError(m_path, {}, trMessage("the video has no frames"));
    waitForEnd(proceeds);
    if (m_format == VideoFormat::Gif) {
        start({"-i", losslessFile, "-i", paletteFile, "-lavfi", "paletteuse=dither=sierra2_4a:diff_mode=rectangle",
               "-loop", "0", "-f", "gif", encodedFile});
        waitForEnd(proceeds);
    }
    QFile video(m_folder.filePath(encodedFile));
    const uchar* bytes = video.open(QIODevice::ReadOnly) ? video.map(0, video.size()) : nullptr;
    if (!bytes)
        fail();
    reportProgress(proceeds, 1);
    writePieces(m_path, {{reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(video.size())}});
}

} // namespace patina

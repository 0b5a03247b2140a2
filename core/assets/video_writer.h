#pragma once

#include "core/base/progress.h"

#include <QSize>
#include <QStringList>
#include <QTemporaryDir>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

class QImage;
class QProcess;

namespace patina {

enum class VideoFormat : std::uint8_t {
    Mp4, ///< H.264, which has no transparency. Transparent frames are put over white.
    WebM, ///< VP9.
    Gif, ///< A pixel is either opaque or fully transparent.
};

/// The ending of a file's name, without its dot.
QString suffixOf(VideoFormat format);
std::optional<VideoFormat> videoFormatOf(const QString& path);
int maxFrameRate(VideoFormat format);
/// Returns the nearest size that the format can hold. H.264 needs even sides.
QSize sizeForVideo(VideoFormat format, QSize size);

/// Returns a message that says how to get the ffmpeg program, or nothing if it is installed.
std::optional<std::string> missingFfmpeg();

/// Writes a video by piping its frames to the ffmpeg program. Debian builds FFmpeg's encoders under the GPL, so Patina
/// does not link them. The program works in a temporary folder, and only finish() touches the video's own file.
///
/// All functions throw FileError, and Cancelled if `proceeds` says no while they wait for the program.
class VideoWriter {
public:
    /// The path's ending chooses the format.
    VideoWriter(QString path, double frameRate);
    ~VideoWriter();

    VideoFormat format() const { return m_format; }

    /// The first frame decides the video's size, which must be a sizeForVideo(), and whether it has transparency.
    void add(const QImage& frame, const Progress& proceeds = {});
    void finish(const Progress& proceeds = {});

private:
    QStringList encodingArguments(bool hasAlpha) const;
    void start(const QStringList& arguments);
    void waitForEnd(const Progress& proceeds);
    [[noreturn]] void fail();

    QString m_path;
    VideoFormat m_format;
    double m_frameRate;
    QSize m_size;
    QTemporaryDir m_folder;
    std::unique_ptr<QProcess> m_process;
};

} // namespace patina

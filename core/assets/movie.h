#pragma once

#include "core/assets/image.h"

#include <mutex>

namespace patina {

/// The pictures of a movie file, decoded on demand. Any thread may ask for them.
class Movie {
public:
    /// Throws FileError, naming `title`.
    Movie(const QByteArray& bytes, const QString& title);
    ~Movie();

    double duration() const { return m_duration; }
    /// The index of the frame that shows at a time, in seconds.
    std::size_t frameAt(double time) const;
    /// Returns a frame's picture, or that of a nearby frame if it is damaged.
    ImagePtr picture(std::size_t frame) const;
    const ImagePtr& firstPicture() const { return m_first; }

private:
    class Decoder;

    std::vector<double> m_starts;
    double m_duration = 0;
    ImagePtr m_first;
    mutable std::mutex m_decoding;
    std::unique_ptr<Decoder> m_decoder; ///< Null for a still image, which is a movie that lasts no time.
};

} // namespace patina

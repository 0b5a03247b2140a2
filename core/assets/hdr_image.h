#pragma once

#include <QByteArray>
#include <QSize>
#include <QString>

#include <glm/glm.hpp>

#include <memory>

namespace patina {

/// A picture of linear light with no upper bound, from a Radiance or OpenEXR file.
class HdrImage {
public:
    /// Throws FileError, naming `title`.
    HdrImage(const QByteArray& bytes, const QString& title);

    QSize size() const { return m_size; }
    /// Returns a pixel, counted from the top left. Its channels are finite and not negative.
    glm::vec3 pixel(int x, int y) const;
    /// Returns a pixel's alpha, from 0 to 1.
    float alpha(int x, int y) const;

private:
    void readRadiance(const QByteArray& bytes, const QString& title);
    void readExr(const QByteArray& bytes, const QString& title);

    QSize m_size;
    std::size_t m_channels = 3;
    bool m_hasAlpha = false;
    std::shared_ptr<const float> m_numbers;
};

/// These judge by the first few bytes.
bool isHdrImage(const QByteArray& bytes);
bool isHdrFile(const QString& path);

} // namespace patina

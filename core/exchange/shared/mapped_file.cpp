#include "core/exchange/shared/mapped_file.h"

#include "core/base/files.h"
#include "core/base/gzip.h"
#include "core/base/limits.h"

#include <QFileInfo>

#include <utility>

namespace patina {

MappedFile::MappedFile(const QString& path) : m_file(path)
{
    const bool isPlain = QFileInfo(path).isFile() && std::cmp_less_equal(m_file.size(), limits::fileBytes);
    const uchar* start = isPlain && m_file.open(QIODevice::ReadOnly) ? m_file.map(0, m_file.size()) : nullptr;
    // readBytes says what is wrong with any other.
    m_bytes = start ? QByteArray::fromRawData(reinterpret_cast<const char*>(start), m_file.size()) : readBytes(path);
    // A binary STL may start with any two bytes, so the third, which names the method, is asked for too.
    if (isGzip(m_bytes) && m_bytes.size() > 2 && m_bytes.at(2) == 8)
        m_bytes = gunzip(m_bytes, path);
}

} // namespace patina

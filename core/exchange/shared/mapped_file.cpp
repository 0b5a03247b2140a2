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
    // readBytes reports what is wrong with a file that cannot be mapped.
    m_bytes = start ? QByteArray::fromRawData(reinterpret_cast<const char*>(start), m_file.size()) : readBytes(path);
    // A binary STL may start with any two bytes, so gzip's third byte, which names the method, is checked too.
    if (isGzip(m_bytes) && m_bytes.size() > 2 && m_bytes.at(2) == 8)
        m_bytes = gunzip(m_bytes, path);
}

} // namespace patina

#include "core/base/gzip.h"

#include "core/base/file_error.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"

#include <QScopeGuard>
#include <QtEndian>

#define ZLIB_CONST
#include <zlib.h>

namespace patina {
namespace {

constexpr int gzipWindowBits = MAX_WBITS + 16;

z_stream streamOver(const QByteArray& input)
{
    z_stream stream{};
    stream.next_in = reinterpret_cast<const Bytef*>(input.constData());
    stream.avail_in = static_cast<uInt>(input.size());
    return stream;
}

void directTo(z_stream& stream, QByteArray& output)
{
    stream.next_out = reinterpret_cast<Bytef*>(output.data());
    stream.avail_out = static_cast<uInt>(output.size());
}

void inflateAll(const QByteArray& packed, const QString& path, const std::function<void(QByteArrayView)>& take)
{
    z_stream stream = streamOver(packed);
    if (inflateInit2(&stream, gzipWindowBits) != Z_OK)
        throw std::bad_alloc();
    const auto release = qScopeGuard([&] { inflateEnd(&stream); });
    QByteArray chunk(1 << 18, Qt::Uninitialized);
    while (true) {
        directTo(stream, chunk);
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END)
            throw FileError(path, {}, trMessage("the gzip data is cut short or damaged"));
        take(QByteArrayView(chunk).chopped(stream.avail_out));
        if (status == Z_STREAM_END) {
            // A gzip file may be several streams in a row.
            if (!isGzip(packed.mid(packed.size() - stream.avail_in, 2)))
                return;
            inflateReset(&stream);
        }
    }
}

} // namespace

bool isGzip(const QByteArray& bytes)
{
    return bytes.startsWith("\x1F\x8B");
}

QByteArray gunzip(const QByteArray& packed, const QString& path)
{
    // Text beyond the limit is counted but not kept. The last four bytes give the size, but they are wrong for a file
    // that is damaged, has several streams, or is 4 GiB or more.
    const std::size_t stated = packed.size() < 4 ? 0 : qFromLittleEndian<quint32>(packed.right(4).constData());
    const std::size_t keptUncounted = std::max(limits::fileBytes / 16, stated <= limits::fileBytes ? stated : 0);
    constexpr std::size_t limitInMiB = limits::fileBytes >> 20;
    QByteArray plain;
    std::size_t size = 0;
    inflateAll(packed, path, [&](QByteArrayView piece) {
        size += piece.size();
        if (size <= keptUncounted)
            plain.append(piece);
        else if (size > limits::fileBytes)
            throw FileError(path, {}, trMessage("the file unpacks to more than the limit of %1 MiB", limitInMiB));
        else if (stated > limits::fileBytes)
            throw FileError(
                path, {}, trMessage("the file is cut short, or unpacks to more than the limit of %1 MiB", limitInMiB));
    });
    if (size > keptUncounted) {
        plain.clear();
        plain.reserve(static_cast<qsizetype>(size));
        inflateAll(packed, path, [&](QByteArrayView piece) { plain.append(piece); });
    }
    return plain;
}

QByteArray gunzipStart(const QByteArray& packed)
{
    z_stream stream = streamOver(packed);
    if (inflateInit2(&stream, gzipWindowBits) != Z_OK)
        throw std::bad_alloc();
    QByteArray start(256, '\0');
    directTo(stream, start);
    inflate(&stream, Z_SYNC_FLUSH);
    inflateEnd(&stream);
    return start.chopped(stream.avail_out);
}

QByteArray gzip(const QByteArray& plain)
{
    z_stream stream = streamOver(plain);
    constexpr int memoryLevel = 8;
    if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzipWindowBits, memoryLevel, Z_DEFAULT_STRATEGY) !=
        Z_OK)
        throw std::bad_alloc();
    QByteArray packed(static_cast<qsizetype>(deflateBound(&stream, stream.avail_in)), Qt::Uninitialized);
    directTo(stream, packed);
    deflate(&stream, Z_FINISH);
    packed.chop(stream.avail_out);
    deflateEnd(&stream);
    return packed;
}

} // namespace patina

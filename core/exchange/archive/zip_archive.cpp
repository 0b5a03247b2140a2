#include "core/exchange/archive/zip_archive.h"

#include "core/base/file_error.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"

#include <zip.h>

namespace patina {
namespace {

zip* openArchive(const QByteArray& bytes, const QString& path, std::string_view kind)
{
    zip_source_t* source = zip_source_buffer_create(bytes.constData(), bytes.size(), 0, nullptr);
    // The archive owns the source once it is open.
    zip* archive = source && !bytes.isEmpty() ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr;
    if (archive)
        return archive;
    zip_source_free(source);
    throw FileError(path, {},
                    bytes.startsWith("PK") ? trMessage("the file is cut short or damaged")
                                           : trMessage("this is not %1: it does not start like a ZIP archive", kind));
}

} // namespace

ZipArchive::ZipArchive(const QString& path, std::string_view kind)
    : m_path(path), m_file(path), m_archive(openArchive(m_file.bytes(), path, kind), zip_discard)
{
    for (zip_int64_t i = 0; i < zip_get_num_entries(m_archive.get(), 0); ++i)
        m_names << QString::fromUtf8(zip_get_name(m_archive.get(), i, 0));
}

std::size_t ZipArchive::sizeOf(qsizetype entry) const
{
    zip_stat_t facts;
    return zip_stat_index(m_archive.get(), entry, 0, &facts) == 0 ? facts.size : 0;
}

QByteArray ZipArchive::read(qsizetype entry) const
{
    const std::string name = m_names.at(entry).toStdString();
    const std::size_t size = sizeOf(entry);
    if (size > limits::fileBytes)
        throw FileError(m_path, {}, trMessage("%1 is larger than the limit of %2 MiB", name, limits::fileBytes >> 20));
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(m_archive.get(), entry, 0),
                                                                 zip_fclose);
    if (!file)
        throw FileError(
            m_path, {},
            trMessage("%1 has a password, or is packed in a way that Patina cannot read; unpack it first", name));
    // Memory is touched only as far as there is data, whatever size the archive states. Reading past the end makes
    // libzip compare the checksum.
    QByteArray bytes(static_cast<qsizetype>(size), Qt::Uninitialized);
    char more = 0;
    if (zip_fread(file.get(), bytes.data(), size) != bytes.size() || zip_fread(file.get(), &more, 1) != 0)
        throw FileError(m_path, {}, trMessage("%1 is damaged", name));
    return bytes;
}

} // namespace patina

#include "core/exchange/threemf/threemf_package.h"

#include "core/base/file_error.h"
#include "core/base/files.h"
#include "core/base/limits.h"
#include "core/base/text.h"

#include <zip.h>

#include <algorithm>
#include <cstring>

namespace patina {
namespace {

zip* openArchive(const QByteArray& bytes, const QString& path)
{
    zip_source_t* source = zip_source_buffer_create(bytes.constData(), bytes.size(), 0, nullptr);
    // The archive owns the source once it is open.
    zip* archive = source && !bytes.isEmpty() ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr;
    if (archive)
        return archive;
    zip_source_free(source);
    throw FileError(path, {},
                    bytes.startsWith("PK") ? "the file is cut short or damaged"
                                           : "this is not a 3MF: it is no ZIP archive");
}

/// Each program chooses its own prefixes for the extensions, whose names do not clash.
class PrefixRemover final : public pugi::xml_tree_walker {
public:
    bool for_each(pugi::xml_node& node) override
    {
        removeFrom(node);
        for (pugi::xml_attribute attribute : node.attributes())
            removeFrom(attribute);
        return true;
    }

private:
    template <typename Named> static void removeFrom(Named& named)
    {
        if (const char* colon = std::strchr(named.name(), ':'))
            named.set_name(std::string(colon + 1).c_str());
    }
};

} // namespace

ThreeMfPackage::ThreeMfPackage(const QString& path)
    : m_path(path), m_bytes(readBytes(path)), m_archive(openArchive(m_bytes, path), zip_discard)
{
}

QStringList ThreeMfPackage::parts() const
{
    QStringList names;
    for (zip_int64_t i = 0; i < zip_get_num_entries(m_archive.get(), 0); ++i)
        names << '/' + QString::fromUtf8(zip_get_name(m_archive.get(), i, 0));
    return names;
}

QByteArray ThreeMfPackage::read(const std::string& part) const
{
    const QByteArray name = QByteArray::fromStdString(part).mid(part.starts_with('/') ? 1 : 0);
    zip_stat_t entry;
    if (zip_stat(m_archive.get(), name, ZIP_FL_NOCASE, &entry) != 0 &&
        zip_stat(m_archive.get(), QByteArray::fromPercentEncoding(name), ZIP_FL_NOCASE, &entry) != 0)
        throw FileError(m_path, {}, concat("the package has no part ", part));
    if (entry.size > limits::fileBytes)
        throw FileError(m_path, {}, concat(part, " is larger than the limit of ", limits::fileBytes >> 20, " MiB"));
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(m_archive.get(), entry.index, 0),
                                                                 zip_fclose);
    QByteArray bytes(static_cast<qsizetype>(entry.size), 0);
    if (!file || zip_fread(file.get(), bytes.data(), entry.size) != bytes.size())
        throw FileError(m_path, {}, concat(part, " is damaged or encrypted"));
    return bytes;
}

pugi::xml_node ThreeMfPackage::xml(const std::string& part)
{
    if (!m_documents.contains(part)) {
        const QByteArray bytes = read(part);
        pugi::xml_document document;
        if (const pugi::xml_parse_result result = document.load_buffer(bytes.constData(), bytes.size()); !result)
            throw FileError(
                m_path, {},
                concat(part, ", line ", 1 + bytes.left(result.offset).count('\n'), ": ", result.description()));
        PrefixRemover remover;
        document.traverse(remover);
        m_documents.emplace(part, std::move(document));
    }
    return m_documents.at(part).document_element();
}

std::string ThreeMfPackage::rootPart()
{
    if (parts().contains("/_rels/.rels", Qt::CaseInsensitive)) {
        for (const pugi::xml_node relation : xml("/_rels/.rels").children("Relationship")) {
            if (std::string_view(relation.attribute("Type").value()).ends_with("/3dmodel"))
                return relation.attribute("Target").value();
        }
    }
    return "/3D/3dmodel.model";
}

} // namespace patina

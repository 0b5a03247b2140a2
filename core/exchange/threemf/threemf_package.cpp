#include "core/exchange/threemf/threemf_package.h"

#include "core/base/file_error.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/shared/word_reader.h"

#include <QUrl>

#include <algorithm>
#include <cmath>
#include <cstring>

namespace patina {
namespace {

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

ThreeMfPackage::ThreeMfPackage(const QString& path) : m_path(path), m_archive(path, trMessage("a 3MF")) {}

qsizetype ThreeMfPackage::entryOf(const std::string& part) const
{
    const QByteArray name = QByteArray::fromStdString(part).mid(part.starts_with('/') ? 1 : 0);
    const QStringList& names = m_archive.names();
    for (const QString& spelling : {QString::fromUtf8(name), QUrl::fromPercentEncoding(name)}) {
        const auto found = std::ranges::find_if(
            names, [&](const QString& each) { return each.compare(spelling, Qt::CaseInsensitive) == 0; });
        if (found != names.end())
            return found - names.begin();
    }
    return -1;
}

QByteArray ThreeMfPackage::read(const std::string& part) const
{
    const qsizetype entry = entryOf(part);
    if (entry < 0)
        throw FileError(m_path, {}, trMessage("the package has no part %1", part));
    return m_archive.read(entry);
}

pugi::xml_node ThreeMfPackage::xml(const std::string& part)
{
    if (!m_documents.contains(part)) {
        const QByteArray bytes = read(part);
        pugi::xml_document document;
        if (const pugi::xml_parse_result result = document.load_buffer(bytes.constData(), bytes.size()); !result)
            throw FileError(
                m_path, {},
                trMessage("%1, line %2: %3", part, 1 + bytes.left(result.offset).count('\n'), result.description()));
        PrefixRemover remover;
        document.traverse(remover);
        m_documents.emplace(part, std::move(document));
    }
    return m_documents.at(part).document_element();
}

std::string ThreeMfPackage::rootPart()
{
    if (has("/_rels/.rels")) {
        for (const pugi::xml_node relation : xml("/_rels/.rels").children("Relationship")) {
            if (std::string_view(relation.attribute("Type").value()).ends_with("/3dmodel"))
                return relation.attribute("Target").value();
        }
    }
    return "/3D/3dmodel.model";
}

double threeMfNumber(pugi::xml_node element, const char* attribute)
{
    return WordReader(element.attribute(attribute).value()).number().value_or(std::nan(""));
}

std::vector<double> threeMfNumbers(std::string_view text)
{
    std::vector<double> numbers;
    WordReader words(text);
    while (const std::optional<double> number = words.number())
        numbers.push_back(*number);
    return numbers;
}

std::optional<glm::vec4> threeMfColor(std::string_view text)
{
    const QByteArray levels = QByteArray::fromHex(QByteArray(text.data(), std::ssize(text)));
    if (levels.size() < 3)
        return std::nullopt;
    glm::vec4 color(1);
    for (int i = 0; i < 4 && i < levels.size(); ++i)
        color[i] = static_cast<float>(static_cast<uchar>(levels[i])) / 255;
    return color;
}

} // namespace patina

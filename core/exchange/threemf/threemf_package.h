#pragma once

#include "core/exchange/archive/zip_archive.h"

#include <glm/glm.hpp>
#include <pugixml.hpp>

#include <map>
#include <optional>
#include <vector>

namespace patina {

/// The ZIP archive that a 3MF is. Its parts go by paths such as "/3D/3dmodel.model", in any letter case. Whatever
/// cannot be read throws FileError.
class ThreeMfPackage {
public:
    explicit ThreeMfPackage(const QString& path);

    bool has(const std::string& part) const { return entryOf(part) >= 0; }
    QByteArray read(const std::string& part) const;
    /// Its root element. The names of elements and attributes have lost their prefixes.
    pugi::xml_node xml(const std::string& part);
    /// The one with the build.
    std::string rootPart();

private:
    /// -1 if there is none.
    qsizetype entryOf(const std::string& part) const;

    QString m_path;
    ZipArchive m_archive;
    std::map<std::string, pugi::xml_document> m_documents;
};

// pugixml's own reading of numbers follows the locale.

/// NaN if the attribute is no number.
double threeMfNumber(pugi::xml_node element, const char* attribute);
/// As far as they are numbers.
std::vector<double> threeMfNumbers(std::string_view text);
/// From #RRGGBB or #RRGGBBAA.
std::optional<glm::vec4> threeMfColor(std::string_view text);

} // namespace patina

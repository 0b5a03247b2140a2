#pragma once

#include "core/exchange/archive/zip_archive.h"

#include <glm/glm.hpp>
#include <pugixml.hpp>

#include <map>
#include <optional>
#include <vector>

namespace patina {

/// The ZIP archive of a 3MF. Its parts are named by paths such as "/3D/3dmodel.model", in any letter case. Its
/// functions throw FileError for anything that cannot be read.
class ThreeMfPackage {
public:
    explicit ThreeMfPackage(const QString& path);

    bool has(const std::string& part) const { return entryOf(part) >= 0; }
    QByteArray read(const std::string& part) const;
    /// Returns a part's root element. Namespace prefixes are removed from the names of elements and attributes.
    pugi::xml_node xml(const std::string& part);
    /// Returns the part that holds the build.
    std::string rootPart();

private:
    /// Returns a part's index in the archive, or -1 if there is none.
    qsizetype entryOf(const std::string& part) const;

    QString m_path;
    ZipArchive m_archive;
    std::map<std::string, pugi::xml_document> m_documents;
};

// These replace pugixml's own number parsing, which follows the locale.

/// Returns NaN if the attribute is not a number.
double threeMfNumber(pugi::xml_node element, const char* attribute);
/// Reads numbers up to the first word that is not a number.
std::vector<double> threeMfNumbers(std::string_view text);
/// Reads #RRGGBB or #RRGGBBAA.
std::optional<glm::vec4> threeMfColor(std::string_view text);

} // namespace patina

#pragma once

#include <QByteArray>
#include <QStringList>

#include <pugixml.hpp>

#include <map>
#include <memory>

struct zip;

namespace patina {

/// The ZIP archive that a 3MF is. Its parts go by paths such as "/3D/3dmodel.model", in any letter case. Whatever
/// cannot be read throws FileError.
class ThreeMfPackage {
public:
    explicit ThreeMfPackage(const QString& path);

    QStringList parts() const;
    QByteArray read(const std::string& part) const;
    /// Its root element. The names of elements and attributes have lost their prefixes.
    pugi::xml_node xml(const std::string& part);
    /// The one with the build.
    std::string rootPart();

private:
    QString m_path;
    QByteArray m_bytes;
    std::unique_ptr<zip, void (*)(zip*)> m_archive;
    std::map<std::string, pugi::xml_document> m_documents;
};

} // namespace patina

#pragma once

#include "core/exchange/shared/imported_values.h"

#include <QString>

#include <map>
#include <vector>

namespace patina {

/// An element of HTML or XML, with its name and those of its attributes in lower case and without prefixes.
struct MarkupElement {
    QString name;
    std::map<QString, QString> attributes = {};
    QString text = {};
    std::vector<MarkupElement> children = {};

    QString attribute(const QString& key) const;
    /// Returns a property of the element's `style` attribute, or an empty string if it has none.
    QString style(const QString& property) const;
    /// Returns the first element with that name, at or under this element.
    const MarkupElement* find(const QString& tag) const;
};

/// Reads a file into a nameless root element. A .html or .htm file is read as a browser does, and any other as XML.
/// Invalid XML is then read as HTML, and adds a loss. Throws FileError.
MarkupElement parseMarkup(const QByteArray& bytes, const QString& path, ImportLosses& losses);

} // namespace patina

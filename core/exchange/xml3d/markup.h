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
    /// A property of its `style` attribute; empty if that has none.
    QString style(const QString& property) const;
    /// The first at or under this one with that name.
    const MarkupElement* find(const QString& tag) const;
};

/// Reads a file into a nameless root: .html and .htm as a browser does, and any other as XML. What is no XML is then
/// read as HTML, with a loss. Throws FileError.
MarkupElement parseMarkup(const QByteArray& bytes, const QString& path, ImportLosses& losses);

} // namespace patina

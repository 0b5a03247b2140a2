#pragma once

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
    /// The first at or under this one with that value of an attribute; with no key, of that name.
    const MarkupElement* find(const QString& key, const QString& value) const;
};

/// Reads a page as leniently as a browser does, into a nameless root. Throws FileError only if it is nested too deep.
MarkupElement parseMarkup(const QString& page, const QString& path);

} // namespace patina

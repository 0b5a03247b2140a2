#pragma once

#include "core/exchange/shared/imported_values.h"
#include "core/exchange/xml3d/markup.h"

#include <QStringList>

#include <glm/mat4x4.hpp>

namespace patina {

/// An element, and the file that its references are relative to.
struct Xml3dPlace {
    const MarkupElement* element = nullptr;
    QString file = {};
};

/// The named values of a mesh, shader or light.
struct Xml3dValues {
    std::map<QString, Value::Reals> numbers;
    std::map<QString, Xml3dPlace> textures;

    /// Returns a list of numbers, or `otherwise`, whose size is also the number of values required.
    Value::Reals get(const QString& name, Value::Reals otherwise) const;
    /// Returns a list of numbers, which is empty if there is none.
    const Value::Reals& list(const QString& name) const;
    /// Adds the values of `other`, which replace values with the same names.
    void add(const Xml3dValues& other);
};

/// The files of an XML3D scene, each read once. A missing file or element adds a loss.
class Xml3dFiles {
public:
    explicit Xml3dFiles(ImportLosses& losses) : m_losses(losses) {}

    /// Throws FileError.
    const MarkupElement& page(const QString& file);
    /// Follows an attribute like "#id" or "file#id". The result has no element if the attribute is empty or leads
    /// nowhere.
    Xml3dPlace follow(const Xml3dPlace& from, const QString& attribute);
    /// Returns an element's material, which XML3D 4 calls its shader.
    Xml3dPlace materialOf(const Xml3dPlace& place);
    /// Returns the file that a reference names, or an empty string if the file is not on this computer.
    static QString localFile(const Xml3dPlace& from, const QString& reference);
    Xml3dValues valuesOf(const Xml3dPlace& place);
    /// Returns an element's matrix, from its `transform` attribute or its CSS.
    glm::dmat4 matrixOf(const Xml3dPlace& place);
    const QStringList& filesRead() const { return m_filesRead; }

private:
    QByteArray read(const QString& file);
    void noteIds(const MarkupElement& element, const QString& file);
    void gather(const Xml3dPlace& place, Xml3dValues& values, std::set<const MarkupElement*>& seen);
    const Xml3dValues& jsonValues(const QString& file);

    ImportLosses& m_losses;
    std::map<QString, MarkupElement> m_pages;
    std::map<QString, Xml3dValues> m_jsonValues;
    std::map<std::pair<QString, QString>, const MarkupElement*> m_ids; ///< By file and id.
    QStringList m_filesRead;
};

/// Returns all the numbers in a text. "true" and "false" count as 1 and 0.
Value::Reals numbersIn(QString text);

} // namespace patina

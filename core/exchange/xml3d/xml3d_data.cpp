#include "core/exchange/xml3d/xml3d_data.h"

#include "core/base/files.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/geometry/transforms.h"
#include "core/scene/problem.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <QUrl>

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

namespace patina {
namespace {

/// Returns nothing for an unknown function.
std::optional<glm::dmat4> cssMatrix(const QString& function, QString arguments)
{
    const double toRadians = arguments.contains("deg")    ? glm::radians(1.0)
                             : arguments.contains("turn") ? glm::radians(360.0)
                                                          : 1;
    Value::Reals n = numbersIn(arguments.remove(QRegularExpression("px|deg|rad|turn")));
    const bool scales = function.startsWith("scale");
    const std::size_t given = n.size();
    n.resize(16, scales ? 1 : 0);
    const qsizetype axis = QString("xyz").indexOf(function.back());
    glm::dvec3 vector(n[0], scales && given == 1 ? n[0] : n[1], n[2]);
    if (axis >= 0 && !function.startsWith("matrix")) {
        vector = glm::dvec3(scales ? 1 : 0);
        vector[static_cast<int>(axis)] = function.startsWith("rotate") ? 1 : n[0];
    }
    if (function.startsWith("rotate"))
        return rotationMatrix({function == "rotate" ? glm::dvec3(0, 0, 1) : vector, n[given > 3 ? 3 : 0] * toRadians});
    if (function.startsWith("translate"))
        return glm::translate(glm::dmat4(1), vector);
    if (scales)
        return glm::scale(glm::dmat4(1), vector);
    return function == "matrix3d" ? std::optional(glm::make_mat4(n.data())) : std::nullopt;
}

} // namespace

Value::Reals numbersIn(QString text)
{
    Value::Reals numbers;
    for (const QString& word : text.replace(',', ' ').simplified().split(' ', Qt::SkipEmptyParts))
        numbers.push_back(word == "true" ? 1 : shortestFloat(word.toDouble()));
    return numbers;
}

Value::Reals Xml3dValues::get(const QString& name, Value::Reals otherwise) const
{
    if (const auto found = numbers.find(name); found != numbers.end() && found->second.size() >= otherwise.size())
        std::copy_n(found->second.begin(), otherwise.size(), otherwise.begin());
    return otherwise;
}

const Value::Reals& Xml3dValues::list(const QString& name) const
{
    static const Value::Reals none;
    const auto found = numbers.find(name);
    return found == numbers.end() ? none : found->second;
}

void Xml3dValues::add(const Xml3dValues& other)
{
    for (const auto& [name, list] : other.numbers)
        numbers[name] = list;
    for (const auto& [name, texture] : other.textures)
        textures[name] = texture;
}

QByteArray Xml3dFiles::read(const QString& file)
{
    m_filesRead << file;
    return readBytes(file);
}

const MarkupElement& Xml3dFiles::page(const QString& file)
{
    if (!m_pages.contains(file))
        noteIds(m_pages.emplace(file, parseMarkup(read(file), file, m_losses)).first->second, file);
    return m_pages.at(file);
}

void Xml3dFiles::noteIds(const MarkupElement& element, const QString& file)
{
    if (const QString id = element.attribute("id"); !id.isEmpty())
        m_ids.try_emplace({file, id}, &element);
    for (const MarkupElement& child : element.children)
        noteIds(child, file);
}

QString Xml3dFiles::localFile(const Xml3dPlace& from, const QString& reference)
{
    return QUrl::fromLocalFile(from.file).resolved(QUrl(reference)).toLocalFile();
}

Xml3dPlace Xml3dFiles::follow(const Xml3dPlace& from, const QString& attribute)
{
    const QString reference = from.element->attribute(attribute);
    if (reference.isEmpty())
        return {};
    try {
        const QString file = localFile(from, reference);
        if (file.isEmpty())
            throw FileError(reference, {}, trMessage("it is not on this computer"));
        page(file);
        if (const auto found = m_ids.find({file, reference.section('#', 1)}); found != m_ids.end())
            return {found->second, file};
        m_losses.insert(trMessage("\"%1\" refers to an element that does not exist", reference));
    } catch (const FileError& error) {
        m_losses.insert(trMessage("\"%1\" cannot be read: %2", reference, error.what()));
    }
    return {};
}

Xml3dPlace Xml3dFiles::materialOf(const Xml3dPlace& place)
{
    return follow(place, place.element->attribute("material").isEmpty() ? "shader" : "material");
}

Xml3dValues Xml3dFiles::valuesOf(const Xml3dPlace& place)
{
    Xml3dValues values;
    std::set<const MarkupElement*> seen;
    gather(place, values, seen);
    return values;
}

void Xml3dFiles::gather(const Xml3dPlace& place, Xml3dValues& values, std::set<const MarkupElement*>& seen)
{
    if (!place.element || !seen.insert(place.element).second || seen.size() > limits::depth)
        return;
    if (!place.element->attribute("compute").isEmpty() || !place.element->attribute("filter").isEmpty())
        m_losses.insert(trMessage("Xflow is not run, so data is imported without its compute and filter steps"));
    if (const QString source = place.element->attribute("src"); !source.isEmpty() && !source.contains('#'))
        values.add(jsonValues(localFile(place, source)));
    else
        gather(follow(place, "src"), values, seen);
    for (const MarkupElement& child : place.element->children) {
        if (child.name == "data")
            gather({&child, place.file}, values, seen);
    }
    // An element's own values override the values of the data inside it.
    std::set<QString> keyed;
    for (const MarkupElement& child : place.element->children) {
        const QString name = child.attribute("name");
        if (child.attributes.contains("key") && !keyed.insert(name).second)
            m_losses.insert(trMessage("only the first value of an animated sequence is imported"));
        else if (child.name == "texture")
            values.textures[name] = {&child, place.file};
        else if (child.name != "data" && !name.isEmpty())
            values.numbers[name] = numbersIn(child.text);
    }
}

const Xml3dValues& Xml3dFiles::jsonValues(const QString& file)
{
    const auto [entry, isNew] = m_jsonValues.try_emplace(file);
    Xml3dValues& values = entry->second;
    if (!isNew)
        return values;
    try {
        const QJsonObject data = QJsonDocument::fromJson(read(file)).object().value("data").toObject();
        if (data.isEmpty())
            throw FileError(file, {}, trMessage("meshes must be in XML3D's own JSON or XML format"));
        for (const QString& name : data.keys()) {
            Value::Reals& numbers = values.numbers[name];
            const QJsonArray list = data[name]["seq"][0]["value"].toArray();
            for (const auto& number : list)
                numbers.push_back(shortestFloat(number.toDouble()));
        }
    } catch (const FileError& error) {
        m_losses.insert(file.isEmpty() ? trMessage("data on the network cannot be read: %1", error.what())
                                       : trMessage("%1 cannot be read: %2", file.section('/', -1), error.what()));
    }
    return values;
}

glm::dmat4 Xml3dFiles::matrixOf(const Xml3dPlace& place)
{
    glm::dmat4 matrix(1);
    const QString css = place.element->style("transform");
    static const QRegularExpression calls(R"((\w+)\(([^)]*)\))");
    for (const QRegularExpressionMatch& call : calls.globalMatch(css)) {
        if (const auto step = cssMatrix(call.captured(1).toLower(), call.captured(2)))
            matrix *= *step;
        else
            m_losses.insert(trMessage("the CSS transform %1 is not imported", call.captured(1)));
    }
    const Xml3dPlace named = css.isEmpty() ? follow(place, "transform") : Xml3dPlace();
    const MarkupElement* given = named.element;
    if (!given)
        return matrix;
    if (given->name != "transform") {
        const Value::Reals numbers = valuesOf(named).list("transform");
        if (numbers.size() == 16)
            return glm::make_mat4(numbers.data());
        m_losses.insert(trMessage("a transform is not imported, because its data has no matrix"));
    }
    const NodePtr transform = Node::make("Transform");
    for (const std::string name : {"translation", "rotation", "scale", "center", "scaleOrientation"}) {
        const Field& field = *transform->fieldNamed(name);
        if (Value::Reals numbers = numbersIn(given->attribute(QString::fromStdString(name).toLower()));
            numbers.size() == field.defaultValue.size())
            transform->set(field, Value(std::move(numbers)));
    }
    return localMatrix(*transform);
}

} // namespace patina

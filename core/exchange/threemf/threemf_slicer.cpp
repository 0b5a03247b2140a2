#include "core/exchange/threemf/threemf_slicer.h"

#include "core/base/file_error.h"
#include "core/base/files.h"
#include "core/base/hash.h"
#include "core/base/text.h"
#include "core/base/translation.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace patina {
namespace {

using Filaments = std::vector<std::optional<glm::vec3>>;

pugi::xml_attribute settingOf(pugi::xml_node owner, const char* key)
{
    return owner.find_child_by_attribute("metadata", "key", key).attribute("value");
}

std::string_view unprintedKindOf(pugi::xml_node part)
{
    switch (hashOf(part.attribute("subtype").as_string(settingOf(part, "volume_type").value()))) {
    case hashOf("modifier_part"):
    case hashOf("ParameterModifier"): return "modifiers";
    case hashOf("negative_part"):
    case hashOf("NegativeVolume"): return "negative parts";
    case hashOf("support_blocker"):
    case hashOf("SupportBlocker"): return "support blockers";
    case hashOf("support_enforcer"):
    case hashOf("SupportEnforcer"): return "support enforcers";
    // Early versions of PrusaSlicer know only this mark.
    default: return settingOf(part, "modifier").as_bool() ? "modifiers" : "";
    }
}

/// Filament 0 means that the part inherits its parent's filament.
SlicerPart slicerPartOf(pugi::xml_node element, int inherited)
{
    const int own = settingOf(element, "extruder").as_int();
    return {plainText(settingOf(element, "name").value()), own > 0 ? own : inherited, unprintedKindOf(element)};
}

Filaments bambuFilaments(const QByteArray& text)
{
    const QJsonDocument settings = QJsonDocument::fromJson(text.mid(std::max<qsizetype>(text.indexOf('{'), 0)));
    if (!settings.isObject())
        throw FileError({}, {}, trMessage("Metadata/project_settings.config is not JSON"));
    Filaments colors;
    for (const QJsonValue color : settings["filament_colour"].toArray())
        colors.emplace_back(threeMfColor(color.toString().toStdString()));
    return colors;
}

/// Reads lines such as `; extruder_colour = "";#FF8000`. An extruder's colour overrides its filament's.
Filaments prusaFilaments(const QByteArray& text)
{
    Filaments colors;
    for (const std::string_view key : {"; filament_colour =", "; extruder_colour ="}) {
        for (const std::string_view line : lines(viewOf(text))) {
            if (!line.starts_with(key))
                continue;
            const std::vector<std::string_view> values = split(line.substr(key.size()), ";");
            colors.resize(std::max(colors.size(), values.size()));
            for (std::size_t i = 0; i < values.size(); ++i) {
                if (const std::optional<glm::vec4> color = threeMfColor(replaced(values[i], "\"", "")))
                    colors[i] = *color;
            }
        }
    }
    return colors;
}

} // namespace

SlicerProject::SlicerProject(ThreeMfPackage& package, ImportLosses& losses)
{
    const auto ifThere = [&](const std::string& part, const auto& read) {
        try {
            if (package.has(part))
                read(part);
        } catch (const FileError& error) {
            losses.insert(trMessage("the slicer's settings are left out: %1", error.what()));
        }
    };
    for (const char* part : {"/Metadata/Slic3r_PE_model.config", "/Metadata/model_settings.config"})
        ifThere(part, [&](const std::string& name) { readObjects(package.xml(name)); });
    ifThere("/Metadata/Slic3r_PE.config",
            [&](const std::string& name) { m_filaments = prusaFilaments(package.read(name)); });
    ifThere("/Metadata/project_settings.config",
            [&](const std::string& name) { m_filaments = bambuFilaments(package.read(name)); });
}

void SlicerProject::readObjects(pugi::xml_node config)
{
    for (const pugi::xml_node element : config.children("object")) {
        SlicerObject object{slicerPartOf(element, 1)};
        for (const pugi::xml_node child : element.children()) {
            SlicerPart part = slicerPartOf(child, object.whole.filament);
            if (child.attribute("lastid")) {
                part.firstTriangle = child.attribute("firstid").as_ullong();
                part.lastTriangle = child.attribute("lastid").as_ullong();
                object.runs.push_back(std::move(part));
            } else if (std::string_view(child.name()) == "part") {
                object.components[child.attribute("id").value()].push_back(std::move(part));
            }
        }
        std::ranges::sort(object.runs, {}, &SlicerPart::firstTriangle);
        m_objects[element.attribute("id").value()] = std::move(object);
    }
}

const SlicerObject* SlicerProject::objectWith(const std::string& id) const
{
    const auto found = m_objects.find(id);
    return found == m_objects.end() ? nullptr : &found->second;
}

std::optional<glm::vec3> SlicerProject::colorOf(int filament) const
{
    return filament > 0 && filament <= std::ssize(m_filaments) ? m_filaments[filament - 1] : std::nullopt;
}

} // namespace patina

#include "core/exchange/mesh/mtl_reader.h"

#include "core/base/files.h"
#include "core/base/translation.h"
#include "core/exchange/shared/word_reader.h"
#include "core/x3d/shared/text_file.h"

#include <QFileInfo>

#include <numbers>

namespace patina {
namespace {

using Role = ClassicMaterial::Role;

/// Returns the role of a map's key, which must be in lower case.
std::optional<Role> roleOf(std::string_view key)
{
    switch (hashOf(key)) {
    case hashOf("map_kd"): return Role::Color;
    case hashOf("map_d"):
    case hashOf("map_opacity"): return Role::Opacity;
    case hashOf("norm"):
    case hashOf("map_norm"):
    case hashOf("map_kn"): return Role::Normal;
    case hashOf("bump"):
    case hashOf("map_bump"): return Role::Bump;
    case hashOf("map_ks"): return Role::Specular;
    case hashOf("map_ns"): return Role::Shininess;
    case hashOf("map_ke"): return Role::Emissive;
    case hashOf("map_ka"): return Role::Ambient;
    case hashOf("map_ao"): return Role::Occlusion;
    case hashOf("map_pr"): return Role::Roughness;
    case hashOf("map_pm"): return Role::Metallic;
    case hashOf("map_ps"): return Role::Sheen;
    default: return std::nullopt;
    }
}

/// Reads up to three numbers.
glm::dvec3 numbersIn(WordReader& words, glm::dvec3 otherwise)
{
    for (int i = 0; i < 3; ++i)
        otherwise[i] = words.number().value_or(otherwise[i]);
    return otherwise;
}

class MtlReader {
public:
    MtlReader(const QString& path, const ImportedImages& images, ImportLosses& losses)
        : m_file(path), m_images(images), m_losses(losses)
    {
    }

    std::map<std::string, ClassicMaterial> read(std::string_view text)
    {
        Entry* entry = nullptr;
        int number = 0;
        for (WordReader lines(text); !lines.rest().empty();) {
            WordReader words(lines.line());
            ++number;
            const std::string_view given = words.word();
            const std::string key = QByteArray(given.data(), std::ssize(given)).toLower().toStdString();
            if (key == "newmtl")
                entry = &(m_entries[std::string(trimmed(words.rest()))] = {{plainText(words.rest())}});
            else if (const auto role = roleOf(key); role && entry)
                readMap(words, *role, entry->material);
            else if (!key.empty() && !key.starts_with('#') && !(entry && readValue(key, words, *entry)) &&
                     m_reported.insert(key).second && m_reported.size() < 10)
                m_losses.insert(trMessage("%1, line %2: \"%3\" is not imported", m_file.fileName(), number,
                                          plainText(given.substr(0, 40))));
        }
        std::map<std::string, ClassicMaterial> materials;
        for (auto& [name, read] : m_entries) {
            if (!read.hasHighlight)
                read.material.specular = glm::dvec3(0);
            materials[name] = std::move(read.material);
        }
        return materials;
    }

private:
    struct Entry {
        ClassicMaterial material;
        bool hasOpacity = false; ///< The entry has a `d`, which overrides `Tr`.
        bool hasHighlight = true;
    };

    /// Returns false for a key that X3D cannot hold, or a value that is not a number.
    static bool readValue(std::string_view key, WordReader& words, Entry& entry)
    {
        const std::optional<double> first = words.number();
        if (!first)
            return false;
        const double number = *first;
        const glm::dvec3 color(number, glm::dvec2(numbersIn(words, glm::dvec3(number))));
        // A colour with a word that is not a number would come out as the wrong colour.
        if (const std::string_view next = words.word(); key.starts_with('k') && !next.empty() && isDigit(next.front()))
            return false;
        ClassicMaterial& material = entry.material;
        switch (hashOf(key)) {
        case hashOf("kd"): material.diffuse = color; break;
        case hashOf("ks"): material.specular = color; break;
        case hashOf("ke"): material.emissive = color; break;
        case hashOf("ka"):
            // Exporters write black or white where they know nothing of ambient light.
            if (const double share = (color.r + color.g + color.b) / 3; share > 0 && share < 1)
                material.ambient = share;
            break;
        case hashOf("ns"): material.exponent = number; break;
        case hashOf("d"):
            material.opacity = number;
            entry.hasOpacity = true;
            break;
        case hashOf("tr"): material.opacity = entry.hasOpacity ? material.opacity : 1 - number; break;
        case hashOf("tf"): return color == glm::dvec3(1) || color == glm::dvec3(0);
        case hashOf("illum"): entry.hasHighlight = number > 1; break;
        case hashOf("pr"): material.roughness = number; break;
        case hashOf("pm"): material.metallic = number; break;
        case hashOf("ni"): material.layerValues.emplace_back(Id("indexOfRefraction"), number > 1 ? number : 1.5); break;
        case hashOf("ps"): material.layerValues.emplace_back(Id("sheenColor"), number); break;
        case hashOf("pc"): material.layerValues.emplace_back(Id("clearcoat"), number); break;
        case hashOf("pcr"): material.layerValues.emplace_back(Id("clearcoatRoughness"), number); break;
        case hashOf("aniso"): material.layerValues.emplace_back(Id("anisotropyStrength"), number); break;
        // The angle is in whole turns, and runs in the opposite direction to X_ITE's.
        case hashOf("anisor"):
            material.layerValues.emplace_back(Id("anisotropyRotation"), -2 * std::numbers::pi * number);
            break;
        default: return false;
        }
        return true;
    }

    void readMap(WordReader& words, Role role, ClassicMaterial& material)
    {
        ClassicMaterial::Map map;
        for (WordReader next = words; readOption(next, map);)
            words = next;
        // The rest is the name, which may have spaces.
        std::string_view name = trimmed(words.rest());
        if (name.size() > 2 && name.front() == '"' && name.back() == '"')
            name = name.substr(1, name.size() - 2);
        if (name.empty() || name == ".")
            return;
        map.url = m_images.urlOf(name, m_file.absolutePath());
        material.maps[role] = std::move(map);
    }

    /// Returns false if the next word is not an option.
    bool readOption(WordReader& words, ClassicMaterial::Map& map)
    {
        const std::string_view option = words.word();
        bool isCarried = true;
        glm::dmat3& transform = map.mapping.transform;
        switch (hashOf(option)) {
        case hashOf("-o"): transform[2] = {glm::dvec2(numbersIn(words, glm::dvec3(0))), 1}; break;
        case hashOf("-s"): {
            const glm::dvec3 scale = numbersIn(words, glm::dvec3(1));
            transform[0].x = scale.x;
            transform[1].y = scale.y;
            break;
        }
        case hashOf("-bm"): map.strength = words.number().value_or(1); break;
        case hashOf("-clamp"):
            map.sampler.boundaryS = map.sampler.boundaryT = words.word() == "on" ? "CLAMP_TO_EDGE" : "REPEAT";
            break;
        case hashOf("-imfchan"): {
            const std::size_t channel = std::string_view("rgbm").find(words.word());
            map.channel = channel == std::string_view::npos ? ImageChannel::brightness : static_cast<int>(channel);
            break;
        }
        case hashOf("-mm"): isCarried = numbersIn(words, {0, 1, 0}) == glm::dvec3(0, 1, 0); break;
        case hashOf("-t"):
        case hashOf("-boost"): isCarried = numbersIn(words, glm::dvec3(0)) == glm::dvec3(0); break;
        case hashOf("-blendu"):
        case hashOf("-blendv"): isCarried = words.word() == "on"; break;
        case hashOf("-cc"):
        case hashOf("-colorspace"):
        case hashOf("-texres"):
        case hashOf("-type"): isCarried = words.word() == "off"; break;
        default: return false;
        }
        if (!isCarried)
            m_losses.insert(trMessage("the map option %1 is not imported", option));
        return true;
    }

    QFileInfo m_file;
    const ImportedImages& m_images;
    ImportLosses& m_losses;
    std::map<std::string, Entry> m_entries;
    std::set<std::string> m_reported;
};

} // namespace

std::map<std::string, ClassicMaterial> readMtl(const QString& path, const ImportedImages& images, ImportLosses& losses)
{
    return MtlReader(path, images, losses).read(decodeText(readBytes(path), path)->text());
}

} // namespace patina

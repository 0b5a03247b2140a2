#include "core/exchange/mesh/ply_file.h"

#include "core/base/files.h"
#include "core/base/translation.h"
#include "core/exchange/shared/mapped_file.h"
#include "core/exchange/shared/word_reader.h"

#include <QtEndian>

namespace patina {
namespace {

using Type = PlyProperty::Type;

enum class PlyEncoding : std::uint8_t { Text, LittleEndian, BigEndian };

std::optional<Type> typeNamed(std::string_view name)
{
    // Each of the two sets of names is in the order of Type.
    constexpr std::array<std::string_view, 16> names{"char",  "uchar",  "short",   "ushort", "int",   "uint",
                                                     "float", "double", "int8",    "uint8",  "int16", "uint16",
                                                     "int32", "uint32", "float32", "float64"};
    const auto* found = std::ranges::find(names, name);
    return found == names.end() ? std::nullopt : std::optional(static_cast<Type>((found - names.begin()) % 8));
}

class PlyNumbers {
public:
    PlyNumbers(std::string_view body, PlyEncoding encoding) : m_words(body), m_encoding(encoding) {}

    std::string_view rest() const { return m_words.rest(); }

    /// Returns nothing at the end of the data, or at a word that is not a number.
    std::optional<double> take(Type type)
    {
        if (m_encoding == PlyEncoding::Text)
            return m_words.number();
        switch (type) {
        case Type::Int8: return takeBinary<qint8>();
        case Type::Uint8: return takeBinary<quint8>();
        case Type::Int16: return takeBinary<qint16>();
        case Type::Uint16: return takeBinary<quint16>();
        case Type::Int32: return takeBinary<qint32>();
        case Type::Uint32: return takeBinary<quint32>();
        case Type::Float32: return takeBinary<float>();
        case Type::Float64: break;
        }
        return takeBinary<double>();
    }

    /// Returns false if the entry is incomplete. In a text file, each entry has its own line.
    bool takeEntry(PlyElement& element)
    {
        for (PlyProperty& property : element.properties) {
            // Some programs declare a list after the last number, and never write it.
            const bool isLeftOut = m_encoding == PlyEncoding::Text && property.lengthType &&
                                   &property != element.properties.data() &&
                                   trimmed(WordReader(rest()).line()).empty() && !rest().empty();
            const double length = isLeftOut ? 0 : property.lengthType ? take(*property.lengthType).value_or(-1) : 1;
            if (std::isnan(length) || length < 0 || length > static_cast<double>(rest().size()))
                return false;
            for (auto left = static_cast<std::size_t>(length); left > 0; --left) {
                const std::optional<double> number = take(property.type);
                if (!number)
                    return false;
                property.values.push_back(*number);
            }
            if (property.lengthType)
                property.starts.push_back(property.values.size());
        }
        if (m_encoding == PlyEncoding::Text) {
            const std::string_view more = m_words.line();
            if (!m_firstSurplus && !more.empty() && WordReader(more).number())
                m_firstSurplus = more.data();
        }
        return true;
    }

    /// Returns the first place where a line has more numbers than the header declares, or null if there is none.
    const char* firstSurplus() const { return m_firstSurplus; }

private:
    template <typename T> std::optional<double> takeBinary()
    {
        const std::string_view bytes = rest();
        m_words = WordReader(bytes.substr(std::min(sizeof(T), bytes.size())));
        if (bytes.size() < sizeof(T))
            return std::nullopt;
        return m_encoding == PlyEncoding::BigEndian ? qFromBigEndian<T>(bytes.data())
                                                    : qFromLittleEndian<T>(bytes.data());
    }

    WordReader m_words;
    PlyEncoding m_encoding;
    const char* m_firstSurplus = nullptr;
};

/// Leaves `lines` at the body. The elements' counts are those that the header promises.
PlyEncoding readHeader(WordReader& lines, PlyFile& file, ImportedModel& model)
{
    const QString& path = model.path;
    if (!equalIgnoringCase(trimmed(replaced(lines.line(), "\xEF\xBB\xBF", "")), "ply"))
        throw FileError(path, {1, 1}, trMessage("this is not a PLY file: it does not start with \"ply\""));
    PlyEncoding encoding = PlyEncoding::Text;
    for (int line = 2; !lines.rest().empty(); ++line) {
        WordReader words(lines.line());
        const std::string_view key = words.word();
        if (key == "end_header")
            return encoding;
        const std::string_view first = words.word();
        if (key == "format" && first != "ascii") {
            encoding = first == "binary_big_endian" ? PlyEncoding::BigEndian : PlyEncoding::LittleEndian;
        } else if (key == "comment" && equalIgnoringCase(first, "TextureFile")) {
            file.textures.emplace_back(trimmed(words.rest()));
        } else if (key == "element") {
            const double count = words.number().value_or(-1);
            if (std::isnan(count) || count < 0 || count > 1e15)
                throw FileError(path, {line, 1}, trMessage("an element needs a name and a count"));
            file.elements.push_back({plainText(first), static_cast<std::size_t>(count)});
        } else if (key == "property") {
            const bool isList = first == "list";
            const std::optional<Type> lengthType = isList ? typeNamed(words.word()) : std::nullopt;
            const std::optional<Type> type = typeNamed(isList ? words.word() : first);
            if (!type || isList != lengthType.has_value() || file.elements.empty())
                throw FileError(path, {line, 1}, trMessage("a property needs a known type, and an element before it"));
            file.elements.back().properties.push_back({plainText(words.word()), *type, lengthType});
        } else if (!key.empty() && key != "format" && key != "comment" && key != "obj_info" && model.losses.empty()) {
            model.losses.insert(trMessage("line %1 of the header is not understood, and is skipped", line));
        }
    }
    throw FileError(path, {}, trMessage("the file is cut short: it has no \"end_header\""));
}

} // namespace

PlyFile readPly(ImportedModel& model, const Progress& proceeds)
{
    constexpr std::size_t entriesPerReport = 1 << 16;
    const MappedFile mapped(model.path);
    const std::string_view text = viewOf(mapped.bytes());
    WordReader lines(text);
    PlyFile file;
    const PlyEncoding encoding = readHeader(lines, file, model);
    PlyNumbers numbers(lines.rest(), encoding);
    const auto lineAt = [&](const char* place) { return 1 + std::count(text.data(), place, '\n'); };
    bool isBroken = false;
    for (PlyElement& element : file.elements) {
        const std::size_t promised = std::exchange(element.count, 0);
        if (isBroken || element.properties.empty())
            continue;
        // The header's counts are not trusted further than the file's size.
        const std::size_t expected = std::min(promised, numbers.rest().size() / element.properties.size());
        for (PlyProperty& property : element.properties) {
            property.values.reserve(property.lengthType ? 3 * expected : expected);
            property.starts.reserve(property.lengthType ? expected + 1 : 1);
        }
        while (element.count < promised && numbers.takeEntry(element)) {
            if (++element.count % entriesPerReport == 0)
                reportProgress(proceeds,
                               1 - static_cast<double>(numbers.rest().size()) / static_cast<double>(text.size()));
        }
        isBroken = element.count < promised;
        if (!isBroken)
            continue;
        const bool isCut = encoding != PlyEncoding::Text || trimmed(numbers.rest()).size() < 2;
        model.losses.insert(
            isCut ? trMessage("the file is cut short: only %1 of its %2 entries of \"%3\" are there", element.count,
                              promised, element.name)
                  : trMessage("line %1 cannot be read: only %2 of the file's %3 entries of \"%4\" are there",
                              lineAt(numbers.rest().data()), element.count, promised, element.name));
    }
    if (numbers.firstSurplus())
        model.losses.insert(
            trMessage("line %1 has more numbers than the header declares; the extra numbers are left out",
                      lineAt(numbers.firstSurplus())));
    // Programs end a file with white space, zeros or DOS's end-of-file character.
    const std::size_t more = numbers.rest().find_first_not_of(std::string_view(" \t\r\n\x1A\0", 6));
    if (!isBroken && more != std::string_view::npos)
        model.losses.insert(
            encoding == PlyEncoding::Text
                ? trMessage("the file has more data than its header declares; everything from line %1 on is left out",
                            lineAt(&numbers.rest()[more]))
                : trMessage("the file has more data than its header declares; the last %1 bytes are left out",
                            numbers.rest().size()));
    return file;
}

} // namespace patina

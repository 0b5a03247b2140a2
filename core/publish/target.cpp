#include "core/publish/publisher.h"

#include "core/base/translation.h"
#include "core/schema/value_parser.h"

#include <QRegularExpression>

namespace patina {
namespace {

struct Ending {
    Viewer viewer;
    const char* suffix;
    Target::File file;
};

/// A suffix stands for the first viewer that has it, and a viewer for its first suffix.
constexpr std::array<Ending, 12> endings{{{Viewer::Xite, "html", Target::File::Page},
                                          {Viewer::Xite, "htm", Target::File::Page},
                                          {Viewer::X3dom, "html", Target::File::Page},
                                          {Viewer::X3dom, "htm", Target::File::Page},
                                          {Viewer::Castle, "x3d", Target::File::Plain},
                                          {Viewer::Castle, "x3dz", Target::File::Gzipped},
                                          {Viewer::Xite, "x3d", Target::File::Plain},
                                          {Viewer::Xite, "x3dz", Target::File::Gzipped},
                                          {Viewer::Vrml97, "wrl", Target::File::Plain},
                                          {Viewer::Vrml97, "wrz", Target::File::Gzipped},
                                          {Viewer::Gltf, "glb", Target::File::Plain},
                                          {Viewer::Gltf, "gltf", Target::File::JsonGltf}}};

} // namespace

Target Target::of(const QString& path, std::optional<Viewer> viewer)
{
    QStringList allowed;
    for (const Ending& ending : endings) {
        if (ending.viewer != viewer.value_or(ending.viewer))
            continue;
        const QString suffix = QString('.') + ending.suffix;
        if (path.endsWith(suffix, Qt::CaseInsensitive))
            return {ending.viewer, ending.file};
        if (!allowed.contains(suffix) && suffix != ".htm")
            allowed << suffix;
    }
    const QString last = allowed.takeLast();
    const QString list = allowed.isEmpty() ? last : tr("%1 or %2").arg(allowed.join(", "), last);
    throw FileError(path, {},
                    viewer ? trMessage("the name of a copy for %1 must end in %2", nameOf(*viewer), list)
                           : trMessage("the name must end in %1", list));
}

QString usualSuffixFor(Viewer viewer)
{
    return std::ranges::find(endings, viewer, &Ending::viewer)->suffix;
}

QString sizeText(qint64 bytes)
{
    const auto count = static_cast<double>(bytes);
    return bytes < 1000      ? tr("%1 bytes").arg(bytes)
           : bytes < 999'500 ? tr("%L1 kB").arg(count / 1e3, 0, 'f', 0)
                             : tr("%L1 MB").arg(count / 1e6, 0, 'f', bytes < 9'995'000 ? 2 : 1);
}

std::vector<Publication::Shares::Part> Publication::Shares::parts() const
{
    std::vector<Part> all{{0, images, tr("%1 of images")},
                          {1, shapes, tr("%1 of shapes")},
                          {2, viewer, tr("%1 for the viewer")},
                          {3, page, tr("%1 for the poster and the buttons")}};
    std::erase_if(all, [](const Part& part) { return part.bytes <= 0; });
    std::ranges::stable_sort(all, std::greater(), &Part::bytes);
    for (Part& part : all)
        part.text = part.text.arg(sizeText(part.bytes));
    return all;
}

QString Publication::Shares::text() const
{
    QStringList texts;
    for (const Part& part : parts())
        texts << part.text;
    return texts.join(", ");
}

std::optional<qint64> parseSize(const QString& text)
{
    static const QRegularExpression size(R"(^\s*(\d+(?:[.,]\d{1,2})?|\d+\.\d+)\s*([kmg]?)b?\s*$)",
                                         QRegularExpression::CaseInsensitiveOption);
    const QRegularExpressionMatch match = size.match(text);
    const double number = parseReal(match.captured(1).replace(',', '.').toStdString()).value_or(0);
    const double bytes =
        number *
        std::pow(1000.0, match.captured(2).isEmpty() ? 0 : 1 + QString("kmg").indexOf(match.captured(2).toLower()));
    return bytes >= 1 && bytes < 1e15 ? std::optional(std::llround(bytes)) : std::nullopt;
}

} // namespace patina

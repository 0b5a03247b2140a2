#include "command_line.h"
#include "commands.h"

#include "check/checker.h"

#include <QCoreApplication>

namespace patina {

int runConvert(Arguments arguments)
{
    const QCoreApplication application(arguments.count, arguments.values);
    const CommandLine line(
        "convert IN OUT [--x3d-version V]",
        "Writes a scene in the encoding that OUT's extension names: .x3d, .x3dv, .x3dj, .json or .wrl,\n"
        "or gzipped, .x3dz, .x3dvz, .x3djz, .wrz or any of them with .gz.",
        {{"x3d-version", "The version to write: 3.0, 3.1, 3.2, 3.3 or 4.0.", "V"}});
    if (line.showedHelp())
        return 0;
    if (line.positional().size() != 2)
        throw UsageError("convert needs a file to read and one to write");
    const QString asked = line.value("x3d-version");
    const auto version = Version::parse((asked.contains('.') ? asked : asked + ".0").toStdString());
    if (line.has("x3d-version") && !(version && ((*version >= x3d30 && *version <= x3d33) || *version == x3d40)))
        throw UsageError("--x3d-version must be 3.0, 3.1, 3.2, 3.3 or 4.0");

    const auto document = line.open(line.positional()[0]);
    report(checkDocument(*document));
    writeDocument(*document, line.positional()[1], version);
    return 0;
}

} // namespace patina

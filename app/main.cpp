#include "app/command_line.h"
#include "app/commands.h"
#include "core/base/translation.h"
#include "core/platform/process.h"

#include <QCoreApplication>
#include <QLoggingCategory>

#include <iostream>
#include <map>

namespace {

constexpr const char* overview =
    QT_TRANSLATE_NOOP("patina", R"(Patina edits how X3D scenes look: materials, textures, light, sky and fog.

Usage:
  patina [FILE...] [--charset NAME]    Open the editor.
  patina render FILE... -o OUT         Draw scenes to pictures or videos.
  patina validate FILE...              List the problems of scenes.
  patina convert IN OUT                Write a scene in another encoding or version.
  patina set FILE NAME.field=VALUE...  Change fields of named nodes.
  patina bake IN OUT                   Store shadows and occlusion in a scene.
  patina sky IN OUT                    Give a scene a computed sky, or change it.
  patina publish IN OUT                Write a small copy for one viewer.
  patina --help | --version

"patina COMMAND --help" lists a command's options.
)");

int dispatch(int count, char** values)
{
    using namespace patina;
    const std::string_view first = count > 1 ? values[1] : "";
    if (first == "--help" || first == "-h" || first == "--version") {
        std::cout << (first == "--version" ? "patina " PATINA_VERSION "\n" : trMessage(overview));
        return 0;
    }
    const std::map<std::string_view, int (*)(Arguments)> commands{
        {"render", runRender}, {"validate", runValidate}, {"convert", runConvert}, {"set", runSet},
        {"bake", runBake},     {"sky", runSky},           {"publish", runPublish}};
    const auto command = commands.find(first);
    if (command == commands.end())
        return runEditor({count, values});
    values[1] = values[0];
    return command->second({--count, values + 1});
}

} // namespace

int main(int count, char** values)
{
    patina::preferUtf8ToNoLocale();
    QCoreApplication::setOrganizationName("patina");
    QCoreApplication::setApplicationName("patina");
    QCoreApplication::setApplicationVersion(PATINA_VERSION);
    // libpng's remarks on colour profiles are no problem of the scene's.
    QLoggingCategory::setFilterRules("qt.gui.imageio=false\nqt.gui.icc=false");
    patina::surviveFileSizeLimit();
    try {
        return dispatch(count, values);
    } catch (const patina::FileError& error) {
        patina::report(patina::problemOf(error));
    } catch (const patina::UsageError& error) {
        std::cerr << "patina: error: " << error.what() << '\n' << patina::trMessage("Try \"patina --help\".") << '\n';
    } catch (const std::bad_alloc&) {
        std::cerr << "patina: error: " << patina::trMessage("out of memory") << '\n';
    } catch (const std::exception& error) {
        std::cerr << "patina: error: " << error.what() << '\n';
    }
    return patina::exitFailure;
}

#include "core/platform/shared_library.h"

#include <QLibrary>
#include <QString>

namespace patina {

LibraryFunction findLibraryFunction(const char* library, int version, const char* function)
{
#ifdef Q_OS_WIN
    // Windows has the version in the file's name.
    return QLibrary::resolve(QString("%1-%2").arg(library).arg(version), function);
#else
    return QLibrary::resolve(library, version, function);
#endif
}

} // namespace patina

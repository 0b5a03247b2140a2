#pragma once

#include "core/base/text.h"

#include <QCoreApplication>

#include <initializer_list>

namespace patina {

/// Translates text outside a QObject, which has its own tr(). `count` fills in %n.
inline QString tr(const char* text, const char* disambiguation = nullptr, int count = -1)
{
    return QCoreApplication::translate("patina", text, disambiguation, count);
}

inline QString toQt(std::string_view utf8)
{
    return QString::fromUtf8(utf8.data(), std::ssize(utf8));
}

/// Replaces %1 to %9 in one pass, so a percent sign in an argument is left alone.
std::string fillPlaceholders(std::string_view pattern, std::initializer_list<std::string> arguments);

/// Calls tr() for a message that is held as UTF-8, such as an error or a problem, and fills in %1, %2 and so on.
/// An argument may be a QString, or anything that concat() takes.
template <typename... Arguments> std::string trMessage(const char* text, const Arguments&... arguments)
{
    [[maybe_unused]] const auto toUtf8 = []<typename Argument>(const Argument& argument) {
        if constexpr (std::is_same_v<Argument, QString>)
            return argument.toStdString();
        else
            return concat(argument);
    };
    return fillPlaceholders(tr(text).toStdString(), {toUtf8(arguments)...});
}

} // namespace patina

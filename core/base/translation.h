#pragma once

#include <QCoreApplication>

#include <string_view>

namespace patina {

/// Marks text for the window outside a QObject, which has its own tr(). `count` fills in %n.
inline QString tr(const char* text, const char* disambiguation = nullptr, int count = -1)
{
    return QCoreApplication::translate("patina", text, disambiguation, count);
}

inline QString toQt(std::string_view utf8)
{
    return QString::fromUtf8(utf8.data(), std::ssize(utf8));
}

} // namespace patina

#pragma once

#include <QByteArray>

#include <string_view>

namespace patina {

// How the content of each format starts. The format registry lists these.

bool isXmlText(std::string_view text);
bool isClassicText(std::string_view text);
bool isJsonText(std::string_view text);
bool isVrml97Text(std::string_view text);

bool isBinaryX3d(const QByteArray& content);
bool isGlb(const QByteArray& content);
bool isGltfJson(const QByteArray& content);
bool isPly(const QByteArray& content);
/// The content must be whole, because a binary STL has no mark but its size.
bool isBinaryStl(const QByteArray& content);
/// VRML 1.0 or Open Inventor, which may be gzipped or in UTF-16.
bool isVrml1(const QByteArray& content);
/// The content must be whole, because the element may be anywhere in a page.
bool holdsXml3d(const QByteArray& content);

} // namespace patina

#include "core/assets/file_kind.h"

#include "core/assets/tga_image.h"
#include "core/base/translation.h"
#include "core/formats/file_format.h"
#include "core/formats/signatures.h"
#include "core/scene/problem.h"
#include "core/x3d/classic/classic_reader.h"
#include "core/x3d/shared/text_file.h"

#include <QMimeDatabase>
#include <QRegularExpression>

#include <algorithm>
#include <array>

namespace patina {

namespace {

bool startsWithAny(const QByteArray& content, std::initializer_list<const char*> marks)
{
    return std::ranges::any_of(marks, [&](const char* mark) { return content.startsWith(mark); });
}

/// The start of a text, which may be gzipped or in any charset. Empty if the content is no text.
std::string startOfText(const QByteArray& content)
{
    constexpr std::size_t searchedLength = 1 << 20;
    try {
        return std::string(decodeText(content, {})->text().substr(0, searchedLength));
    } catch (const FileError&) {
        return {};
    }
}

bool textMatches(const QByteArray& content, const char* pattern)
{
    return QRegularExpression(pattern).match(QString::fromStdString(startOfText(content))).hasMatch();
}

bool isImage(const QByteArray& content)
{
    const QString type = QMimeDatabase().mimeTypeForData(content).name();
    // The MIME database lacks NRRD volumes, KTX 2, Radiance and most TGA.
    return type.startsWith("image/") || type == "application/dicom" ||
           startsWithAny(content, {"NRRD0", "\xABKTX ", "#?RADIANCE", "#?RGBE"}) || isTga(content);
}

/// Sound and movies share their containers.
bool isRecording(const QByteArray& content)
{
    const QMimeType type = QMimeDatabase().mimeTypeForData(content);
    const QStringList containers{"application/ogg", "application/x-matroska", "application/vnd.ms-asf"};
    // A playlist is text that names other files.
    return !type.inherits("text/plain") && (type.name().startsWith("audio/") || type.name().startsWith("video/") ||
                                            containers.contains(type.name()) || content.mid(4, 4) == "ftyp");
}

/// Browsers also take glTF, PLY, STL and OBJ in an Inline.
bool isScene(const QByteArray& content)
{
    // A file of settings may look like glTF's JSON, so the pattern below judges that more strictly.
    const FileFormat* format = isGltfJson(content) ? nullptr : formatOfContent(content);
    return (format && format->loadsInInline) || startsWithNode(startOfText(content)) ||
           textMatches(
               content,
               R"re(\A\s*(?:(?i:#X3D|#VRML|#Inventor)|(?=<)[\s\S]*?<(?i:X3D)[\s>]|\{[\s\S]*?"(?:X3D|bufferViews)"\s*:|(?:EXTERN)?PROTO\s+[^\s[]+\s*\[|PROFILE\s+(?:Core|Interchange|CADInterchange|MedicalInterchange|Interactive|MPEG4Interactive|Immersive|Full)\b|solid\b.*\s+facet\s)|(?m:^v(?:\s+[-+.\deE]+){3}))re");
}

} // namespace

std::string kindName(FileKind kind)
{
    constexpr std::array names{QT_TRANSLATE_NOOP("patina", "an image"),
                               QT_TRANSLATE_NOOP("patina", "a sound"),
                               QT_TRANSLATE_NOOP("patina", "a movie"),
                               QT_TRANSLATE_NOOP("patina", "a scene"),
                               QT_TRANSLATE_NOOP("patina", "a shader"),
                               QT_TRANSLATE_NOOP("patina", "a script"),
                               QT_TRANSLATE_NOOP("patina", "an image, sound, movie or scene"),
                               QT_TRANSLATE_NOOP("patina", "a link")};
    return trMessage(names.at(static_cast<std::size_t>(kind)));
}

bool isOfKind(const QByteArray& content, FileKind kind)
{
    switch (kind) {
    case FileKind::Image: return isImage(content);
    case FileKind::Sound: return isRecording(content);
    case FileKind::Movie: return isRecording(content) || isImage(content);
    case FileKind::Scene: return isScene(content);
    case FileKind::Shader:
        return textMatches(
            content,
            R"(\b(?:void|float[234]?|[ib]?vec[234]|mat[234])\s+\w+\s*\([^()]*\)[^;{}()]*\{|(?m:^\s*(?:uniform|varying|attribute|precision)\s+\w+\s+[^;\n]+;))");
    case FileKind::Script:
        return content.startsWith("\xCA\xFE\xBA\xBE") ||
               textMatches(content, R"(\bfunction\b\s*[\w$]*\s*\([^()]*\)\s*[{/]|\A\s*(?:ecma|java|vrml)script:)");
    case FileKind::Media: return isImage(content) || isRecording(content) || isScene(content);
    case FileKind::Link: break;
    }
    return false;
}

} // namespace patina

#include "core/formats/file_format.h"

#include "core/base/translation.h"
#include "core/formats/signatures.h"
#include "core/x3d/html/page.h"

#include <QFileInfo>

#include <algorithm>
#include <vector>

namespace patina {
namespace {

std::vector<FileFormat> makeFormats()
{
    using Reader = FormatReader;
    using Writer = FormatWriter;
    const QStringList otherModels =
        QString("3d ac ac3d acc amf ase ask assbin b3d blend bsp bvh cob csm dxf enff hmp ifc ifczip iqm irr irrmesh "
                "lwo lws lxo md2 md3 md5anim md5camera md5mesh mdc mdl mesh mot ms3d ndo nff off ogex pk3 pmx prj q3o "
                "q3s raw scn sib smd step stp ter uc vta x xgl zae zgl")
            .split(' ');
    return {
        {.name = "XML",
         .label = QT_TRANSLATE_NOOP("patina", "X3D, XML"),
         .suffixes = {"x3d"},
         .gzipSuffixes = {"x3dz"},
         .encoding = Encoding::Xml,
         .loadsInInline = true,
         .startsText = isXmlText},
        {.name = "ClassicVRML",
         .label = QT_TRANSLATE_NOOP("patina", "X3D, ClassicVRML"),
         .suffixes = {"x3dv"},
         .gzipSuffixes = {"x3dvz"},
         .encoding = Encoding::Classic,
         .loadsInInline = true,
         .startsText = isClassicText},
        {.name = "JSON",
         .label = QT_TRANSLATE_NOOP("patina", "X3D, JSON"),
         .suffixes = {"x3dj", "json"},
         .gzipSuffixes = {"x3djz"},
         .encoding = Encoding::Json,
         .loadsInInline = true,
         .startsText = isJsonText},
        {.name = "VRML97",
         .label = "VRML97",
         .suffixes = {"wrl", "vrml"},
         .gzipSuffixes = {"wrz"},
         .encoding = Encoding::Vrml97,
         .loadsInInline = true,
         .startsText = isVrml97Text},
        {.name = "HTML",
         .label = QT_TRANSLATE_NOOP("patina", "Web page"),
         .suffixes = {"html", "htm", "xhtml"},
         .encoding = Encoding::Page,
         .startsText = startsAsPage},

        {.name = "GLB",
         .label = QT_TRANSLATE_NOOP("patina", "glTF, binary"),
         .suffixes = {"glb"},
         .reader = Reader::Gltf,
         .writer = Writer::Glb,
         .loadsInInline = true,
         .hasSignature = isGlb},
        {.name = "glTF",
         .label = "glTF",
         .suffixes = {"gltf"},
         .reader = Reader::Gltf,
         .writer = Writer::Gltf,
         .loadsInInline = true,
         .hasSeparateData = true,
         .hasSignature = isGltfJson},
        {.name = "VRM", .suffixes = {"vrm"}, .reader = Reader::Gltf},
        {.name = "OBJ",
         .label = "OBJ",
         .suffixes = {"obj"},
         .reader = Reader::Obj,
         .writer = Writer::Obj,
         .loadsInInline = true,
         .statesUpAxis = false},
        {.name = "FBX", .suffixes = {"fbx"}, .reader = Reader::Assimp},
        {.name = "COLLADA", .suffixes = {"dae"}, .reader = Reader::Assimp},
        {.name = "3MF", .suffixes = {"3mf"}, .reader = Reader::ThreeMf, .statesUpAxis = false},
        {.name = "PLY",
         .suffixes = {"ply"},
         .reader = Reader::Ply,
         .loadsInInline = true,
         .statesUpAxis = false,
         .hasSignature = isPly},
        {.name = "3DS", .suffixes = {"3ds"}, .reader = Reader::Assimp},
        {.name = "VRML 1.0",
         .suffixes = {"iv"},
         .reader = Reader::Vrml1,
         .loadsInInline = true,
         .hasSignature = isVrml1},
        {.name = "STL",
         .label = "STL",
         .suffixes = {"stl"},
         .reader = Reader::Stl,
         .writer = Writer::Stl,
         .loadsInInline = true,
         .statesUpAxis = false,
         .hasSignature = isBinaryStl},
        {.name = "other models", .suffixes = otherModels, .reader = Reader::Assimp},
        {.name = "XML3D", .suffixes = {"html", "htm", "xhtml", "xml", "xml3d"}, .reader = Reader::Xml3d},
        {.name = "ZIP", .suffixes = {"zip", "kmz"}, .reader = Reader::Archive},

        // Patina reads no binary X3D, but copies it with a scene that names it.
        {.name = "binary X3D",
         .suffixes = {"x3db"},
         .gzipSuffixes = {"x3dbz"},
         .loadsInInline = true,
         .hasSignature = isBinaryX3d},
    };
}

template <typename Test> const FileFormat* firstFormat(Test test)
{
    const auto found = std::ranges::find_if(fileFormats(), test);
    return found == fileFormats().end() ? nullptr : &*found;
}

bool endsInGz(const QString& path)
{
    return path.endsWith(".gz", Qt::CaseInsensitive);
}

/// The readers of pages and archives do not unpack gzip.
bool mayBeGzipped(const FileFormat& format)
{
    return format.encoding != Encoding::Page && format.reader != FormatReader::Xml3d &&
           format.reader != FormatReader::Archive;
}

} // namespace

bool FileFormat::matchesName(const QString& path) const
{
    const QString suffix = suffixOfName(path);
    return (suffixes.contains(suffix) || gzipSuffixes.contains(suffix)) && (mayBeGzipped(*this) || !endsInGz(path));
}

QStringList FileFormat::patterns() const
{
    QStringList all;
    for (const QString& suffix : suffixes + gzipSuffixes)
        all << "*." + suffix;
    return all;
}

QString FileFormat::dialogFilter() const
{
    return tr(label) + " (" + patterns().join(' ') + ')';
}

std::span<const FileFormat> fileFormats()
{
    static const std::vector<FileFormat> formats = makeFormats();
    return formats;
}

const FileFormat& formatOf(Encoding encoding)
{
    return fileFormats()[static_cast<std::size_t>(encoding)];
}

QString suffixOfName(const QString& path)
{
    return QFileInfo(endsInGz(path) ? path.chopped(3) : path).suffix().toLower();
}

const FileFormat* formatOfName(const QString& path)
{
    return firstFormat([&](const FileFormat& format) { return format.matchesName(path); });
}

const FileFormat* formatOfContent(const QByteArray& content)
{
    return firstFormat([&](const FileFormat& format) { return format.hasSignature && format.hasSignature(content); });
}

const FileFormat* importFormatOf(const QString& path)
{
    const FileFormat* named = firstFormat(
        [&](const FileFormat& format) { return format.reader != FormatReader::None && format.matchesName(path); });
    if (named && named->reader == FormatReader::Archive)
        return named;
    // VRML 1.0 shares its suffix with VRML97, and XML3D shares its own with X3D's pages, so their content decides.
    QFile file(path);
    const bool isOpen = QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly);
    if (isOpen && isVrml1(file.peek(1024)))
        return firstFormat([](const FileFormat& format) { return format.reader == FormatReader::Vrml1; });
    if (named && named->reader == FormatReader::Xml3d && !(isOpen && holdsXml3d(file.readAll())))
        return nullptr;
    return named;
}

const FileFormat* exportFormatOf(const QString& path)
{
    const FileFormat* format = formatOfName(path);
    return format && format->writer != FormatWriter::None && !endsInGz(path) ? format : nullptr;
}

bool isPagePath(const QString& path)
{
    return formatOf(Encoding::Page).matchesName(path);
}

QStringList scenePatterns()
{
    QStringList all{"*.gz"};
    for (const FileFormat& format : fileFormats()) {
        if (format.encoding)
            all << format.patterns();
    }
    return all;
}

QStringList modelPatterns()
{
    QStringList all;
    for (const FileFormat& format : fileFormats()) {
        for (const QString& pattern : format.reader == FormatReader::None ? QStringList() : format.patterns()) {
            all << pattern;
            if (mayBeGzipped(format))
                all << pattern + ".gz";
        }
    }
    return all;
}

} // namespace patina

#include "app/command_line.h"

#include "app/allocator.h"
#include "core/assets/downloader.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/check/checker.h"
#include "core/exchange/model_import.h"
#include "core/exchange/saving/saving.h"
#include "core/exchange/web/linked_scene.h"
#include "core/formats/file_format.h"

#include <QCoreApplication>

#include <iostream>

namespace patina {

namespace {

/// Samples the text, and counts the samples that contain a character that opens a node, in any encoding. Compressed
/// files pass too.
bool hasManyNodes(std::string_view text)
{
    constexpr std::size_t samples = 16;
    constexpr std::size_t sampleBytes = 4096;
    std::size_t marked = 0;
    for (std::size_t i = 0; i < samples; ++i)
        marked +=
            text.substr(text.size() / samples * i, sampleBytes).find_first_of("<{") != std::string_view::npos ? 1 : 0;
    return marked > samples / 4;
}

/// Many small nodes gain from large pages. A few long lists, as in a mesh or a model, do not; and in a virtual machine
/// an unused large page is slow to get.
Scene readX3d(const QString& path, const ReadOptions& options)
{
    const QByteArray text = readBytes(path);
    if (hasManyNodes(viewOf(text)))
        preferSpeedToMemory();
    return parseScene(text, path, options);
}

Charset charsetNamed(const QString& name)
{
    if (const auto charset = Charset::named(name.toStdString()))
        return *charset;
    throw UsageError(
        tr("Patina knows no character set named \"%1\"; try a name like windows-1251, ISO-8859-2, Shift_JIS or GBK")
            .arg(name));
}

} // namespace

CommandLine::CommandLine(const QString& usage, const QString& description, const QList<QCommandLineOption>& options)
    : m_usage(usage)
{
    m_parser.setApplicationDescription(description);
    m_parser.addOptions(options);
    m_parser.addOption({"allow-network", tr("Fetch the http(s) URLs that the scene names.")});
    m_parser.addOption(
        {"charset",
         tr("The character set to use for a file that is not UTF-8 and does not declare one, such as Shift_JIS."),
         "NAME"});
    m_parser.addOption(
        {"scene", tr("The scene to read from a web page: its number, counted from 1, or its element's id."), "N"});
    m_parser.addOption({{"h", "help"}, tr("Show this help.")});
    if (!m_parser.parse(QCoreApplication::arguments()))
        throw UsageError(m_parser.errorText());
    if (has("charset"))
        m_charset = charsetNamed(value("charset"));
}

bool CommandLine::showedHelp() const
{
    if (has("help"))
        std::cout << "Usage: patina " << m_usage.toStdString() << '\n'
                  << m_parser.helpText().section('\n', 1).toStdString();
    return has("help");
}

std::optional<Version> CommandLine::version() const
{
    const QString asked = value("x3d-version");
    const auto version = Version::parse((asked.contains('.') ? asked : asked + ".0").toStdString());
    if (has("x3d-version") &&
        !(version && ((*version >= x3d30 && *version <= x3d33) || *version == x3d40 || *version == x3d41)))
        throw UsageError(tr("--x3d-version must be 3.0, 3.1, 3.2, 3.3, 4.0 or 4.1"));
    return version;
}

std::optional<std::size_t> CommandLine::sceneIndex(const QString& path) const
{
    if (!has("scene"))
        return std::nullopt;
    const std::vector<PageScene> scenes = scenesOfPage(path, m_charset);
    const auto named = std::ranges::find(scenes, value("scene").toStdString(), &PageScene::id);
    const std::size_t number =
        named != scenes.end() ? static_cast<std::size_t>(named - scenes.begin()) + 1 : value("scene").toUInt();
    if (number < 1 || number > scenes.size())
        throw FileError(path, {},
                        scenes.empty() ? trMessage("--scene needs a web page that contains scenes")
                                       : trMessage("the page has no scene \"%1\"; its scenes are numbered from 1 to %2",
                                                   value("scene"), scenes.size()));
    return number - 1;
}

std::unique_ptr<Document> CommandLine::open(const QString& given) const
{
    const std::optional<std::size_t> index = sceneIndex(given);
    const QString path = fileOfScene(given, index.value_or(0), m_charset);
    auto document = std::make_unique<Document>(
        isModelFile(path) ? importModel(path) : readX3d(path, {.charset = m_charset, .sceneIndex = index}), path);
    letInlinesNameModels(*document);
    UrlResolver& resolver = document->expansion().assets().resolver();
    // A downloaded file may name more files, and an endless chain of them has to stop somewhere.
    constexpr int maxRounds = 16;
    for (int round = 0; has("allow-network") && round < maxRounds; ++round) {
        checkDocument(*document);
        if (resolver.wanted().empty())
            break;
        for (auto& [url, download] : downloadAll(resolver.wanted()))
            resolver.addDownload(url, std::move(download));
        document->refreshIncludes();
    }
    return document;
}

void leaveToExit(std::shared_ptr<const void> object)
{
    // The list stays reachable, so a leak checker does not report it.
    static auto* const left = new std::vector<std::shared_ptr<const void>>;
    left->push_back(std::move(object));
}

void report(const Problem& problem)
{
    std::cerr << problem.line() + (problem.code == ProblemCode::GuessedCharset  ? " (see --charset)\n"
                                   : problem.code == ProblemCode::SeveralScenes ? " (see --scene)\n"
                                                                                : "\n");
}

void report(const Problems& problems)
{
    for (const Problem& problem : problems)
        report(problem);
}

QString outputPathFor(const Document& document, const QString& in, const QString& out)
{
    return isSameFile(in, out) && !isSameFile(in, document.path()) ? document.path() : out;
}

void writeDocument(Document& document, const QString& path, std::optional<Version> version)
{
    if (!document.scene().source && isSameFile(path, document.path()))
        throw FileError(path, {},
                        trMessage("Patina imports this file and does not overwrite it; give the result another name"));
    EncodedScene encoded = exportDocument(document, path, version);
    writeScene(document, path, encoded);
    for (Problem& loss : encoded.losses)
        loss.places.front().file = loss.place().file.isEmpty() ? document.path() : loss.place().file;
    report(encoded.losses);
}

} // namespace patina

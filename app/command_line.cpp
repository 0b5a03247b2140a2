#include "command_line.h"

#include "check/checker.h"
#include "edit/saving.h"
#include "exchange/model_import.h"
#include "io/downloader.h"
#include "io/storage.h"

#include <QCoreApplication>

#include <iostream>

namespace patina {

CommandLine::CommandLine(const QString& usage, const QString& description, const QList<QCommandLineOption>& options)
    : m_usage(usage)
{
    m_parser.setApplicationDescription(description);
    m_parser.addOptions(options);
    m_parser.addOption({"allow-network", "Fetch the http(s) URLs that the scene names."});
    m_parser.addOption({{"h", "help"}, "Show this help."});
    if (!m_parser.parse(QCoreApplication::arguments()))
        throw UsageError(m_parser.errorText());
}

bool CommandLine::showedHelp() const
{
    if (has("help"))
        std::cout << "Usage: patina " << m_usage.toStdString() << '\n'
                  << m_parser.helpText().section('\n', 1).toStdString();
    return has("help");
}

std::unique_ptr<Document> CommandLine::open(const QString& path) const
{
    auto document = std::make_unique<Document>(isModelFile(path) ? importModel(path) : readScene(path), path);
    UrlResolver& resolver = document->expansion().assets().resolver();
    // What is fetched may name more; an endless chain of new names has to stop somewhere.
    constexpr int mostRounds = 16;
    for (int round = 0; has("allow-network") && round < mostRounds; ++round) {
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
    // It stays reachable, so a leak checker has no complaint.
    static auto* const left = new std::vector<std::shared_ptr<const void>>;
    left->push_back(std::move(object));
}

void report(const Problem& problem)
{
    std::cerr << problem.line() + '\n';
}

void report(const Problems& problems)
{
    for (const Problem& problem : problems)
        report(problem);
}

void writeDocument(const Document& document, const QString& path, std::optional<Version> version)
{
    EncodedScene encoded = exportDocument(document, path, version);
    writeBytes(path, encoded.bytes);
    for (Problem& loss : encoded.losses)
        loss.file = loss.file.isEmpty() ? document.path() : loss.file;
    report(encoded.losses);
}

} // namespace patina

#include "app/command_line.h"
#include "app/commands.h"
#include "core/base/translation.h"

#include "core/check/checker.h"
#include "core/x3d/syntax_errors.h"

#include <QCoreApplication>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <algorithm>
#include <iostream>

namespace patina {
namespace {

QJsonObject placeAsJson(const ProblemPlace& place)
{
    QJsonObject json{{"file", place.file}, {"line", place.location.line}, {"column", place.location.column}};
    if (const NodePtr node = place.node.lock()) {
        json["node"] = QString::fromStdString(node->title());
        if (place.field)
            json["field"] = QString::fromStdString(place.field->name);
    }
    return json;
}

QJsonObject asJson(const Problem& problem)
{
    QJsonArray places;
    std::ranges::transform(problem.places, std::back_inserter(places), placeAsJson);
    QJsonObject json = places.first().toObject();
    json["severity"] = QString::fromStdString(std::string(severityName(problem.severity)));
    json["code"] = QString::fromStdString(std::string(codeName(problem.code)));
    json["message"] = QString::fromStdString(problem.text);
    json["count"] = places.size();
    json["places"] = places;
    return json;
}

} // namespace

int runValidate(Arguments arguments)
{
    const QCoreApplication application(arguments.count, arguments.values);
    const CommandLine line("validate FILE... [--json] [--strict]",
                           tr("Lists problems. Exit status 0: no errors; 1: read, with errors; 2: unreadable."),
                           {{"json", tr("Print them as JSON on standard output.")},
                            {"strict", tr("Also exit with status 2 for a syntax error that Patina recovered from.")}});
    if (line.showedHelp())
        return 0;
    if (line.positional().isEmpty())
        throw UsageError(tr("validate needs a file"));

    int status = 0;
    QJsonArray files;
    for (const QString& path : line.positional()) {
        std::unique_ptr<Document> document;
        Problems problems;
        try {
            document = line.open(path);
            problems = checkDocument(*document);
            if (line.has("strict"))
                std::ranges::move(unreportedSyntaxErrors(document->scene()), std::back_inserter(problems));
        } catch (const FileError& error) {
            problems = {problemOf(error)};
        }
        const bool hasErrors = std::ranges::count(problems, Severity::Error, &Problem::severity) > 0;
        const bool isRefused = !document || (line.has("strict") && std::ranges::any_of(problems, isSyntaxError));
        status = std::max(status, isRefused ? exitFailure : hasErrors ? 1 : 0);

        QJsonArray list;
        std::ranges::transform(problems, std::back_inserter(list), asJson);
        files.append(QJsonObject{{"file", path}, {"readable", document != nullptr}, {"problems", list}});
        if (!line.has("json"))
            report(problems);
    }
    if (line.has("json"))
        std::cout << QJsonDocument(QJsonObject{{"files", files}}).toJson().toStdString();
    return status;
}

} // namespace patina

#include "core/exchange/shared/typed_text.h"

#include "core/base/translation.h"
#include "core/exchange/shared/saving.h"

#include <algorithm>

namespace patina {
namespace {

std::shared_ptr<const SourceText> sourceInPlaceOf(const Document& document, const QByteArray& text)
{
    const Scene& scene = document.scene();
    const QString path = pathToSave(document);
    const Format format = formatFor(scene, path);
    Storage storage = scene.source && format.encoding == scene.encoding ? scene.source->storage() : Storage();
    storage.gzip = format.gzip;
    return std::make_shared<const SourceText>(text, path, storage);
}

/// The first that the old scene did not have, if the new one has more.
std::optional<Problem> newSlipOf(const Scene& typed, const Scene& old)
{
    const auto isSlip = [](const Problem& problem) {
        return problem.code == ProblemCode::SyntaxError && problem.severity == Severity::Error;
    };
    if (std::ranges::count_if(typed.readProblems, isSlip) <= std::ranges::count_if(old.readProblems, isSlip))
        return std::nullopt;
    const auto found = std::ranges::find_if(typed.readProblems, [&](const Problem& problem) {
        return isSlip(problem) && std::ranges::count(old.readProblems, problem.text, &Problem::text) == 0;
    });
    Problem slip = found != typed.readProblems.end() ? *found : *std::ranges::find_if(typed.readProblems, isSlip);
    // What follows says how the reader went on, and that reading is not used.
    slip.text.resize(std::min(slip.text.size(), slip.text.rfind("; ")));
    return slip;
}

} // namespace

Scene readInPlaceOf(const Document& document, const QByteArray& text)
{
    const Scene& old = document.scene();
    return parseScene(sourceInPlaceOf(document, text),
                      {.charset = old.chosenCharset, .sceneIndex = old.dialect.sceneIndex});
}

void takeTypedText(Document& document, const QByteArray& text)
{
    const Scene& old = document.scene();
    Scene next;
    std::optional<Problem> fault;
    try {
        next = readInPlaceOf(document, text);
        // With no picture to keep, a part of the scene is better than none.
        if (!old.fault || !old.content().children("children").empty())
            fault = newSlipOf(next, old);
    } catch (const FileError& error) {
        fault = problemOf(error);
    }
    if (fault) {
        next = old;
        next.source = sourceInPlaceOf(document, text);
        next.encoding = formatFor(old, next.source->path()).encoding;
        next.fault = std::move(fault);
    }
    next.isSourceOnDisk = old.isSourceOnDisk;
    document.replaceScene(tr("Type in the source"), std::move(next));
}

} // namespace patina

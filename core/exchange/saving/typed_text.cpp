#include "core/exchange/saving/typed_text.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/saving/saving.h"
#include "core/x3d/shared/markup_charset.h"
#include "core/x3d/shared/text_file.h"

#include <algorithm>

namespace patina {
namespace {

/// Returns the last text that could be read as the document's file, or an empty text if the file is in another
/// encoding.
std::shared_ptr<const SourceText> lastReadText(const Document& document)
{
    const Scene& scene = document.scene();
    if (!scene.source || formatFor(scene, pathToSave(document)).encoding != scene.encoding)
        return std::make_shared<const SourceText>(QByteArray(), QString(), Storage());
    const NodeSource* read = scene.root->source();
    return read && read->text->path() == scene.source->path() ? read->text : scene.source;
}

std::shared_ptr<const SourceText> sourceInPlaceOf(const Document& document, const QByteArray& text, Storage storage)
{
    const QString path = pathToSave(document);
    storage.gzip = formatFor(document.scene(), path).gzip;
    return std::make_shared<const SourceText>(text, path, storage);
}

Scene readStoredAs(const Document& document, const QByteArray& text, const Storage& storage)
{
    const Scene& old = document.scene();
    return parseScene(sourceInPlaceOf(document, text, storage),
                      {.charset = old.chosenCharset, .sceneIndex = old.dialect.sceneIndex});
}

/// Follows a change of the declared character set. Throws FileError.
Scene readTyped(const Document& document, const QByteArray& text)
{
    const auto last = lastReadText(document);
    const std::optional<Storage> storage = storageAfterEdit(*last, viewOf(text));
    if (!storage)
        throw FileError(pathToSave(document), SourceText(text, {}, {}).locate(charsetDeclarationIn(viewOf(text)).begin),
                        trMessage("Patina knows no character set named \"%1\"", declaredCharsetName(viewOf(text))));
    // If the set was only guessed, declaring a set says what the file's bytes have been all along.
    if (last->storage().isGuessed && !storage->isGuessed && storage->charset.isLegacy())
        return rereadIn(readStoredAs(document, text, last->storage()), storage->charset);
    return readStoredAs(document, text, *storage);
}

/// Returns the first syntax error that the old scene did not have, if the typed scene has more of them.
std::optional<Problem> newSyntaxError(const Scene& typed, const Scene& old)
{
    const auto isSevereSyntaxError = [](const Problem& problem) {
        return problem.code == ProblemCode::SyntaxError && problem.severity == Severity::Error;
    };
    if (std::ranges::count_if(typed.readProblems, isSevereSyntaxError) <=
        std::ranges::count_if(old.readProblems, isSevereSyntaxError))
        return std::nullopt;
    const auto found = std::ranges::find_if(typed.readProblems, [&](const Problem& problem) {
        return isSevereSyntaxError(problem) && std::ranges::count(old.readProblems, problem.text, &Problem::text) == 0;
    });
    Problem error =
        found != typed.readProblems.end() ? *found : *std::ranges::find_if(typed.readProblems, isSevereSyntaxError);
    // The text after the semicolon says how the reader recovered, but the recovered scene is not used.
    error.text.resize(std::min(error.text.size(), error.text.rfind("; ")));
    return error;
}

} // namespace

Scene readInPlaceOf(const Document& document, const QByteArray& text)
{
    return readStoredAs(document, text, lastReadText(document)->storage());
}

void takeTypedText(Document& document, const QByteArray& text)
{
    const Scene& old = document.scene();
    Scene next;
    std::optional<Problem> fault;
    try {
        next = readTyped(document, text);
        // With no picture to keep, a part of the scene is better than none.
        if (!old.fault || !old.content().children("children").empty())
            fault = newSyntaxError(next, old);
    } catch (const FileError& error) {
        fault = problemOf(error);
    }
    if (fault) {
        next = old;
        const auto last = lastReadText(document);
        next.source = sourceInPlaceOf(document, text, storageAfterEdit(*last, viewOf(text)).value_or(last->storage()));
        next.encoding = formatFor(old, next.source->path()).encoding;
        next.fault = std::move(fault);
    }
    next.isSourceOnDisk = old.isSourceOnDisk;
    document.replaceScene(tr("Type in the source"), std::move(next));
}

} // namespace patina

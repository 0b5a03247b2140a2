#include "core/x3d/xml/xml_reader.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/schema/schema.h"
#include "core/x3d/html/page.h"
#include "core/x3d/xml/element_reader.h"
#include "core/x3d/xml/well_formed.h"

#include <algorithm>

namespace patina {
namespace {

void reportTagErrors(SceneBuilder& builder, const std::vector<TagError>& faults)
{
    for (const TagError& fault : faults)
        builder.reportSyntax(fault.offset, fault.cause,
                             trMessage("Patina can read the file, but a browser refuses it"));
}

TagTree treeOf(SceneBuilder& builder, const SourceText& source)
{
    if (std::optional<TagTree> tree = readWellFormed(source))
        return std::move(*tree);
    TagSoup soup = readTagSoup(source, SoupRules::Xml);
    const std::vector<const Tag*> roots = soup.tree.roots();
    const std::string_view text = trimmedRight(source.text());
    if (roots.empty() ? !text.ends_with('>') : roots.front()->isLeftOpen)
        builder.fail(text.size() - 1, trMessage("the file ends before its XML is complete"));
    if (roots.empty())
        builder.fail(0, trMessage("the file holds no XML element"));
    if (soup.faults.empty())
        soup.faults.push_back({roots.front()->whole.begin, trMessage("the XML is not well formed")});
    reportTagErrors(builder, soup.faults);
    return std::move(soup.tree);
}

} // namespace

NodePtr readXml(SceneBuilder& builder, const SourceText& source)
{
    const TagTree tree = treeOf(builder, source);
    const Tag& root = *tree.roots().front();
    const TypePtr type = Schema::get().findIgnoringCase(tree.localNameOf(root));
    if (!type || !(type->is("X3D") || type->is("Scene") || type->is("X3DChildNode") || type->is("ProtoDeclare")))
        builder.fail(root.whole.begin,
                     trMessage("this is XML but not X3D: its root element is <%1>", tree.slice(root.name)));
    // Only X3DOM reads such a file.
    const auto isMiscasedScene = [&](const Tag& tag) {
        return tree.localNameOf(tag) != "Scene" && equalIgnoringCase(tree.localNameOf(tag), "Scene");
    };
    builder.dialect().isX3dom = tree.localNameOf(root) != type->name || std::ranges::any_of(tree.tags, isMiscasedScene);
    return type->is("X3D") ? readX3dElement(builder, tree, root) : readBareElements(builder, tree);
}

NodePtr readPage(SceneBuilder& builder, const SourceText& source, std::optional<std::size_t> sceneIndex)
{
    const Page page(source);
    const std::vector<Page::Entry>& scenes = page.scenes();
    const std::size_t index = sceneIndex.value_or(0);
    if (scenes.empty())
        builder.fail(
            0, trMessage("this page holds no X3D: it has no <x3d> or <x3d-canvas> element, unless a script makes one"));
    if (index >= scenes.size())
        builder.fail(0, trMessage("the page has no scene %1; it has only %2", index + 1, scenes.size()));
    const Page::Entry& scene = scenes[index];
    if (!scene.x3d)
        builder.fail(scene.holder->whole.begin, trMessage("the page's scene is in a separate file, %1", scene.url));
    if (!sceneIndex && scenes.size() > 1)
        builder.report(ProblemCode::SeveralScenes, Severity::Note, scene.holder->whole.begin,
                       trMessage("the page has %1 scenes, and the first one was opened", scenes.size()));
    // HTML defines how to recover from each syntax error, so a browser accepts the page too.
    if (!page.isHtml())
        reportTagErrors(builder, page.soup().faults);
    builder.dialect() = {.isHtml = page.isHtml(), .isX3dom = scene.holder == scene.x3d, .sceneIndex = index};
    return readX3dElement(builder, page.soup().tree, *scene.x3d);
}

} // namespace patina

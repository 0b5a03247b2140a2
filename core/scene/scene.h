#pragma once

#include "core/scene/node.h"
#include "core/scene/problem.h"

#include <QStringList>

#include <unordered_map>
#include <unordered_set>

namespace patina {

/// The factors of a file's UNIT statements. Nodes hold metres and radians; readers and writers convert.
struct Units {
    double angle = 1;
    double length = 1;

    Value toBase(const Field& field, const Value& written) const;
    Value toWritten(const Field& field, const Value& base) const;
};

/// How the markup of a file or a page differs from X3D's own XML. Text that is written into the file follows the same
/// style.
struct Dialect {
    bool isHtml = false; ///< A slash does not close a tag.
    bool isX3dom = false; ///< The markup follows X3DOM's conventions, such as an id for a name.
    bool hasLowerCaseTags = false;
    bool hasLowerCaseAttributes = false;
    std::string prefix = {}; ///< The tags' namespace prefix, with its colon.
    std::size_t sceneIndex = 0; ///< The scene's index in its page, counted from 0.
};

/// The content of one file.
struct Scene {
    NodePtr root; ///< The X3D statement.
    std::shared_ptr<const SourceText> source; ///< Null for a new scene.
    Encoding encoding = Encoding::Xml;
    bool isSourceOnDisk = true; ///< False for a recovered copy, whose source includes unsaved edits.
    Version versionRead;
    Units units;
    /// The character set that the user chose for this file and the files that it includes, if they declare none.
    std::optional<Charset> chosenCharset;
    Problems readProblems;
    /// The error that stops the source from being read. The source is then saved unchanged, and the nodes come from the
    /// last readable text.
    std::optional<Problem> fault;
    QStringList sideFiles; ///< The other files that an imported model was read from, such as an MTL.
    /// Routes that came before a node that they name in the source, and so need not be moved after it.
    std::unordered_set<const NodeSource*> earlyRoutes;
    Dialect dialect;
    /// The closing brackets and tags that the source lacks, by the offset at which each node or list starts.
    std::unordered_map<std::uint32_t, std::string> impliedEnds;

    /// Makes an X3D 4.0 scene with no nodes.
    static Scene empty();

    Node& content() const { return *root->child("Scene"); }
    Version version() const;
    /// X3DOM ignores a page's version, and draws about what X3D 3.3 has, so that is what the page is read as. A later
    /// version means that the scene has been saved as a file of its own.
    bool isX3domPage() const { return encoding == Encoding::Page && dialect.isX3dom && version() < x3d40; }
    /// Whether the scene has a profile and components that must be kept correct.
    bool declaresComponents() const { return version() != vrml97 && !isX3domPage(); }
    /// Returns the encoding that the scene was read in, or ClassicVRML for a VRML97 file that has been raised to X3D.
    Encoding fittingEncoding() const
    {
        return encoding == Encoding::Vrml97 && version() != vrml97 ? Encoding::Classic : encoding;
    }
};

/// Returns a copy that shares only values and source text, so it can be changed, or written on another thread.
Scene copyOf(const Scene& scene);

} // namespace patina

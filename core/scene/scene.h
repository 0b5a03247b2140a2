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

/// Where the markup of a file or a page departs from X3D's own XML. What is written into it follows suit.
struct Dialect {
    bool isHtml = false; ///< A slash does not close a tag.
    bool isX3dom = false; ///< It has X3DOM's habits, such as an id for a name.
    bool hasLowerCaseTags = false;
    bool hasLowerCaseAttributes = false;
    std::string prefix = {}; ///< Of the tags' namespace, with its colon.
    std::size_t sceneIndex = 0; ///< Among those of a page, from 0.
};

/// The content of one file.
struct Scene {
    NodePtr root; ///< The X3D statement.
    std::shared_ptr<const SourceText> source; ///< Null for a new scene.
    Encoding encoding = Encoding::Xml;
    bool isSourceOnDisk = true; ///< Not so for a recovered copy, whose source has unsaved edits in it.
    Version versionRead;
    Units units;
    /// The user's choice for this file, and for those that it includes, where they do not say what they are in.
    std::optional<Charset> chosenCharset;
    Problems readProblems;
    /// Why the source cannot be read. It is then saved as it stands, and the nodes are those of the last text that
    /// could.
    std::optional<Problem> fault;
    QStringList sideFiles; ///< What an imported model was read from besides its own file, such as an MTL.
    /// Routes that stood before a node that they name, and so need not be moved behind it.
    std::unordered_set<const NodeSource*> earlyRoutes;
    Dialect dialect;
    /// The closing marks that the source leaves out, by the offset at which each node or list starts.
    std::unordered_map<std::uint32_t, std::string> impliedEnds;

    /// X3D 4.0, with no nodes.
    static Scene empty();

    Node& content() const { return *root->child("Scene"); }
    Version version() const;
    /// X3DOM ignores a page's version, and draws about what X3D 3.3 has, so that is what the page is read as. A later
    /// version means that the scene has been saved as a file of its own.
    bool isX3domPage() const { return encoding == Encoding::Page && dialect.isX3dom && version() < x3d40; }
    /// Whether it has a profile and components to keep true.
    bool declaresComponents() const { return version() != vrml97 && !isX3domPage(); }
    /// The encoding that it came in, but ClassicVRML for a VRML97 file that has been raised to X3D.
    Encoding fittingEncoding() const
    {
        return encoding == Encoding::Vrml97 && version() != vrml97 ? Encoding::Classic : encoding;
    }
};

/// A scene that shares only values and source text with this one, and so can be changed, or written on another thread.
Scene copyOf(const Scene& scene);

} // namespace patina

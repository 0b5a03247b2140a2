#pragma once

#include "ui/workspace/fitting.h"
#include "ui/workspace/workspace.h"

#include <QMimeData>

namespace patina {

/// One material on the shelf.
struct ShelfEntry {
    QString name;
    QString about; ///< Its category, kind and finishes, which a search looks at too.
    std::shared_ptr<Document> library; ///< Null for a material of the open scene.
    Path appearance;
    QString category = {}; ///< Empty unless the material is in the built-in library.

    /// The Appearance that applyTo() would give, for the hover preview.
    NodePtr previewFor(Workspace& workspace, const std::vector<Path>& shapes) const;
    /// Applies the material to some shapes, as one undo step. Solid glass gets the thickness of the first shape. Other
    /// programs need a VRML97 file to stay VRML97, so such a file gets the nearest Phong material, and a notice offers
    /// the real one. Throws EditError.
    void applyTo(Workspace& workspace, const std::vector<Path>& shapes, const MeshPart& part = {}) const;
};

/// A material's kind and finishes, in words.
QString kindLabelOf(const Node* material);
/// Reads the built-in library.
std::vector<ShelfEntry> libraryEntries();

/// Replaces the Phong materials that stand in for built-in ones with those, where the scene can now hold them. That is
/// one undo step, and a notice says so. Throws EditError.
void restoreLibraryMaterials(Workspace& workspace);

/// A material that is being dragged from the shelf.
class DraggedMaterial : public QMimeData {
    Q_OBJECT

public:
    explicit DraggedMaterial(ShelfEntry dragged);

    const ShelfEntry entry;
};

} // namespace patina

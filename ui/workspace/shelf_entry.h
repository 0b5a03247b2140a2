#pragma once

#include "ui/workspace/fitting.h"
#include "ui/workspace/workspace.h"

#include <QMimeData>

namespace patina {

/// One material on the shelf.
struct ShelfEntry {
    QString name;
    QString about; ///< Its category, kind and finishes, which a search looks at too.
    std::shared_ptr<Document> library; ///< Null for one of the open scene.
    Path appearance;
    QString category = {}; ///< Only those of the library have one.

    /// The Appearance that applyTo() would give, to try on.
    NodePtr previewFor(Workspace& workspace, const std::vector<Path>& shapes) const;
    /// Gives it to some shapes, as one step, with solid glass as thick as the first. Other programs need a VRML97 file
    /// to stay one, so there it gives the nearest Phong material, and offers the real one. Throws EditError.
    void applyTo(Workspace& workspace, const std::vector<Path>& shapes, const MeshPart& part = {}) const;
};

/// A material that is being dragged from the shelf.
class DraggedMaterial : public QMimeData {
    Q_OBJECT

public:
    explicit DraggedMaterial(ShelfEntry dragged);

    const ShelfEntry entry;
};

} // namespace patina

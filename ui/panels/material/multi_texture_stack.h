#pragma once

#include "core/edit/edit_target.h"
#include "ui/panels/material/texture_stack.h"

namespace patina {

/// Edits the textures of a MultiTexture, each with its mode.
class MultiTextureStack : public TextureStack {
    Q_OBJECT

public:
    MultiTextureStack(Workspace& workspace, EditTarget multiTexture);

protected:
    std::vector<Value> shownValues() const final;
    void addRows(QVBoxLayout& rows) final;
    void rearrange(const QString& title, const std::vector<std::size_t>& order, const Value::Nodes& added) final;

private:
    void setMode(std::size_t index, const QString& mode);

    EditTarget m_target;
};

} // namespace patina

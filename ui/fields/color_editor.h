#pragma once

#include "ui/fields/editors.h"

#include <functional>

namespace patina {

/// Whether a node's colours are in linear light. A ColorInterpolator's are if it drives such a colour.
bool holdsLinearColors(Workspace& workspace, const Node& node);

/// One colour of a colour field, as it is shown: in sRGB.
class ColorAccess {
public:
    /// `element` says which colour of the field is meant at present. `twins` are others that change with it.
    ColorAccess(FieldBinding& binding, std::function<std::size_t()> element, std::vector<std::size_t> twins = {})
        : m_binding(&binding), m_element(std::move(element)),
          m_twins(std::make_shared<const std::vector<std::size_t>>(std::move(twins)))
    {
    }

    FieldBinding& binding() const { return *m_binding; }
    std::size_t channelCount() const { return m_binding->field().type.width(); }
    double channel(std::size_t index) const;
    QColor color() const;
    /// Sets the channels from `first` on.
    void setChannels(std::size_t first, const std::vector<double>& shown) const;
    void setRgb(const QColor& color) const { setChannels(0, {color.redF(), color.greenF(), color.blueF()}); }
    /// Sets a colour that the user has settled on, which joins the recent ones.
    void choose(const QColor& color) const;
    /// Takes a hex code with or without its mark, a colour name of the web, or three numbers from 0 to 1.
    void enterText(const QString& text) const;

private:
    FieldBinding* m_binding;
    std::function<std::size_t()> m_element;
    std::shared_ptr<const std::vector<std::size_t>> m_twins; ///< Every control of a picker has a copy of this.
};

/// A swatch that unfolds the picker, and a hex code.
Editor makeColorEditor(const ColorAccess& access);

/// Latest first.
QList<QColor> recentColors();
void rememberColor(const QColor& color);

/// The picker, with boxes for the channels, the recent colours and the eyedropper.
QWidget* makeColorPanel(const ColorAccess& access);

} // namespace patina

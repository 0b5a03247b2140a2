#pragma once

#include "ui/fields/editors.h"

#include <functional>

namespace patina {

/// Whether a node's colours are in linear light. A ColorInterpolator's are if it drives such a colour.
bool holdsLinearColors(Workspace& workspace, const Node& node);

/// Reads and writes one colour of a colour field. Channels are in sRGB, as the user sees them.
class ColorAccess {
public:
    /// `element` returns the index of the colour being edited. `twins` are the indices of other colours that change
    /// with it.
    ColorAccess(FieldBinding& binding, std::function<std::size_t()> element, std::vector<std::size_t> twins = {})
        : m_binding(&binding), m_element(std::move(element)),
          m_twins(std::make_shared<const std::vector<std::size_t>>(std::move(twins)))
    {
    }

    /// A colour that no field holds.
    struct Setting {
        std::function<glm::dvec3()> get;
        std::function<void(glm::dvec3)> set;
    };
    /// The binding must be that of some colour field. It serves for drags and refusals, and says when to look again.
    ColorAccess(FieldBinding& binding, Setting setting)
        : m_binding(&binding), m_setting(std::make_shared<const Setting>(std::move(setting)))
    {
    }

    FieldBinding& binding() const { return *m_binding; }
    std::size_t channelCount() const { return m_binding->field().type.width(); }
    double channel(std::size_t index) const;
    QColor color() const;
    /// Sets the channels from `first` on.
    void setChannels(std::size_t first, const std::vector<double>& shown) const;
    void setRgb(const QColor& color) const { setChannels(0, {color.redF(), color.greenF(), color.blueF()}); }
    /// Sets a colour that the user has finished choosing, and adds it to the recent colours.
    void choose(const QColor& color) const;
    /// Sets the colour from a hex code with or without "#", a CSS colour name, or three numbers from 0 to 1.
    void enterText(const QString& text) const;

private:
    FieldBinding* m_binding;
    std::function<std::size_t()> m_element;
    /// The list is shared, because every control of a picker copies the ColorAccess.
    std::shared_ptr<const std::vector<std::size_t>> m_twins;
    std::shared_ptr<const Setting> m_setting;
};

/// Makes a hex code box, and a swatch that unfolds the picker.
Editor makeColorEditor(const ColorAccess& access);

/// Returns the recently chosen colours, latest first.
QList<QColor> recentColors();
void rememberColor(const QColor& color);

/// Makes the picker, with boxes for the channels, the recent colours and the eyedropper.
QWidget* makeColorPanel(const ColorAccess& access);

} // namespace patina

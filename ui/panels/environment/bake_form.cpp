#include "ui/panels/environment/bake_form.h"

#include "core/edit/structure/arrange_edits.h"
#include "core/scene/bake_switch.h"
#include "ui/fields/number_box.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/workspace.h"

#include <QCheckBox>

namespace patina {

BakeForm::BakeForm(Workspace& workspace)
    : m_workspace(workspace),
      m_ground(addBox(tr("Ground shadow"), tr("A soft shadow on a transparent plane under the scene."))),
      m_occlusion(addBox(tr("Occlusion"), tr("Darkens corners and recesses. Materials and lights stay editable."))),
      m_light(addBox(tr("Full light"), tr("Stores all light, with its shadows and bounces, on the matt surfaces."))),
      m_animated(addBox(tr("Include shapes that move"), tr("Bakes animated shapes where they stand at the start."))),
      m_solidWalls(addBox(tr("Let no light through walls"),
                          tr("Without this, a closed room keeps its ambient light. If it would be dark, lights "
                             "outside it shine in too."))),
      m_under(new ChoiceBox({tr("The scene"), tr("The selection")})), m_size(new ChoiceBox({tr("Automatic")})),
      m_distance(new QLineEdit)
{
    m_ground->setAccessibleName(tr("Bake the ground shadow"));
    m_options = makeOptions();
    m_options->hide();
    QToolButton* more = foldButton(tr("More options for the bake"));
    more->setText(tr("Options"));
    more->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    connect(more, &QToolButton::toggled, m_options, &QWidget::setVisible);

    QVBoxLayout* layout = column(this, 2);
    layout->addWidget(m_ground);
    layout->addWidget(m_occlusion);
    QHBoxLayout* last = row({m_light});
    last->addStretch();
    last->addWidget(more);
    layout->addLayout(last);
    layout->addWidget(m_options);
    showSettings({.ground = true, .occlusion = true});
}

QCheckBox* BakeForm::addBox(const QString& text, const QString& toolTip)
{
    auto* box = new QCheckBox(text);
    box->setToolTip(toolTip);
    connect(box, &QCheckBox::clicked, this, [this] {
        enableWhatApplies();
        emit changed();
    });
    return box;
}

QWidget* BakeForm::makeOptions()
{
    for (int size = 256; size <= BakeSettings::greatestSize; size *= 2)
        m_size->addItem(QString::number(size), size);
    m_size->setToolTip(tr("The width and height of the baked images, in pixels."));
    m_under->setToolTip(tr("The objects whose ground shadow is baked."));
    m_distance->setPlaceholderText(tr("Automatic"));
    m_distance->setToolTip(
        tr("Objects further from a surface than this do not darken it. It is in the scene's units."));
    for (QComboBox* box : {m_under, m_size})
        connect(box, &QComboBox::activated, this, &BakeForm::changed);
    connect(m_distance, &QLineEdit::textEdited, this, &BakeForm::changed);
    auto* options = new QWidget;
    QVBoxLayout* rows = column(options, 2);
    rows->addWidget(labelledRow(tr("Shadow of"), m_under));
    rows->addWidget(labelledRow(tr("Shade distance"), m_distance));
    rows->addWidget(labelledRow(tr("Image size"), m_size));
    rows->addWidget(m_animated);
    rows->addWidget(m_solidWalls);
    return options;
}

void BakeForm::enableWhatApplies()
{
    m_under->setEnabled(m_ground->isChecked());
    m_distance->setEnabled(m_occlusion->isChecked() || m_light->isChecked());
    m_solidWalls->setEnabled(m_light->isChecked());
}

void BakeForm::showSettings(const BakeSettings& settings)
{
    m_ground->setChecked(settings.ground);
    m_occlusion->setChecked(settings.occlusion);
    m_light->setChecked(settings.light);
    m_animated->setChecked(settings.includesAnimated);
    m_solidWalls->setChecked(settings.hasSolidWalls);
    m_groundUnder = settings.groundUnder;
    m_under->setCurrentIndex(m_groundUnder.empty() ? 0 : 1);
    m_distance->setText(settings.distance ? shownNumber(*settings.distance) : QString());
    // The command line takes any size.
    if (settings.size && m_size->findData(*settings.size) < 0)
        m_size->addItem(QString::number(*settings.size), *settings.size);
    m_size->setCurrentIndex(settings.size ? m_size->findData(*settings.size) : 0);
    enableWhatApplies();
    m_shownValues = valuesOfControls();
}

QStringList BakeForm::valuesOfControls() const
{
    QStringList values{m_under->currentText(), m_size->currentText(), m_distance->text()};
    for (const QCheckBox* box : {m_ground, m_occlusion, m_light, m_animated, m_solidWalls})
        values << QString::number(box->checkState());
    return values;
}

bool BakeForm::bakesAny() const
{
    return m_ground->isChecked() || m_occlusion->isChecked() || m_light->isChecked();
}

BakeSettings BakeForm::settings() const
{
    BakeSettings settings{.ground = m_ground->isChecked(),
                          .occlusion = m_occlusion->isChecked(),
                          .light = m_light->isChecked(),
                          .includesAnimated = m_animated->isChecked(),
                          .hasSolidWalls = m_solidWalls->isChecked()};
    if (m_size->currentIndex() > 0)
        settings.size = m_size->currentData().toInt();
    if (m_distance->isEnabled() && !m_distance->text().trimmed().isEmpty()) {
        const auto distance = static_cast<float>(typedNumber(m_distance->text()).value_or(0));
        if (!(distance > 0) || !std::isfinite(distance))
            throw EditError(
                trMessage("the shade distance must be a number above 0; leave it empty to have it chosen for you"));
        settings.distance = distance;
    }
    if (!settings.ground || m_under->currentIndex() == 0)
        return settings;
    for (const Path& object : objectsOf(m_workspace.selection())) {
        // A bake's own Switch is gone after the next bake.
        const NodePtr& node = object.node();
        settings.groundUnder.push_back(isBakeSwitch(*node) ? childrenOfGroup(*node).at(originalChoice) : node);
    }
    if (settings.groundUnder.empty())
        settings.groundUnder = m_groundUnder;
    if (settings.groundUnder.empty())
        throw EditError(trMessage("select the objects whose ground shadow is to be baked"));
    return settings;
}

} // namespace patina

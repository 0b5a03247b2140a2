#include "ui/shell/preferences_dialog.h"

#include "core/x3d/scene_file.h"
#include "ui/shell/shortcut_list.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/preferences.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QTabWidget>

namespace patina {
namespace {

class GeneralPage final : public QWidget {
public:
    /// `simplify` is null where there is no viewport.
    GeneralPage(QAction& lightTheme, QAction* simplify, std::function<void()> apply) : m_apply(std::move(apply))
    {
        m_form->setContentsMargins(14, 14, 14, 14);
        ChoiceBox* theme = addBox(tr("Theme"), {tr("Dark"), tr("Light")});
        theme->setCurrentIndex(lightTheme.isChecked() ? 1 : 0);
        // Queued, as a new style remakes the list that is still handling the click.
        connect(
            theme, &QComboBox::activated, this, [&](int index) { lightTheme.setChecked(index == 1); },
            Qt::QueuedConnection);

        addChoice(tr("Interface size"), m_chosen.interfaceSize, {100, 110, 125, 150, 175, 200},
                  [](int percent) { return tr("%1%").arg(percent); });
        m_form->addRow(QString(), hintLabel(tr("A new size takes effect when Patina is restarted.")));
        addChoice(tr("Orbit"), m_chosen.orbitsFreely, {false, true}, [](bool freely) {
            return freely ? tr("Trackball: rotates freely") : tr("Turntable: the horizon stays level");
        });
        addChoice(tr("Anti-aliasing"), m_chosen.samples, {0, 4, 8},
                  [](int samples) { return samples == 0 ? tr("Off") : tr("%1 samples").arg(samples); });
        if (simplify) {
            ChoiceBox* moving =
                addBox(tr("Heavy scenes in motion"), {tr("Simplify meshes"), tr("Draw every triangle")});
            moving->setCurrentIndex(simplify->isChecked() ? 0 : 1);
            connect(moving, &QComboBox::activated, this, [simplify](int index) { simplify->setChecked(index == 0); });
        }
        const ChoiceBox* encoding = addChoice(tr("Encoding of new scenes"), m_chosen.encoding,
                                              {Encoding::Xml, Encoding::Classic, Encoding::Json, Encoding::Vrml97},
                                              [](Encoding choice) { return toQt(encodingName(choice)); });
        ChoiceBox* version = addChoice(tr("Version of new scenes"), m_chosen.version, {x3d30, x3d33, x3d40, x3d41},
                                       [](Version choice) { return toQt(choice.title()); });
        const auto follow = [this, version] { version->setEnabled(m_chosen.encoding != Encoding::Vrml97); };
        connect(encoding, &QComboBox::activated, this, follow);
        follow();
    }

private:
    ChoiceBox* addBox(const QString& label, const QStringList& choices)
    {
        auto* box = new ChoiceBox(choices);
        box->setAccessibleName(label);
        m_form->addRow(label, box);
        return box;
    }

    template <typename Choice, typename Name>
    ChoiceBox* addChoice(const QString& label, Choice& chosen, const std::vector<Choice>& choices, Name nameOf)
    {
        QStringList names;
        std::ranges::transform(choices, std::back_inserter(names), nameOf);
        ChoiceBox* box = addBox(label, names);
        box->setCurrentIndex(static_cast<int>(names.indexOf(nameOf(chosen))));
        connect(box, &QComboBox::activated, this, [this, &chosen, choices](int index) {
            chosen = choices.at(index);
            m_chosen.store();
            m_apply();
        });
        return box;
    }

    QFormLayout* m_form = new QFormLayout(this);
    Preferences m_chosen = Preferences::stored();
    std::function<void()> m_apply;
};

} // namespace

void editPreferences(QWidget* window, ActionRegistry& actions, const std::function<void()>& apply)
{
    QDialog dialog(window);
    dialog.setWindowTitle(tr("Preferences"));
    dialog.resize(520, 460);
    auto* pages = new QTabWidget;
    pages->setDocumentMode(true);
    pages->addTab(new GeneralPage(actions["view/lightTheme"], actions.list("view/simplify").value(0), apply),
                  tr("General"));
    pages->addTab(new ShortcutList(actions), tr("Shortcuts"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(&dialog);
    layout->addWidget(pages);
    layout->addWidget(buttons);
    dialog.exec();
}

} // namespace patina

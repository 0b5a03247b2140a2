#pragma once

#include "app/command_line.h"
#include "core/edit/environment/atmosphere_nodes.h"
#include "render/picking/view_survey.h"

namespace patina {

QCommandLineOption environmentOption();

/// Does what --environment asks, if it is given. Throws FileError or UsageError.
void applyEnvironmentOption(const CommandLine& line, Document& document);

/// Looks at the scene as the editor would, from its first viewpoint.
ViewSurvey surveyFromStart(Document& document);
AtmosphereParts partsAtStart(Document& document, const ViewSurvey& survey);
/// Runs an edit of the sky, and prints a note if it replaces the scene's own panorama.
void noteReplacedPanorama(Document& document, const AtmosphereParts& parts, const std::function<void()>& edit);
/// Raises the version to the one that an EnvironmentLight needs, with a note.
void raiseVersionForLight(Document& document);

/// Gives an imported model the light that the editor would give it.
void lightIfModel(Document& document);

} // namespace patina

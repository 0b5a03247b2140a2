#include "core/scene/problem_code.h"

namespace patina {

std::string_view codeName(ProblemCode code)
{
    switch (code) {
    case ProblemCode::FileError: return "file-error";
    case ProblemCode::MissingHeader: return "missing-header";
    case ProblemCode::UnknownVersion: return "unknown-version";
    case ProblemCode::GuessedCharset: return "guessed-charset";
    case ProblemCode::UnreadableValue: return "unreadable-value";
    case ProblemCode::RepeatedField: return "repeated-field";
    case ProblemCode::MisplacedNode: return "misplaced-node";
    case ProblemCode::BadUnit: return "bad-unit";
    case ProblemCode::OverLimit: return "over-limit";
    case ProblemCode::UnknownProfile: return "unknown-profile";
    case ProblemCode::MissingComponent: return "missing-component";
    case ProblemCode::NeedsVersion: return "needs-version";
    case ProblemCode::UnknownNode: return "unknown-node";
    case ProblemCode::UnknownField: return "unknown-field";
    case ProblemCode::DeprecatedNode: return "deprecated-node";
    case ProblemCode::DroppedField: return "dropped-field";
    case ProblemCode::ValueForEvent: return "value-for-event";
    case ProblemCode::InvalidValue: return "invalid-value";
    case ProblemCode::WrongChild: return "wrong-child";
    case ProblemCode::TooManyChildren: return "too-many-children";
    case ProblemCode::RepeatedName: return "repeated-name";
    case ProblemCode::UnknownName: return "unknown-name";
    case ProblemCode::EarlyUse: return "early-use";
    case ProblemCode::UseOfOtherType: return "use-of-other-type";
    case ProblemCode::RecursiveUse: return "recursive-use";
    case ProblemCode::UndeclaredPrototype: return "undeclared-prototype";
    case ProblemCode::RecursivePrototype: return "recursive-prototype";
    case ProblemCode::BadConnection: return "bad-connection";
    case ProblemCode::BadRoute: return "bad-route";
    case ProblemCode::BadImport: return "bad-import";
    case ProblemCode::NotPlayed: return "not-played";
    case ProblemCode::BadBackMaterial: return "bad-back-material";
    case ProblemCode::BackMaterialEdited: return "back-material-edited";
    case ProblemCode::UnknownMapping: return "unknown-mapping";
    case ProblemCode::UnmappedTransform: return "unmapped-transform";
    case ProblemCode::RepeatedMapping: return "repeated-mapping";
    case ProblemCode::BadPointSize: return "bad-point-size";
    case ProblemCode::BadShader: return "bad-shader";
    case ProblemCode::IgnoredLayer: return "ignored-layer";
    case ProblemCode::TooManyTextures: return "too-many-textures";
    case ProblemCode::UnlitGlass: return "unlit-glass";
    case ProblemCode::NotInPlainX3d: return "not-in-plain-x3d";
    case ProblemCode::BadGradient: return "bad-gradient";
    case ProblemCode::FogDepthsAsDistances: return "fog-depths-as-distances";
    case ProblemCode::WhiteLight: return "white-light";
    case ProblemCode::IgnoredLight: return "ignored-light";
    case ProblemCode::IgnoredField: return "ignored-field";
    case ProblemCode::IndexOutOfRange: return "index-out-of-range";
    case ProblemCode::DegenerateFace: return "degenerate-face";
    case ProblemCode::TooFewValues: return "too-few-values";
    case ProblemCode::MissingFile: return "missing-file";
    case ProblemCode::UnreadableAsset: return "unreadable-asset";
    case ProblemCode::NeedsNetwork: return "needs-network";
    case ProblemCode::LostInImport: return "lost-in-import";
    case ProblemCode::LostInExport: return "lost-in-export";
    case ProblemCode::LostInEncoding: return "lost-in-encoding";
    case ProblemCode::LostInVersion: return "lost-in-version";
    case ProblemCode::RenamedNode: return "renamed-node";
    case ProblemCode::WrongFileKind: return "wrong-file-kind";
    case ProblemCode::OutsideFile: return "outside-file";
    case ProblemCode::UnusedFile: return "unused-file";
    case ProblemCode::SyntaxError: return "syntax-error";
    case ProblemCode::OpenTag: return "open-tag";
    case ProblemCode::SeveralScenes: return "several-scenes";
    case ProblemCode::NotDrawn: return "not-drawn";
    case ProblemCode::NotInX3dom: return "not-in-x3dom";
    case ProblemCode::DiffersInX3dom: return "differs-in-x3dom";
    case ProblemCode::LightReachesNothing: return "light-reaches-nothing";
    case ProblemCode::OutOfView: return "out-of-view";
    case ProblemCode::ForeignPath: return "foreign-path";
    case ProblemCode::NoLight: return "no-light";
    case ProblemCode::OnlyPrototypes: return "only-prototypes";
    case ProblemCode::ClippedInXite: return "clipped-in-x-ite";
    case ProblemCode::DiffersInView3dscene: return "differs-in-view3dscene";
    case ProblemCode::LeftOutOfBake: return "left-out-of-bake";
    }
    return {};
}

} // namespace patina

#pragma once

#include <cstdint>
#include <string_view>

namespace patina {

/// The kind of a problem, whatever its values and its wording.
enum class ProblemCode : std::uint8_t {
    FileError,
    MissingHeader,
    UnknownVersion,
    GuessedCharset,
    UnreadableValue,
    RepeatedField,
    MisplacedNode,
    BadUnit,
    OverLimit,

    UnknownProfile,
    MissingComponent,
    NeedsVersion,
    UnknownNode,
    UnknownField,
    DeprecatedNode,
    DroppedField,
    ValueForEvent,
    InvalidValue,
    WrongChild,
    TooManyChildren,

    RepeatedName,
    UnknownName,
    EarlyUse,
    UseOfOtherType,
    RecursiveUse,
    UndeclaredPrototype,
    RecursivePrototype,
    BadConnection,
    BadRoute,
    BadImport,
    NotPlayed,

    BadBackMaterial,
    BackMaterialEdited,
    UnknownMapping,
    UnmappedTransform,
    RepeatedMapping,
    BadPointSize,
    BadShader,
    IgnoredLayer,
    TooManyTextures,
    UnlitGlass,
    NotInPlainX3d,
    BadGradient,
    FogDepthsAsDistances,
    WhiteLight,
    IgnoredLight,
    IgnoredField,
    IndexOutOfRange,
    DegenerateFace,
    TooFewValues,

    MissingFile,
    UnreadableAsset,
    NeedsNetwork,

    LostInImport,
    LostInExport,
    LostInEncoding,
    LostInVersion,
    RenamedNode,
    WrongFileKind,
    OutsideFile,
    UnusedFile,
    SyntaxError,
    OpenTag,
    SeveralScenes,
    NotDrawn,
    NotInX3dom,
    DiffersInX3dom,
    LightReachesNothing,
    OutOfView,
    ForeignPath,
    NoLight,
    OnlyPrototypes,
    ClippedInXite,
    DiffersInView3dscene,
    LeftOutOfBake,
};

/// Returns the name that `validate --json` prints. Users' scripts rely on these names, so they never change.
std::string_view codeName(ProblemCode code);

} // namespace patina

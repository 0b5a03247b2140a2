// The files of shared/ and layers/ are compiled twice: as GLSL for the viewport, and as C++ for the path tracer. This
// file starts every shader, and core/base/glsl.h is its counterpart in C++.
//
// Such a file keeps to what both languages accept. Its numbers end in F, it picks one component of a vector at a time,
// and its functions read only their arguments. Code for the viewport alone stands under #if IS_GLSL.

#define IS_GLSL 1
#define SHARED
#define CONST_REF(Type) Type
#define REF(Type) inout Type

const float PI = 3.14159265F;

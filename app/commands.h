#pragma once

namespace patina {

/// main()'s arguments, less the subcommand's own name. Qt keeps a reference to the count.
struct Arguments {
    int& count;
    char** values;
};

// Each gives the exit status, or throws: see reportFailure.

int runEditor(Arguments arguments);
int runRender(Arguments arguments);
int runValidate(Arguments arguments);
int runConvert(Arguments arguments);
int runSet(Arguments arguments);

} // namespace patina

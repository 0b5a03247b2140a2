#pragma once

namespace patina {

/// main()'s arguments, less the subcommand's own name. Qt keeps a reference to the count.
struct Arguments {
    int& count;
    char** values;
};

// Each command returns the exit status, or throws an error that main() reports.

int runEditor(Arguments arguments);
int runRender(Arguments arguments);
int runValidate(Arguments arguments);
int runConvert(Arguments arguments);
int runSet(Arguments arguments);
int runBake(Arguments arguments);
int runSky(Arguments arguments);
int runPublish(Arguments arguments);

} // namespace patina

#pragma once

#include <QTest>

namespace patina::test {

/// What QTEST_MAIN does, for a program that holds many test classes and runs one of them.
template <typename Test, typename Application> int runTest(int argc, char** argv)
{
    if constexpr (requires { Test::initMain(); })
        Test::initMain();
    const Application application(argc, argv);
    Application::setAttribute(Qt::AA_Use96Dpi);
    Test test;
    return QTest::qExec(&test, argc, argv);
}

} // namespace patina::test

/// Ends a test's file. `file` is the file's name without ".cpp", by which the generated main() calls it.
#define PATINA_TEST(file, Test, Application)                                                                           \
    int file(int argc, char** argv)                                                                                    \
    {                                                                                                                  \
        return patina::test::runTest<Test, Application>(argc, argv);                                                   \
    }

#pragma once

#include <QString>

#include <stdexcept>

namespace patina {

/// A place in a text. Both numbers count from 1, and 0 means unknown. A column counts characters.
struct Location {
    int line = 0;
    int column = 0;
};

/// An error that stops a file from being read or written.
class FileError : public std::runtime_error {
public:
    FileError(QString file, Location location, const std::string& text)
        : std::runtime_error(text), m_file(std::move(file)), m_location(location)
    {
    }

    const QString& file() const { return m_file; }
    Location location() const { return m_location; }

private:
    QString m_file;
    Location m_location;
};

/// An error that is, or may be, caused by a wrongly guessed character set.
class CharsetError : public FileError {
public:
    using FileError::FileError;
};

} // namespace patina

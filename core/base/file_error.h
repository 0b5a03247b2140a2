#pragma once

#include <QString>

#include <stdexcept>

namespace patina {

/// Both count from 1; 0 means nowhere. A column counts characters.
struct Location {
    int line = 0;
    int column = 0;
};

/// A fault that stops a file from being read or written.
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

/// The fault is, or may be, that the file's character set is only a guess.
class CharsetError : public FileError {
public:
    using FileError::FileError;
};

} // namespace patina

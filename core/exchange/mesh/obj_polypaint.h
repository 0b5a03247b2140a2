#pragma once

#include <glm/glm.hpp>

#include <string_view>
#include <vector>

namespace patina {

/// ZBrush's vertex colours. After the vertices of each object come comments that start with #MRGB, and have eight
/// hexadecimal digits for each vertex: a mask, red, green and blue.
class Polypaint {
public:
    /// Notes that a face was read after this many vertices, so later colours belong to later vertices.
    void endObject(std::size_t vertexCount) { m_objectStart = vertexCount; }
    /// Reads the digits of one such comment. Returns false if they cannot be read.
    bool read(std::string_view digits, std::size_t vertexCount);
    /// Gives the painted vertices their colours. Returns false if there are more colours than vertices.
    bool applyTo(std::vector<glm::vec4>& colors, std::size_t vertexCount) const;

private:
    /// A run of comments with no vertex between them.
    struct Block {
        std::size_t objectStart;
        std::size_t vertexCount;
        std::vector<glm::vec4> colors = {};
    };

    std::vector<Block> m_blocks;
    std::size_t m_objectStart = 0;
};

} // namespace patina

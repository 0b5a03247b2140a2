#include "core/base/pieced_bytes.h"

#include "core/base/files.h"

namespace patina {

std::vector<std::string_view> PiecedBytes::pieces() const
{
    const std::string_view own = viewOf(m_own);
    std::vector<std::string_view> pieces;
    std::size_t done = 0;
    for (const Loan& loan : m_loans) {
        pieces.insert(pieces.end(), {own.substr(done, loan.offset - done), loan.bytes});
        done = loan.offset;
    }
    pieces.push_back(own.substr(done));
    return pieces;
}

QByteArray PiecedBytes::joined() const
{
    if (m_loans.empty())
        return m_own;
    qsizetype size = m_own.size();
    for (const Loan& loan : m_loans)
        size += std::ssize(loan.bytes);
    QByteArray whole;
    whole.reserve(size);
    for (const std::string_view piece : pieces())
        whole.append(piece.data(), std::ssize(piece));
    return whole;
}

} // namespace patina

#pragma once

#include <QByteArray>

#include <memory>
#include <string_view>
#include <vector>

namespace patina {

/// Bytes in which long ranges are borrowed from another text, so that saving need not hold a large file twice.
class PiecedBytes {
public:
    struct Loan {
        std::size_t offset; ///< Where the borrowed bytes go among the owned bytes.
        std::string_view bytes;
    };

    PiecedBytes() = default;
    explicit PiecedBytes(QByteArray own) : m_own(std::move(own)) {}
    /// The loans are in order, and `lender` keeps their bytes alive.
    PiecedBytes(QByteArray own, std::vector<Loan> loans, std::shared_ptr<const void> lender)
        : m_own(std::move(own)), m_loans(std::move(loans)), m_lender(std::move(lender))
    {
    }

    std::vector<std::string_view> pieces() const;
    QByteArray joined() const;

private:
    QByteArray m_own;
    std::vector<Loan> m_loans;
    std::shared_ptr<const void> m_lender;
};

} // namespace patina

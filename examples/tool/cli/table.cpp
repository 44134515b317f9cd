#include <tool/cli/table.hpp>

#include <tool/cli/text.hpp>

#include <algorithm>

namespace tool {

std::string table(const std::vector<Row>& rows) {
    std::vector<std::size_t> widths(rows[0].size());
    std::vector<bool> numeric(widths.size(), true);
    for (const Row& row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i) {
            widths[i] = std::max(widths[i], row[i].size());
            numeric[i] = numeric[i] && (&row == rows.data() || trim(row[i], "0123456789.").empty());
        }
    }
    std::string text;
    for (const Row& row : rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            const std::string gap(widths[i] - row[i].size(), ' ');
            line.append(numeric[i] ? gap + row[i] : row[i] + gap).append("  ");
        }
        text.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
    }
    return text;
}

} // namespace tool

#include <tool/cli/utf8.hpp>

namespace tool {

Letter take_utf8(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t length = lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    char32_t code = length == 1 ? lead : lead & (0xffU >> length);
    std::size_t taken = 1;
    for (; taken < length && taken < text.size() && (text[taken] & 0xc0) == 0x80; ++taken) {
        code = code << 6 | (static_cast<unsigned char>(text[taken]) & 0x3fU);
    }
    constexpr char32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const bool in_range = lead < 0xf8 && code >= least[length] && code <= 0x10ffff && !is_surrogate(code);
    const bool valid = length == 1 ? lead < 0x80 : taken == length && in_range;
    text.remove_prefix(valid ? length : 1);
    return {valid ? code : lead, !valid};
}

void append_utf8(std::string& text, char32_t code) {
    const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>(more == 0 ? code : 0xff80U >> more | code >> (6 * more));
    for (int i = more - 1; i >= 0; --i) {
        text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3f));
    }
}

} // namespace tool

// map: draws a byte map as text, SVG or JSON.
#include <tool/commands/commands.hpp>

#include <tool/cli/describe.hpp>
#include <tool/cli/names.hpp>
#include <tool/cli/table.hpp>
#include <tool/cli/terminal.hpp>
#include <tool/render/byte_map.hpp>

#include <algorithm>

#include <fmt/format.h>

namespace tool {
namespace {

using pl::Channel;

struct Ink {
    Colour terminal;
    const char* svg;
};

Ink ink_for(Channel channel) {
    switch (channel) {
    case Channel::Cb:
    case Channel::B: return {Colour::Blue, "#a9cdf7"};
    case Channel::Cr:
    case Channel::R: return {Colour::Red, "#f7b3ad"};
    case Channel::G: return {Colour::Green, "#b2e2b4"};
    case Channel::A:
    case Channel::H: return {Colour::Magenta, "#dcc2f2"};
    case Channel::S:
    case Channel::Depth:
    case Channel::Right: return {Colour::Cyan, "#a8e3e3"};
    default: return {Colour::Yellow, "#f6e7ab"};
    }
}

constexpr std::string_view legend = "Each sample is labelled with its first pixel's x,y.";

class Drawing {
public:
    explicit Drawing(const pl::Layout& layout) : layout_(layout), map_(map_bytes(layout)) {}

    [[nodiscard]] std::string text() const {
        const bool short_labels = widest([this](const MappedByte& byte) { return label(byte, false).size(); }) <= 8;
        std::string text = fmt::format("{}\n{} A dot is padding.\n", caption(), legend);
        for (std::uint32_t i = 0; i < map_.size(); ++i) {
            text += map_.size() == 1 ? "\n" : fmt::format("\nmemory plane {}\n", i);
            text += columns(lines_of(layout_, i, map_[i], short_labels ? 16 : 10));
        }
        return text;
    }

    /// Draws the map on a white background of its own, so that it looks the same on light and dark pages.
    [[nodiscard]] std::string svg() const {
        const std::size_t cell_width = 22 + letter_width * widest([this](const MappedByte& byte) {
                                                std::size_t letters = 0;
                                                for (const Piece& piece : byte) {
                                                    letters = std::max(letters, label(piece).size());
                                                }
                                                return letters;
                                            });
        const std::size_t cell_height = 18 + line_height * widest([](const MappedByte& byte) { return byte.size(); });

        std::string body = svg_text(margin, 30, "start", caption());
        std::size_t right = margin + letter_width * std::max(caption().size(), legend.size());
        std::size_t top = 46;
        for (std::uint32_t i = 0; i < map_.size(); ++i) {
            if (map_.size() != 1) {
                body += svg_text(margin, top + 20, "start", fmt::format("memory plane {}", i));
                top += 30;
            }
            for (const MapLine& line : lines_of(layout_, i, map_[i], 16)) {
                std::size_t left = margin + 6 * letter_width;
                body += svg_text(left - letter_width, top + cell_height / 2 + 3, "end", std::to_string(line.offset));
                const auto add = [&](std::size_t width, const char* fill, const Row& labels) {
                    body += svg_cell(left, top, width, cell_height, fill, labels);
                    left += width;
                };
                if (line.bytes.empty()) {
                    add(28 * letter_width, padding_fill, {padding_label(line)});
                }
                for (const MappedByte& byte : line.bytes) {
                    add(cell_width, byte.empty() ? padding_fill : ink_for(shown_as(byte[0])).svg, labels(byte));
                }
                right = std::max(right, left);
                top += cell_height;
            }
        }
        body += svg_text(margin, top + 22, "start", legend);
        return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}")"
                           R"( role="img" font-family="monospace" font-size="13" fill="#1f2328">)"
                           "\n<title>{2}</title>\n"
                           R"(<rect x="1" y="1" width="{3}" height="{4}" rx="8" fill="#ffffff" stroke="#8c959f"/>)"
                           "\n{5}</svg>\n",
                           right + margin, top + 38, xml_text(caption()), right + margin - 2, top + 36, body);
    }

    [[nodiscard]] Json json() const {
        std::vector<Json> memory_planes;
        for (const MappedMemory& memory : map_) {
            std::vector<std::vector<Json>> bytes;
            for (const MappedByte& byte : memory) {
                std::vector<Json>& pieces = bytes.emplace_back();
                for (const Piece& piece : byte) {
                    pieces.push_back(Json::object({{"channel", name(piece.channel)},
                                                   {"x", piece.x},
                                                   {"y", piece.y},
                                                   {"bit", piece.bit},
                                                   {"bits", piece.bits},
                                                   {"sample_bit", piece.sample_bit}}));
                }
            }
            memory_planes.emplace_back(bytes);
        }
        return memory_planes;
    }

private:
    // In SVG's pixels.
    static constexpr std::size_t margin = 16;
    static constexpr std::size_t letter_width = 8;
    static constexpr std::size_t line_height = 16;
    static constexpr const char* padding_fill = "#eaedf0";

    template <class Measure>
    [[nodiscard]] std::size_t widest(Measure measure) const {
        std::size_t most = 0;
        for (const MappedMemory& memory : map_) {
            for (const MappedByte& byte : memory) {
                most = std::max(most, measure(byte));
            }
        }
        return most;
    }

    [[nodiscard]] std::string caption() const {
        return fmt::format("{} with bytesperline {}: {}", title(layout_), layout_.plane(0).stride,
                           count_of(layout_.total_size(), "byte"));
    }

    [[nodiscard]] std::string columns(const std::vector<MapLine>& lines) const {
        std::vector<std::size_t> widths;
        for (const MapLine& line : lines) {
            widths.resize(std::max(widths.size(), line.bytes.size()));
            for (std::size_t i = 0; i < line.bytes.size(); ++i) {
                widths[i] = std::max(widths[i], label(line.bytes[i], false).size());
            }
        }
        std::string text;
        for (const MapLine& line : lines) {
            text += fmt::format("{:>5}", line.offset);
            std::size_t gap = 2;
            for (std::size_t i = 0; i < line.bytes.size(); ++i) {
                text.append(gap, ' ').append(label(line.bytes[i], true));
                gap = 2 + widths[i] - label(line.bytes[i], false).size();
            }
            text += line.bytes.empty() ? fmt::format("  {}\n", paint(Colour::Grey, padding_label(line))) : "\n";
        }
        return text;
    }

    /// A Bayer sample goes by its colour.
    [[nodiscard]] Channel shown_as(const Piece& piece) const {
        return piece.channel == Channel::Raw ? layout_.format().colour_at(piece.x, piece.y) : piece.channel;
    }

    /// "Cb2,0", or "Y1,0[9:2]" for a part of a sample.
    [[nodiscard]] std::string label(const Piece& piece) const {
        const bool whole = piece.bits == layout_.format().bit_depth(piece.channel);
        return fmt::format("{}{},{}{}", name(shown_as(piece)), piece.x, piece.y,
                           whole ? "" : fmt::format("[{}:{}]", piece.sample_bit + piece.bits - 1, piece.sample_bit));
    }

    /// Bits that no sample has show as a dot each.
    [[nodiscard]] std::string label(const MappedByte& byte, bool coloured) const {
        const auto inked = [coloured](Colour colour, const std::string& text) {
            return coloured ? paint(colour, text) : text;
        };
        std::string text;
        std::uint32_t above = 8;
        for (const Piece& piece : byte) {
            text.append(text.empty() ? "" : "|").append(above - piece.bit - piece.bits, '.');
            text += inked(ink_for(shown_as(piece)).terminal, label(piece));
            above = piece.bit;
        }
        return byte.empty() ? inked(Colour::Grey, ".") : text.append(above, '.');
    }

    [[nodiscard]] Row labels(const MappedByte& byte) const {
        Row row;
        for (const Piece& piece : byte) {
            row.push_back(label(piece));
        }
        return byte.empty() ? Row{"pad"} : row;
    }

    static std::string padding_label(const MapLine& line) { return count_of(line.length, "byte") + " of padding"; }

    static std::string svg_text(std::size_t x, std::size_t y, const char* anchor, std::string_view text) {
        return fmt::format("<text x=\"{}\" y=\"{}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor, xml_text(text));
    }

    static std::string svg_cell(std::size_t left, std::size_t top, std::size_t width, std::size_t height,
                                const char* fill, const Row& labels) {
        std::string cell = fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"4\" fill=\"{}\"/>\n",
                                       left, top, width - 3, height - 3, fill);
        std::size_t baseline = top + (height - line_height * labels.size()) / 2 + 11;
        for (const std::string& text : labels) {
            cell += svg_text(left + width / 2 - 1, baseline, "middle", text);
            baseline += line_height;
        }
        return cell;
    }

    pl::Layout layout_;
    std::vector<MappedMemory> map_;
};

} // namespace

Outcome run_map(const Arguments& arguments) {
    const Given given = parse_frame(arguments.operands);
    const pl::Layout layout = arguments.layout(given);
    const Drawing drawing(layout);
    const bool svg = arguments.has("--svg");
    const std::string text = svg ? drawing.svg() : drawing.text();
    return {text,
            Json::object({{"layout", json_of(layout)},
                          {"bytes", drawing.json()},
                          {"svg", svg ? text : Json()},
                          {"notes", given.notes}}),
            Status::Clean, given.notes};
}

} // namespace tool

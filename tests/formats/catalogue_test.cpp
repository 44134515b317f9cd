// The catalogue against the kernel: its codes, its helper's sizes and its documentation's bytes.
#include "data.hpp"
#include "support/catch.hpp"
#include "support/image.hpp"

#include <pixlayout/v4l2/layout_of.hpp>
#include <pixlayout/v4l2/opaque_formats.hpp>

#include <map>
#include <set>

using pl::Channel;

namespace {

/// A record of vectors.txt.
struct Vector {
    explicit Vector(const data::Record& record) {
        std::vector<data::Record> parts(1);
        for (const std::string& word : record) {
            if (word == ":") {
                parts.emplace_back();
            } else {
                parts.back().push_back(word);
            }
        }
        names = parts.at(0);
        size = {data::number(parts.at(1).at(0)), data::number(parts.at(1).at(1))};
        bytes.resize(data::number(parts.at(1).at(2)));
        std::size_t offset = 0;
        for (const std::string& word : parts.at(2)) {
            if (word[0] == '@') {
                offset = data::number(word.substr(1));
            } else {
                bytes.at(offset++) = static_cast<std::uint8_t>(data::number(word, 16));
            }
        }
        samples = parts.at(3);
    }

    /// Calls `visit(channel, x, y, value)`.
    template <class Visit>
    void for_each_sample(const pl::Format& format, Visit visit) const {
        Channel channel{};
        std::uint32_t x = 0;
        std::uint32_t y = 0;
        for (const std::string& word : samples) {
            if (word[0] < 'A' || word[0] > 'Z') {
                visit(channel, x, y, data::number(word, 16));
                x += format.subsampling(channel).width;
                continue;
            }
            const std::size_t at = word.find('@');
            channel = channel_called(format, word.substr(0, at));
            x = at == std::string::npos ? 0 : data::number(word.substr(at + 1));
            y = at == std::string::npos ? 0 : data::number(word.substr(word.find(',') + 1));
        }
    }

    static Channel channel_called(const pl::Format& format, const std::string& word) {
        for (const Channel channel : format.channels()) {
            if (name(channel) == word) {
                return channel;
            }
        }
        data::stop(std::string(format.name()) + " has no channel " + word);
    }

    data::Record names;
    pl::Size size;
    support::Bytes bytes;
    data::Record samples;
};

/// As kernel-helper-6.12.tsv has it: "640,640 307200,153600".
std::string strides_and_sizes(const pl::Layout& layout) {
    std::string strides;
    std::string sizes;
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        strides += (i == 0 ? "" : ",") + std::to_string(layout.plane(i).stride);
        sizes += (i == 0 ? " " : ",") + std::to_string(layout.memory_size(i));
    }
    return strides + sizes;
}

} // namespace

TEST_CASE("the catalogue is the kernel's formats that have a layout, under the kernel's names and codes") {
    std::set<const pl::Format*> found;
    for (const data::Record& record : data::read("fourccs.tsv")) {
        CAPTURE(record[0]);
        const pl::Format* const format = pl::find_format(record[0]);
        CHECK(pl::find_format(data::number(record[1], 16)) == format);
        CHECK((format != nullptr) == (record[2] == "layout"));
        if (format != nullptr) {
            CHECK(std::string(format->name()) == record[0]);
            CHECK(format->fourcc() == data::number(record[1], 16));
            found.insert(format);
        }
    }
    CHECK(found.size() == 178);
    CHECK(found == std::set(pl::all_formats().begin(), pl::all_formats().end()));
}

TEST_CASE("every format that a family's header declares is in the family's list, once, under its own name") {
    std::size_t declared = 0;
    for (const char* path : {PIXLAYOUT_FAMILY_HEADERS}) {
        std::ifstream header(path);
        for (std::string word, before; header >> word; before = word) {
            if (before == "constexpr" && word == "Format" && header >> word) {
                const std::string name = word.substr(0, word.find_first_of("{(="));
                INFO(name << " is declared in " << path << ", and belongs in the list at that file's end");
                CHECK(pl::find_format(name) != nullptr);
                ++declared;
            }
        }
    }
    CHECK(declared == pl::all_formats().size());
}

TEST_CASE("layout_of says why each of the kernel's other formats has no layout") {
    const auto refusal = [](std::uint32_t code) {
        return pl::v4l2::layout_of(pl::v4l2::FormatNumbers{code, 640, 480}).error();
    };
    std::size_t count = 0;
    for (const data::Record& record : data::read("fourccs.tsv")) {
        if (record[2] != "layout") {
            CAPTURE(record[0]);
            CHECK(refusal(data::number(record[1], 16)).code ==
                  (record[2] == "compressed" ? pl::ErrorCode::CompressedFormat : pl::ErrorCode::UndocumentedFormat));
            ++count;
        }
    }
    CHECK(count == 72);
    CHECK(std::string(refusal(pl::fourcc("MJPG")).message()) == "MJPG is compressed and has no pixel layout");
    CHECK(refusal(pl::fourcc("ABCD")).code == pl::ErrorCode::UnknownFormat);
}

TEST_CASE("the opaque formats are the kernel's others, and a compressed code is told from an unknown one") {
    std::set<std::string> expected;
    for (const data::Record& record : data::read("fourccs.tsv")) {
        CAPTURE(record[0]);
        const std::uint32_t code = data::number(record[1], 16);
        CHECK(pl::v4l2::is_compressed(code) == (record[2] == "compressed"));
        if (record[2] != "layout") {
            expected.insert(record[0] + " " + std::to_string(code) + " " + record[2]);
        }
    }
    std::set<std::string> listed;
    for (const auto& [name, code, compressed] : pl::v4l2::opaque_formats()) {
        listed.insert(std::string(name) + " " + std::to_string(code) + (compressed ? " compressed" : " undocumented"));
    }
    CHECK(listed == expected);
    CHECK(listed.size() == pl::v4l2::opaque_formats().size());
    STATIC_REQUIRE(!pl::v4l2::is_compressed(pl::fourcc("ABCD")));
}

TEST_CASE("sizes are those of the kernel's helper, apart from the listed differences") {
    std::map<std::string, std::string> differences;
    for (const data::Record& record : data::read("kernel-helper-differences.txt")) {
        differences[record[0] + " " + record[1] + "x" + record[2]] = record[3] + " " + record[4];
    }
    for (const data::Record& record : data::read("kernel-helper-6.12.tsv")) {
        const std::string request = record[0] + " " + record[1] + "x" + record[2];
        CAPTURE(request);
        std::string expected = record[3] + " " + record[4];
        if (const auto difference = differences.extract(request)) {
            CHECK(difference.mapped() != expected);
            expected = difference.mapped();
        }
        const pl::Size size{data::number(record[1]), data::number(record[2])};
        const auto layout = pl::make_layout(data::format(record[0]), size, {.stride_rule = pl::StrideRule::PerPlane});
        CHECK(strides_and_sizes(layout.value()) == expected);
    }
    CHECK(differences.empty());
}

TEST_CASE("every format reads and writes the bytes that its specification gives") {
    std::set<std::string> covered;
    for (const data::Record& record : data::read("vectors.txt")) {
        const Vector vector(record);
        for (const std::string& name : vector.names) {
            CAPTURE(name);
            covered.insert(name);
            support::Image written(data::format(name), vector.size);
            support::Image given = written;
            REQUIRE(given.layout.total_size() == vector.bytes.size());
            std::size_t next = 0;
            for (support::Bytes& plane : given.memory) {
                for (std::uint8_t& byte : plane) {
                    byte = vector.bytes[next++];
                }
            }
            std::set<Channel> channels;
            vector.for_each_sample(data::format(name), [&](Channel channel, auto x, auto y, std::uint32_t value) {
                CAPTURE(channel, x, y);
                CHECK(given.view().try_get(channel, x, y).value() == value);
                CHECK(written.view().try_set(channel, x, y, value).has_value());
                channels.insert(channel);
            });
            CHECK(written.memory == given.memory);
            CHECK(channels.size() == given.layout.format().channels().size());
        }
    }
    CHECK(covered.size() == pl::all_formats().size());
}

TEST_CASE("a Bayer format's name spells its top left colours, and no other format has a mosaic") {
    std::size_t mosaics = 0;
    for (const pl::Format* format : pl::all_formats()) {
        std::string name(format->name());
        CAPTURE(name);
        std::string colours;
        for (std::uint32_t i = 0; i < 4; ++i) {
            colours += pl::name(format->colour_at(i % 2, i / 2));
        }
        name.erase(0, name.starts_with("IPU3_") ? 5 : 0);
        mosaics += name[0] == 'S' ? 1U : 0U;
        CHECK(colours == (name[0] == 'S' ? name.substr(1, 4) : "RawRawRawRaw"));
    }
    CHECK(mosaics == 44);
}

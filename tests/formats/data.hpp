// Reads the figures in tests/formats/data.
#pragma once

#include <pixlayout/pixlayout.hpp>

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

namespace data {

using Record = std::vector<std::string>;

[[noreturn]] inline void stop(const std::string& reason) {
    std::fprintf(stderr, "test data: %s\n", reason.c_str());
    std::exit(1);
}

/// A record is the words of a line and of the indented lines after it. # starts a comment.
inline std::vector<Record> read(const std::string& name) {
    std::ifstream file(PIXLAYOUT_TEST_DATA "/" + name);
    std::vector<Record> records;
    for (std::string line; std::getline(file, line);) {
        std::istringstream words(line.substr(0, line.find('#')));
        bool starts_record = !line.empty() && line[0] != ' ';
        for (std::string word; words >> word; starts_record = false) {
            if (starts_record || records.empty()) {
                records.emplace_back();
            }
            records.back().push_back(word);
        }
    }
    if (records.empty()) {
        stop(name + " is missing or empty");
    }
    return records;
}

inline std::uint32_t number(const std::string& word, int base = 10) {
    return static_cast<std::uint32_t>(std::stoul(word, nullptr, base));
}

inline const pixlayout::Format& format(const std::string& name) {
    const pixlayout::Format* const found = pixlayout::find_format(name);
    if (found == nullptr) {
        stop(name + " is not in the catalogue");
    }
    return *found;
}

/// The formats that peers.txt lists for `peer`.
inline std::vector<const pixlayout::Format*> formats_of(const std::string& peer) {
    std::vector<const pixlayout::Format*> formats;
    for (const Record& record : read("peers.txt")) {
        for (std::size_t i = 1; record[0] == peer && i < record.size(); ++i) {
            formats.push_back(&format(record[i]));
        }
    }
    if (formats.empty()) {
        stop("peers.txt lists nothing for " + peer);
    }
    return formats;
}

} // namespace data

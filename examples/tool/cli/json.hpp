// Writes JSON.
#pragma once

#include <tool/cli/escape.hpp>

#include <concepts>
#include <initializer_list>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace tool {

/// A JSON value, stored as its text. The default value is null.
class Json {
public:
    Json() = default;
    Json(std::string_view text) : text_(json_string(text)) {}
    Json(const std::string& text) : text_(json_string(text)) {}
    Json(const char* text) : text_(json_string(text)) {}
    Json(bool value) : text_(value ? "true" : "false") {}
    Json(double value) : text_(std::to_string(value)) {}

    template <std::integral Number>
    Json(Number value) : text_(std::to_string(value)) {}

    template <class T>
    Json(const std::optional<T>& value) : Json(value ? Json(*value) : Json()) {}

    template <class T>
    Json(const std::vector<T>& items) : text_("[") {
        for (const T& item : items) {
            append(Json(item).text_);
        }
        text_ += ']';
    }

    static Json object(std::initializer_list<std::pair<const char*, Json>> members) {
        Json json;
        json.text_ = '{';
        for (const auto& [key, value] : members) {
            json.append(json_string(key).append(": ").append(value.text_));
        }
        json.text_ += '}';
        return json;
    }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    void append(const std::string& item) { text_.append(text_.size() > 1 ? ", " : "").append(item); }

    std::string text_ = "null";
};

} // namespace tool

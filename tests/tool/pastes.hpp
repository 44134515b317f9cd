// Text for check, and what check makes of it.
#pragma once

#include "shell.hpp"

#include <tool/check/logs/buffers.hpp>
#include <tool/check/report.hpp>
#include <tool/check/text_check.hpp>

namespace test {

inline std::string single(const std::string& fourcc, const std::string& size, int bytesperline, int sizeimage,
                          const std::string& field = "None") {
    return "Format Video Capture:\n\tWidth/Height      : " + size + "\n\tPixel Format      : " + fourcc +
           "\n\tField             : " + field + "\n\tBytes per Line    : " + std::to_string(bytesperline) +
           "\n\tSize Image        : " + std::to_string(sizeimage) + "\n\tColorspace        : sRGB\n\tFlags   : \n";
}

inline std::string multi(const std::string& fourcc, const std::string& size,
                         const std::vector<std::array<int, 2>>& planes) {
    std::string text = "Format Video Capture Multiplanar:\n\tWidth/Height      : " + size +
                       "\n\tPixel Format      : " + fourcc +
                       "\n\tField             : None\n\tNumber of planes  : " + std::to_string(planes.size()) +
                       "\n\tFlags             : \n\tYCbCr/HSV Encoding: Default\n";
    for (std::size_t i = 0; i < planes.size(); ++i) {
        text += "\tPlane " + std::to_string(i) + "           :\n\t   Bytes per Line : " + std::to_string(planes[i][0]) +
                "\n\t   Size Image     : " + std::to_string(planes[i][1]) + '\n';
    }
    return text;
}

inline tool::Outcome checked(const std::string& text) {
    return tool::check_text(text);
}

/// The report as JSON, or the refusal.
inline std::string report(const std::string& text) {
    try {
        return checked(text).json.text();
    } catch (const tool::Failure& failure) {
        return std::string(failure.code).append(": ").append(failure.what());
    }
}

/// The report as a person sees it, or the refusal, followed by the exit status.
inline std::string told(const std::string& text) {
    try {
        const tool::Outcome outcome = checked(text);
        return outcome.text + "exit " + std::to_string(static_cast<int>(outcome.status));
    } catch (const tool::Failure& failure) {
        return std::string(failure.what()) + "\nexit " + std::to_string(static_cast<int>(failure.status));
    }
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

inline std::string utf16(const std::string& ascii, bool big_endian) {
    std::string text;
    for (const char letter : ascii) {
        text += big_endian ? bytes({0, letter}) : bytes({letter, 0});
    }
    return text;
}

inline const Has no_findings{R"({"ok": true, "errors": 0, "warnings": 0, "hints": 0)"};

} // namespace test

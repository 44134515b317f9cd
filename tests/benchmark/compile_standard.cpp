// The peer of the other compile_ files.
#include <string>
#include <vector>

std::vector<std::string> twice(const std::string& word) {
    return {word, word};
}

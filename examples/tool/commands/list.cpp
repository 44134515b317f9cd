// list: the formats.
#include <tool/commands/commands.hpp>

#include <tool/cli/describe.hpp>
#include <tool/cli/table.hpp>

#include <pixlayout/formats.hpp>

namespace tool {

Outcome run_list(const Arguments& /*arguments*/) {
    std::vector<Row> rows = {{"name", "fourcc", "planes", "memory planes", "channels:bits", ""}};
    std::vector<Json> formats;
    for (const pl::Format* format : pl::all_formats()) {
        rows.push_back({std::string(format->name()), pl::fourcc_text(format->fourcc()).c_str(),
                        std::to_string(format->plane_count()), std::to_string(format->memory_plane_count()),
                        depths_of(*format), traits_of(*format)});
        formats.push_back(json_of(*format));
    }
    return {table(rows), Json::object({{"formats", formats}})};
}

} // namespace tool

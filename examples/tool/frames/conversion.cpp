#include <tool/frames/conversion.hpp>

#include <pixlayout/algorithms/convert.hpp>

namespace tool {

void convert_picture(const Picture& source, const WritablePicture& target, pl::ColourEncoding encoding) {
    pl::convert(source, target, encoding).value();
}

std::string why_not_convertible(const pl::Format& from, const pl::Format& to) {
    const pl::Layout source = try_layout(from, {2, 2}).value();
    const pl::Layout target = try_layout(to, {2, 2}).value();
    const Bytes read(source.total_size());
    Bytes written(target.total_size());
    const pl::Result<void> result = pl::convert(view_in(source, read), writable_view_in(target, written), {});
    return result ? "" : std::string(result.error().message());
}

} // namespace tool

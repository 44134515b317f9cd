#include <tool/frames/conversion.hpp>

#include <pixlayout/algorithms/convert.hpp>

namespace tool {

void convert_picture(const Picture& source, const WritablePicture& target, pl::ColourEncoding encoding) {
    pl::convert(source, target, encoding).value();
}

void convert_fields(const Picture& source, const WritablePicture& target, pl::ColourEncoding encoding) {
    // In 4:2:0, it takes four rows to have a chroma row for each field. Rows that are left over share theirs.
    const pl::Rect paired = {0, 0, source.width(), source.height() / 4 * 4};
    const pl::Rect rest = {0, paired.height, source.width(), source.height() % 4};
    if (paired.height != 0) {
        for (const pl::Field field : {pl::Field::Top, pl::Field::Bottom}) {
            convert_picture(source.crop(paired)->field(field).value(), target.crop(paired)->field(field).value(),
                            encoding);
        }
    }
    if (rest.height != 0) {
        convert_picture(source.crop(rest).value(), target.crop(rest).value(), encoding);
    }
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

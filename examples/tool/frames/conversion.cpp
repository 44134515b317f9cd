#include <tool/frames/conversion.hpp>

#include <pixlayout/algorithms/convert.hpp>
#include <pixlayout/testing/conversion.hpp>

namespace tool {

namespace {

void convert_whole_fields(const Picture& source, const WritablePicture& target, pl::ColourEncoding encoding) {
    for (const pl::Field field : {pl::Field::Top, pl::Field::Bottom}) {
        convert_picture(source.field(field).value(), target.field(field).value(), encoding);
    }
}

} // namespace

void convert_picture(const Picture& source, const WritablePicture& target, pl::ColourEncoding encoding) {
    pl::convert(source, target, encoding).value();
}

void convert_fields(const Picture& source, const WritablePicture& target, pl::ColourEncoding encoding) {
    // In 4:2:0, four rows have a chroma row for each field, and so do three. A fourth lets the library split those.
    if (source.height() % 4 == 3) {
        const pl::Size taller = {source.width(), source.height() + 1};
        const pl::Rect shown = {0, 0, source.width(), source.height()};
        const pl::Layout from = try_layout(source.format(), taller).value();
        const pl::Layout to = try_layout(target.format(), taller).value();
        Bytes read(from.total_size());
        Bytes written(to.total_size());
        convert_picture(source, writable_view_in(from, read).crop(shown).value(), encoding);
        convert_whole_fields(view_in(from, read), writable_view_in(to, written), encoding);
        convert_picture(view_in(to, written).crop(shown).value(), target, encoding);
        return;
    }
    // One or two rows that are left over have only one chroma row, which they share.
    const pl::Rect paired = {0, 0, source.width(), source.height() / 4 * 4};
    const pl::Rect rest = {0, paired.height, source.width(), source.height() % 4};
    if (paired.height != 0) {
        convert_whole_fields(source.crop(paired).value(), target.crop(paired).value(), encoding);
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
    const pl::ColourEncoding any = {pl::ColourMatrix::Bt601, pl::ColourRange::Limited};
    const pl::Result<void> result = pl::convert(view_in(source, read), writable_view_in(target, written), any);
    return result ? "" : std::string(result.error().message());
}

void draw_conversion_source(const pl::Layout& layout, std::vector<Bytes>& memory, const pl::Format& target) {
    pl::testing::draw_conversion_source(layout, memory, target).value();
}

pl::testing::PatternReport verify_conversion(const pl::Layout& layout, const std::vector<Bytes>& memory,
                                             const Picture& result, pl::ColourEncoding encoding) {
    return pl::testing::verify_conversion(layout, memory, result, encoding);
}

} // namespace tool

#include <tool/check/device/pipeline.hpp>

#include <tool/cli/system.hpp>

#include <algorithm>

#include <fcntl.h>
#include <glob.h>
#include <linux/media.h>
#include <linux/v4l2-subdev.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

namespace tool {
namespace {

std::vector<std::string> paths_matching(const char* pattern) {
    glob_t found = {};
    std::vector<std::string> paths;
    if (glob(pattern, 0, nullptr, &found) == 0) {
        paths.assign(found.gl_pathv, found.gl_pathv + found.gl_pathc);
    }
    globfree(&found);
    return paths;
}

bool has_node(const media_entity_desc& entity, const struct stat& node) {
    return makedev(entity.dev.major, entity.dev.minor) == node.st_rdev;
}

std::vector<media_entity_desc> entities_of(const Descriptor& media) {
    std::vector<media_entity_desc> entities;
    auto entity = zeroed<media_entity_desc>();
    for (entity.id = MEDIA_ENT_ID_FLAG_NEXT; ioctl(media.get(), MEDIA_IOC_ENUM_ENTITIES, &entity) == 0;
         entity.id |= MEDIA_ENT_ID_FLAG_NEXT) {
        entities.push_back(entity);
    }
    return entities;
}

/// Returns the pad from which an enabled link leads from `source` to the entity `sink`.
std::optional<std::uint32_t> linked_pad(const Descriptor& media, const media_entity_desc& source, std::uint32_t sink) {
    std::vector<media_link_desc> links(source.links);
    auto request = zeroed<media_links_enum>();
    request.entity = source.id;
    request.links = links.data();
    if (ioctl(media.get(), MEDIA_IOC_ENUM_LINKS, &request) == 0) {
        for (const media_link_desc& link : links) {
            if (link.sink.entity == sink && (link.flags & MEDIA_LNK_FL_ENABLED) != 0) {
                return link.source.index;
            }
        }
    }
    return std::nullopt;
}

std::optional<v4l2_mbus_framefmt> pad_format(const media_entity_desc& entity, std::uint32_t pad) {
    for (const std::string& path : paths_matching("/dev/v4l-subdev*")) {
        if (struct stat status = {}; stat(path.c_str(), &status) == 0 && has_node(entity, status)) {
            const Descriptor subdevice(open(path.c_str(), O_RDONLY | O_CLOEXEC));
            auto asked = zeroed<v4l2_subdev_format>();
            asked.which = V4L2_SUBDEV_FORMAT_ACTIVE;
            asked.pad = pad;
            if (ioctl(subdevice.get(), VIDIOC_SUBDEV_G_FMT, &asked) == 0 && asked.format.width != 0) {
                return asked.format;
            }
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<v4l2_mbus_framefmt> carried_format(const Node& node) {
    struct stat status = {};
    if (fstat(node.descriptor(), &status) != 0 || !S_ISCHR(status.st_mode)) {
        return std::nullopt;
    }
    for (const std::string& path : paths_matching("/dev/media[0-9]*")) {
        const Descriptor media(open(path.c_str(), O_RDONLY | O_CLOEXEC));
        const std::vector<media_entity_desc> entities = entities_of(media);
        const auto own =
            std::ranges::find_if(entities, [&status](const auto& entity) { return has_node(entity, status); });
        for (std::size_t i = 0; own != entities.end() && i < entities.size(); ++i) {
            if (const std::optional<std::uint32_t> pad = linked_pad(media, entities[i], own->id)) {
                return pad_format(entities[i], *pad);
            }
        }
    }
    return std::nullopt;
}

void describe_as_carried(v4l2_format& request, const v4l2_mbus_framefmt& carried) {
    with_pix(request, [&carried](auto& pix) {
        pix.field = carried.field;
        pix.colorspace = carried.colorspace;
        pix.ycbcr_enc = static_cast<std::uint8_t>(carried.ycbcr_enc);
        pix.quantization = static_cast<std::uint8_t>(carried.quantization);
        pix.xfer_func = static_cast<std::uint8_t>(carried.xfer_func);
        if constexpr (requires { pix.priv; }) {
            pix.priv = V4L2_PIX_FMT_PRIV_MAGIC; // or the kernel would clear the last three
        }
    });
}

} // namespace tool

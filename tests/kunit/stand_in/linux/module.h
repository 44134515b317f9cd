/* Outside the kernel these say nothing. */
#pragma once

#define MODULE_DESCRIPTION(text) _Static_assert(sizeof(text) > 1, text)
#define MODULE_LICENSE MODULE_DESCRIPTION

// The whole core: every format, layouts, views and algorithms. Needs the standard library only.
#pragma once

#include <pixlayout/core.hpp>
#include <pixlayout/formats.hpp>

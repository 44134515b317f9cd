// The main header: every format, layouts, views and algorithms. It needs only the standard library.
#pragma once

#include <pixlayout/core.hpp>
#include <pixlayout/formats.hpp>

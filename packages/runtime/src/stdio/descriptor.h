/* The system's files as stream devices. Each way of opening has its own, so a program links only what it can use. */
#pragma once
#include "../stream/buffer.h"

extern const StreamDevice __read_only, __write_only, __read_write;

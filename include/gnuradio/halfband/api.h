#pragma once

#define HALFBAND_API __attribute__((visibility("default")))

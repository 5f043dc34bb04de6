// The whole C++ interface.
#pragma once

#include "duewin/instance.hpp"
#include "duewin/io.hpp"
#include "duewin/result.hpp"
#include "duewin/solve.hpp"

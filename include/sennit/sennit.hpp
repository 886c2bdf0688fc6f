// Everything that a host needs to run bytecode. Link sennit::vm.
#pragma once

#include "sennit/error.hpp"
#include "sennit/program.hpp"
#include "sennit/value.hpp"
#include "sennit/vm.hpp"

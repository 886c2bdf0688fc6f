#pragma once

#include <cerrno>
#include <system_error>

namespace sennit::cli {

[[noreturn]] inline void throw_errno(int number = errno) {
    throw std::system_error(number, std::generic_category());
}

}  // namespace sennit::cli

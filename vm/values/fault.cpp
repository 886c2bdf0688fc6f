#include "vm/values/fault.hpp"

namespace sennit::vm {

void throw_fault(ErrorKind kind, std::string_view hint, fmt::string_view format,
                 fmt::format_args arguments) {
    throw Fault{kind, fmt::vformat(format, arguments), std::string(hint)};
}

void fail_limit(std::string_view limit, std::string_view what, std::uint64_t value,
                std::string_view unit) {
    throw Fault{ErrorKind::limit, fmt::format("reached the {} limit of {} {}", what, value, unit),
                fmt::format("if the script is right, raise --max-{0} (max_{0} in a host)", limit)};
}

}  // namespace sennit::vm

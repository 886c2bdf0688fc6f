// What the sources for Windows share.
#pragma once

#include <system_error>

#include "compiler/cli/system/descriptor.hpp"
#include "compiler/imports/windows.hpp"

namespace sennit::cli {

using compiler::narrowed;
using compiler::native_path;
using compiler::share_all;
using compiler::text_from;
using compiler::widened;

// An error that other systems have too gets the code, and so the words, that it has there.
[[noreturn]] void throw_windows_error(DWORD number = GetLastError());

inline void check(BOOL succeeded) {
    if (succeeded == FALSE) throw_windows_error();
}

inline HANDLE handle_of(const Descriptor& descriptor) {
    return reinterpret_cast<HANDLE>(descriptor.handle());
}

// Such as NUL, CON or a named pipe. `native` is from native_path.
inline bool is_device(const std::wstring& native) {
    return native.starts_with(LR"(\\.\)");
}

}  // namespace sennit::cli

#include "compiler/cli/system/thread.hpp"

#include <process.h>

#include <cerrno>

#include "compiler/cli/system/windows/api.hpp"

namespace sennit::cli {
namespace {

unsigned __stdcall run_work(void* work) noexcept {
    (*static_cast<std::function<void()>*>(work))();
    return 0;
}

}  // namespace

Thread::Thread(std::function<void()> work)
    : work_(std::move(work)),
      handle_(_beginthreadex(nullptr, static_cast<unsigned>(thread_stack_size), run_work, &work_,
                             STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr)) {
    if (handle_ == 0) throw std::system_error(errno, std::generic_category());
}

Thread::~Thread() {
    WaitForSingleObject(reinterpret_cast<HANDLE>(handle_), INFINITE);
    CloseHandle(reinterpret_cast<HANDLE>(handle_));
}

}  // namespace sennit::cli

// An open file, pipe or terminal. It carries bytes as they are, and paths are UTF-8.
//
// Each header in this folder has one source in posix/ and one in windows/, and CMake picks. Unless
// it says otherwise, a function in any of them reports failure by throwing std::system_error.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace sennit::cli {

enum class Stream : std::uint8_t { input, output, error };

class Descriptor {
  public:
    Descriptor() = default;
    Descriptor(Descriptor&& other) noexcept { *this = std::move(other); }
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(handle_, other.handle_);
        std::swap(is_owned_, other.is_owned_);
        std::swap(ahead_, other.ahead_);
        return *this;
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor();

    // It is never closed, and this never fails.
    static Descriptor standard(Stream stream) noexcept;
    static Descriptor open_to_read(const std::string& path);
    // Of something that exists, which is not emptied.
    static Descriptor open_to_write(const std::string& path);
    // A new file, to write and read. If it is to take the place of the file at `model`, it is open
    // to no more people than that is.
    static Descriptor create(const std::string& path, const std::string& model = {});
    // For a path such as /dev/fd/1: the file that the process already has open there.
    static std::optional<Descriptor> named_by(const std::string& path);
    [[nodiscard]] Descriptor duplicate() const;

    // None unless it is a regular file.
    [[nodiscard]] std::optional<std::uint64_t> size() const noexcept;
    [[nodiscard]] bool is_at_start() const noexcept;
    [[nodiscard]] bool is_terminal() const noexcept;
    // Asks a terminal to obey escape sequences. False if it will not.
    [[nodiscard]] bool enable_escapes() const noexcept;

    // False if the time ran out before there were bytes to read, or the end.
    bool wait_for_input(int milliseconds);
    // Waits for some bytes, and returns how many: 0 at the end, and none if a signal came first.
    std::optional<std::size_t> read(std::span<char> room);
    // Of a regular file. It does not change where `read` and `write` go on.
    [[nodiscard]] std::size_t read_at(std::uint64_t offset, std::span<char> room) const;

    void write(std::string_view bytes) const;
    // For when there is nowhere left to report a failure.
    void try_write(std::string_view bytes) const noexcept {
        try {
            write(bytes);
        } catch (const std::exception&) {
        }
    }
    // Fails only for want of room. A file system that cannot reserve any is written to anyway.
    void reserve(std::uint64_t size) const;
    void truncate(std::uint64_t size) const;
    // Fails if written data was lost.
    void close();

    // The system's own number or handle, for the sources in this folder.
    [[nodiscard]] std::intptr_t handle() const { return handle_; }

  private:
    class ReadAhead;

    Descriptor(std::intptr_t handle, bool is_owned) : handle_(handle), is_owned_(is_owned) {}

    std::intptr_t handle_ = -1;
    bool is_owned_ = false;
    std::shared_ptr<ReadAhead> ahead_;  // Where the system cannot wait for input without reading.
};

}  // namespace sennit::cli

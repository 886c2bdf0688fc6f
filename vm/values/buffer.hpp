// A growable array that counts against the memory limit: use it wherever a script sets the size.
#pragma once

#include <algorithm>
#include <cstddef>
#include <type_traits>

#include "vm/values/heap.hpp"

namespace sennit::vm {

// Elements move by memcpy and are never destroyed, so a Value in one is not released.
template <class T>
class Buffer {
  public:
    explicit Buffer(Heap& heap) : heap_(&heap) { static_assert(std::is_trivially_copyable_v<T>); }
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;
    ~Buffer() { discard(); }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ == 0; }
    [[nodiscard]] std::size_t capacity() const { return capacity_; }
    [[nodiscard]] T* begin() const { return data_; }
    [[nodiscard]] T* end() const { return data_ + size_; }
    T& operator[](std::size_t index) const { return data_[index]; }
    [[nodiscard]] T& back() const { return data_[size_ - 1]; }

    void reserve(std::size_t wanted) {
        if (wanted > capacity_) [[unlikely]]
            grow(wanted);
    }
    void push_back(T item) {
        reserve(size_ + 1);
        data_[size_++] = item;
    }
    bool try_push_back(T item) {
        if (size_ == capacity_) return false;
        data_[size_++] = item;
        return true;
    }
    void append(const T* items, std::size_t count) {
        reserve(size_ + count);
        std::copy_n(items, count, end());
        size_ += count;
    }
    void pop_back() { --size_; }
    // New elements are value-initialised.
    void resize(std::size_t size) {
        reserve(size);
        if (size > size_) std::fill(end(), data_ + size, T{});
        size_ = size;
    }
    // Also takes in elements that the caller has written within the capacity.
    void truncate(std::size_t size) { size_ = size; }
    void clear() { size_ = 0; }
    // Both must be of one heap.
    void swap(Buffer& other) noexcept {
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
        std::swap(capacity_, other.capacity_);
    }
    // Clears, and gives the memory back.
    void discard() noexcept {
        if (data_ != nullptr) heap_->free(data_, capacity_ * sizeof(T));
        data_ = nullptr;
        size_ = capacity_ = 0;
    }

  private:
    void grow(std::size_t wanted) {
        data_ = static_cast<T*>(heap_->grow_array(data_, capacity_, wanted, sizeof(T)));
    }

    Heap* heap_;
    T* data_ = nullptr;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
};

}  // namespace sennit::vm

#include "vm/operations/prepending.hpp"

#include <algorithm>

#include "vm/operations/operations.hpp"
#include "vm/values/list.hpp"
#include "vm/values/string.hpp"

namespace sennit::vm {
namespace {

// Shorter ones are simply copied.
constexpr std::size_t fewest_items = 32;
constexpr std::size_t fewest_bytes = 512;

// The room to leave before a list or text that has to move: what is needed now, and some for later.
std::size_t front_room(std::size_t needed, std::size_t size) {
    return needed + size / 4;
}

bool is_worth_prepending(std::size_t head, std::size_t tail, std::size_t fewest) {
    return head != 0 && tail >= std::max(fewest, 2 * head) && tail <= max_object_size / 2;
}

bool prepend_items(Runtime& runtime, const Tuple& head, Value& tail) {
    if (!is_worth_prepending(head.size, tail.tuple().size, fewest_items)) return false;
    reclaim_owner(runtime.heap, tail);
    if (!is_editable(tail)) return false;
    runtime.budget.spend(head.size);
    if (Tuple& old = tail.tuple();
        static_cast<std::size_t>(old.first - old.storage()) < head.size) {
        runtime.budget.spend(old.size);
        const std::size_t room = front_room(head.size, old.size);
        Ref moved = allocate_tuple(runtime.heap, Tag::list, room + old.capacity);
        Tuple& items = moved->tuple();
        items.first += room;
        items.capacity = old.capacity;
        items.size = std::exchange(old.size, 0);
        std::copy_n(old.first, items.size, items.first);
        runtime.heap.store(tail, moved.take());
    }
    Tuple& items = tail.tuple();
    items.first -= head.size;
    items.size += head.size;
    items.capacity += head.size;
    std::transform(head.first, head.first + head.size, items.first, retain);
    return true;
}

// A string grows at its front by sharing the end of an owner that nothing else can see. The part of
// the owner before it must be ASCII, so that writing over some of that leaves valid UTF-8.
bool has_front_room(String& string, std::size_t needed) {
    const String* owner = string.owner();
    if (owner == nullptr || owner->references != 1 || owner->capacity == 0) return false;
    const auto room = static_cast<std::size_t>(string.data - owner->data);
    return needed <= room && room <= owner->known_ascii;
}

bool prepend_text(Runtime& runtime, String& head, Value& tail) {
    Heap& heap = runtime.heap;
    if (!is_worth_prepending(head.size, tail.string().size, fewest_bytes) || !is_unique(tail)) {
        return false;
    }
    runtime.budget.spend_bytes(head.size);
    if (const String& old = tail.string(); !has_front_room(tail.string(), head.size)) {
        runtime.budget.spend_bytes(old.size);
        const std::size_t room = front_room(head.size, old.size);
        const Ref whole = allocate_string(heap, room + old.size);
        String& owner = whole->string();
        std::copy_n(old.data, old.size, std::fill_n(owner.storage(), room, ' '));
        owner.size = static_cast<std::uint32_t>(room + old.size);
        owner.known_ascii = static_cast<std::uint32_t>(room + old.known_ascii);
        heap.store(tail, substring(heap, owner, owner.view().substr(room)).take());
    }
    String& string = tail.string();
    String& owner = *string.owner();
    const auto start = static_cast<std::uint32_t>(string.data - owner.data) - head.size;
    std::copy_n(head.data, head.size, owner.storage() + start);
    const auto ascii = static_cast<std::uint32_t>(text::ascii_prefix(head.view()));
    string.data -= head.size;
    string.size += head.size;
    string.known_ascii = ascii == head.size ? ascii + string.known_ascii : ascii;
    // What was known of the characters' positions no longer holds.
    string.shared().characters = 0;
    owner.known_ascii = start + string.known_ascii;
    discard_notes(heap, owner);
    return true;
}

}  // namespace

void append_owned(Runtime& runtime, Value& list, Ref tail) {
    bool prepended = false;
    if (list.is(Tag::list) && tail->is(Tag::list)) {
        prepended = prepend_items(runtime, list.tuple(), tail.place());
    } else if (list.is(Tag::string) && tail->is(Tag::string) && !runtime.out.escapes()) {
        // Under an escape mode, every insertion in the tail would have to be renumbered.
        prepended = prepend_text(runtime, list.string(), tail.place());
    }
    if (!prepended) return append(runtime, list, *tail);
    runtime.heap.store(list, tail.take());
}

}  // namespace sennit::vm

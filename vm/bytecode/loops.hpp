// The registers of a `for` loop, counted from the one that its instructions name.
#pragma once

namespace sennit::vm {

// A loop over `first .. last by step`. The code puts those three in the first three registers, and
// begin_range replaces `last` by the number of elements.
struct RangeLoop {
    enum Register { first, size, step, index, variable };
};

// A loop over a list, which the code puts in the first register.
struct ItemLoop {
    enum Register { list, offset, variable };
};

}  // namespace sennit::vm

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

// A loop over `split separator text` or `lines text`, which makes no list. If the arguments are
// unusual, begin_pieces replaces `text` by the list after all, and the last three are an ItemLoop.
struct PieceLoop {
    enum Register { separator, text, offset, variable };
};

}  // namespace sennit::vm

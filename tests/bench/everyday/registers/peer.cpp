#include "tests/bench/peers/text.hpp"

namespace {

struct Field {
    std::string_view name;
    bool writable;
    std::string_view help;
    long width = 0, shift = 0, mask = 0;
};

struct Device {
    std::string name;
    long base;
    std::vector<Field> fields;
};

constexpr std::string_view kinds[] = {"uart", "spi", "timer", "dma_channel", "adc"};
constexpr Field known_fields[] = {
    {"enable", true, "Starts the unit"},
    {"clock_divider", true, "Divides the \"bus\" clock"},
    {"busy", false, "Set while a transfer runs"},
    {"irq_mask", true, "One bit for each cause;\n0 silences it"},
    {"fifo_level", false, "Entries waiting, see docs\\fifo"},
    {"mode", true, "Selects the protocol"},
    {"error", false, "Cleared by reading"},
};

Device make_device(long i) {
    Device device{fmt::format(FMT_COMPILE("{}{}"), kinds[i % 5], i), 0x40000000 + i * 0x400, {}};
    device.fields.reserve(3 + i % 4);
    for (long k = 0; k < 3 + i % 4; ++k) {
        device.fields.emplace_back(known_fields[(i + k) % 7]).width = 1 + (i + 3 * k) % 5;
    }
    return device;
}

void lay_out(std::vector<Field>& fields) {
    long shift = 0;
    for (Field& field : fields) {
        field.shift = shift;
        field.mask = ((1L << field.width) - 1) << shift;
        shift += field.width;
    }
}

std::string hex(long x) {
    return fmt::format(FMT_COMPILE("0x{:08X}u"), x);
}

void put_defines(const Device& device) {
    const std::string prefix = upper(device.name);
    std::vector<std::pair<std::string, std::string>> pairs;
    pairs.reserve(1 + 2 * device.fields.size());
    pairs.emplace_back(prefix + "_BASE", hex(device.base));
    for (const Field& field : device.fields) {
        const std::string macro = prefix + '_' + upper(std::string(field.name));
        pairs.emplace_back(macro + "_SHIFT", fmt::to_string(field.shift));
        pairs.emplace_back(macro + "_MASK", hex(field.mask));
    }
    std::size_t width = 0;
    for (const auto& [name, value] : pairs) width = std::max(width, name.size());
    for (const auto& [name, value] : pairs) {
        PUT("#define {}", name);
        put_repeated(width - name.size(), ' ');
        PUT(" {}\n", value);
    }
}

void put_setter(const std::string& owner, const Field& field) {
    const std::string macro = upper((owner + '_').append(field.name));
    PUT("static inline void {}_set_{}(uint32_t *reg, uint32_t value) {{\n"
        "    *reg = (*reg & ~{}_MASK) | (value << {}_SHIFT);\n}}\n",
        owner, field.name, macro, macro);
}

void put_header(Device device) {
    lay_out(device.fields);
    PUT("/* {}: ", device.name);
    for (const Field& field : device.fields) {
        if (&field != device.fields.data()) put(", ");
        put(field.name);
    }
    put(" */\n");
    put_defines(device);
    for (const Field& field : device.fields) {
        if (field.writable) put_setter(device.name, field);
    }
    PUT("static const char *const {}_help[{}] = {{\n", device.name, device.fields.size());
    for (const Field& field : device.fields) {
        put("    ");
        put_quoted(field.help);
        put(",\n");
    }
    put("};\n");
}

}  // namespace

void run(long n) {
    for (long i = 0; i < n; ++i) {
        put_header(make_device(i));
        drain();
    }
}

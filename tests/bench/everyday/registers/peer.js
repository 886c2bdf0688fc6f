const { put, flush } = require("output");
const n = Number(process.argv[2]);

const kinds = ["uart", "spi", "timer", "dma_channel", "adc"];
const knownFields = [
  { name: "enable", writable: true, help: "Starts the unit" },
  { name: "clock_divider", writable: true, help: 'Divides the "bus" clock' },
  { name: "busy", writable: false, help: "Set while a transfer runs" },
  { name: "irq_mask", writable: true, help: "One bit for each cause;\n0 silences it" },
  { name: "fifo_level", writable: false, help: "Entries waiting, see docs\\fifo" },
  { name: "mode", writable: true, help: "Selects the protocol" },
  { name: "error", writable: false, help: "Cleared by reading" },
];

function makeDevice(i) {
  const fields = [];
  for (let k = 0; k < 3 + (i % 4); k++) {
    const { name, writable, help } = knownFields[(i + k) % 7];
    fields.push({ name, writable, help, width: 1 + ((i + 3 * k) % 5), shift: 0, mask: 0 });
  }
  return { name: `${kinds[i % 5]}${i}`, base: 0x40000000 + i * 0x400, fields };
}

function layOut(fields) {
  let shift = 0;
  for (const field of fields) {
    field.shift = shift;
    field.mask = ((1 << field.width) - 1) << shift;
    shift += field.width;
  }
}

const hex = (x) => `0x${x.toString(16).toUpperCase().padStart(8, "0")}u`;

function putDefines({ name, base, fields }) {
  const prefix = name.toUpperCase();
  const pairs = [[`${prefix}_BASE`, hex(base)]];
  for (const field of fields) {
    const macro = `${prefix}_${field.name.toUpperCase()}`;
    pairs.push([`${macro}_SHIFT`, field.shift], [`${macro}_MASK`, hex(field.mask)]);
  }
  const width = pairs.reduce((widest, pair) => Math.max(widest, pair[0].length), 0);
  for (const pair of pairs) put(`#define ${pair[0].padEnd(width)} ${pair[1]}\n`);
}

function putSetter(owner, field) {
  const macro = `${owner}_${field.name}`.toUpperCase();
  put(`static inline void ${owner}_set_${field.name}(uint32_t *reg, uint32_t value) {
    *reg = (*reg & ~${macro}_MASK) | (value << ${macro}_SHIFT);
}\n`);
}

function putHeader(device) {
  const { name, fields } = device;
  layOut(fields);
  put(`/* ${name}: ${fields.map((field) => field.name).join(", ")} */\n`);
  putDefines(device);
  for (const field of fields) if (field.writable) putSetter(name, field);
  put(`static const char *const ${name}_help[${fields.length}] = {\n`);
  for (const field of fields) put(`    ${JSON.stringify(field.help)},\n`);
  put("};\n");
}

for (let i = 0; i < n; i++) putHeader(makeDevice(i));
flush();

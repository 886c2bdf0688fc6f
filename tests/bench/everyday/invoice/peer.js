const { put, flush } = require("output");
const n = Number(process.argv[2]);

for (let i = 0; i < n; i++) {
  const quantity = 1 + (i % 9);
  const price = ((i * 37) % 10000) / 100;
  put(
    `${String(i).padStart(8)} ${String(quantity).padStart(3)} x ` +
      `${price.toFixed(2).padStart(8)} = ${(quantity * price).toFixed(2).padStart(10)}\n`,
  );
}
flush();

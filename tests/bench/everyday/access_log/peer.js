const { put, flush } = require("output");
const n = Number(process.argv[2]);

const targets = [
  "/api/v2/orders?page=3&sort=date", "/healthz", "/static/site.css", "/login",
  "/api/v2/customers/search?q=smith", "/docs/getting-started/", "/checkout/basket",
];
const methods = ["GET", "GET", "POST", "DELETE"];
const codes = [200, 200, 200, 304, 200, 404, 200, 201, 503, 200, 200];

function makeLog(day) {
  let log = "";
  for (let i = day * 500; i < (day + 1) * 500; i++) {
    log +=
      `10.0.${i % 13}.${(i * 7) % 251} - user${i % 97} [${1700000000 + i}] ` +
      `"${methods[i % 4]} ${targets[i % 7]} HTTP/1.1" ${codes[i % 11]} ${(i * 7919) % 50000}\n`;
  }
  return log;
}

const level = (status) => (status >= 500 ? "error" : status >= 400 ? "warn" : "info");

const LINE = /(\S+) \S+ (\S+) \[(\d+)\] "(\S+) ([^ ?]+)[^"]*" (\d+) (\d+)\n/g;
for (let day = 0; day < n; day++) {
  const log = makeLog(day);
  let hits = 0;
  let bytes = 0;
  for (let match; (match = LINE.exec(log)); ) {
    const [, address, user, time, method, path, status, digits] = match;
    if (path.startsWith("/health") || path.endsWith(".css")) continue;
    const size = Number(digits);
    put(
      `time=${time} level=${level(Number(status))} user=${user} ip=${address} ` +
        `op=${method.toLowerCase()}${path.replaceAll("/", ".")} bytes=${size}\n`,
    );
    hits++;
    bytes += size;
  }
  put(`# day ${day}: ${hits} hits, ${bytes} bytes\n`);
}
flush();

// Usage: serve.js PAGE.html [PORT]
// Serves the page to this machine alone. Port 0 means any that is free.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";

const [page, port = "8000"] = process.argv.slice(2);
if (!page || !/^\d+$/.test(port) || Number(port) > 65535) {
  console.error("usage: serve.js PAGE.html [PORT], with a port from 0 to 65535");
  process.exit(2);
}

const server = createServer(async (request, response) => {
  const isPage = ["/", "/index.html"].includes(request.url?.split("?")[0] ?? "");
  // It is read each time, so that a reload shows a new build.
  const body = isPage && (await readFile(page).catch(() => undefined));
  if (!body) return response.writeHead(404).end("Not found\n");
  response.writeHead(200, { "Content-Type": "text/html; charset=utf-8" }).end(body);
});

server.on("error", (error) => {
  console.error(`cannot serve on port ${port}: ${error.message}\nhint: give another port`);
  process.exit(1);
});

server.listen(Number(port), "127.0.0.1", () => {
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`The playground is at http://127.0.0.1:${address.port}/ (Ctrl-C stops it)`);
});

const { put, flush } = require("output");
const n = Number(process.argv[2]);

const words = ["packet", "header", "max", "retry", "count", "flag", "user", "id"];
const capital = (word) => word[0].toUpperCase() + word.slice(1);
for (let i = 0; i < n; i++) {
  const name = `${words[i % 8]}_${words[i % 5]}_${words[i % 7]}`;
  const camel = name.split("_").map(capital).join("");
  put(`#define ${name.toUpperCase().padEnd(28)} k${camel} /* ${name.replaceAll("_", "-")} */\n`);
}
flush();

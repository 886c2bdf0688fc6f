const { put, flush } = require("output");
const n = Number(process.argv[2]);

const defaults = {
  replicas: 1,
  image: { registry: "registry.example.com", pull: "IfNotPresent" },
  resources: { limits: { cpu: 500, memory: "256Mi" }, requests: { cpu: 100, memory: "64Mi" } },
  logging: { level: "info", json: true, pattern: '%t "%m"' },
  ports: [8080],
};
const stages = [
  { stage: "test", logging: { level: "debug", json: false } },
  { stage: "staging", replicas: 2, image: { pull: "Always" } },
  { stage: "live", replicas: 6, resources: { limits: { memory: "1Gi" } }, ports: [80, 443] },
];
const teams = ["billing", "search", "accounts", "mail"];

function makeService(i) {
  const team = teams[i % 4];
  const env = {};
  for (let k = 0; k <= i % 3; k++) {
    env[`${team.toUpperCase()}_URL_${k}`] = `http://${team}-${k}.internal`;
  }
  const own = { name: `${team}-${i}`, image: { tag: `v1.${i % 40}.${i % 7}` }, env };
  if (i % 5 === 0) own.resources = { requests: { cpu: 200 + (i % 300) } };
  return own;
}

const isSection = (value) => typeof value === "object" && !Array.isArray(value);

function overlay(base, changes) {
  const merged = Object.assign({}, base);
  for (const key in changes) {
    const value = changes[key];
    merged[key] = isSection(value) && key in base ? overlay(base[key], value) : value;
  }
  return merged;
}

function yaml(settings, margin) {
  let text = "";
  for (const key of Object.keys(settings).sort()) {
    const value = settings[key];
    if (isSection(value)) {
      text += `${margin}${key}:\n${yaml(value, margin + "  ")}`;
    } else if (Array.isArray(value)) {
      text += `${margin}${key}:\n`;
      for (const item of value) text += `${margin}  - ${item}\n`;
    } else {
      text += `${margin}${key}: ${typeof value === "string" ? JSON.stringify(value) : value}\n`;
    }
  }
  return text;
}

for (let i = 0; i < n; i++) {
  put(`---\n${yaml(overlay(overlay(defaults, stages[i % 3]), makeService(i)), "")}`);
}
flush();

// What a project may hold, and the names of its files.

/** @type {Record<string, {title: string, extension: string}>} */
export const dialects = {
  template: { title: "Template", extension: "snt" },
  curv: { title: "Curv", extension: "curv" },
  aya: { title: "Aya", extension: "aya" },
  dada: { title: "Dada", extension: "dada" },
  fol: { title: "FOL", extension: "fol" },
};

export const escapeModes = ["none", "html", "xml", "json", "shell", "sql", "csv", "url", "c"];

export const dataName = "data.json";

/** @param {string} dialect */
export function mainName(dialect) {
  return `main.${dialects[dialect].extension}`;
}

/**
 * Why a new import cannot have this name, or nothing if it can.
 * @param {string} name
 * @param {string[]} others The names of the other imports.
 */
export function faultInName(name, others) {
  if (!/^[^/\\\p{C}]{1,100}$/u.test(name) || /^\.\.?$/.test(name)) {
    return "A file needs a name of up to 100 characters with no slash, such as row.snt.";
  }
  const taken = [dataName, ...Object.keys(dialects).map(mainName), ...others];
  return taken.includes(name) ? `The name ${name} is taken.` : undefined;
}

export const mostImports = 50;

/**
 * Links and stored drafts come from outside, so nothing about them is assumed.
 * @param {any} value
 * @returns {value is Project}
 */
export function isProject(value) {
  if (!Object.keys(dialects).includes(value?.dialect)) return false;
  if (!escapeModes.includes(value.escape)) return false;
  if (typeof value.source !== "string" || typeof value.data !== "string") return false;
  if (!Array.isArray(value.imports) || value.imports.length > mostImports) return false;
  const names = [];
  for (const file of value.imports) {
    if (typeof file?.name !== "string" || typeof file.text !== "string") return false;
    if (faultInName(file.name, names)) return false;
    names.push(file.name);
  }
  return true;
}

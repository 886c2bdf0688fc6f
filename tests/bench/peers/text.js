// The text functions that the Node peers share.
const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };
const SPECIAL = /[&<>"']/;

const escapeHtml = (s) => (SPECIAL.test(s) ? s.replace(/[&<>"']/g, (c) => ENTITIES[c]) : s);

module.exports = { escapeHtml };

const { put, flush } = require("output");
const { escapeHtml } = require("text");
const n = Number(process.argv[2]);

const departments = ["Pots & pans", "Children's books", "Garden", "Café supplies", "Tools"];
const goods = [
  "Cast iron pan", '12" ruler', "Crème brûlée torch", "Salt & pepper set", "Desk lamp",
  "Gardener's gloves", "Notebook",
];
const blurbs = [
  "Made to last, and easy to clean after a long day of use.",
  "Weighs <1 kg & folds flat, so that it fits in any drawer.",
  "Our customers' favourite for three years running.",
];
const labels = ["new", "eco", "gift idea", "R&D pick", "last few"];

const aisleName = (i) => `${departments[i % 5]} ${i + 1}`;

function aisle(i) {
  const products = [];
  for (let k = i * 8; k < (i + 1) * 8; k++) {
    const tags = [];
    for (let t = 0; t < k % 4; t++) tags.push(labels[(k + t) % 5]);
    products.push({
      sku: k,
      name: goods[k % 7],
      blurb: blurbs[k % 3],
      price: (199 + ((k * 37) % 9000)) / 100,
      stock: (k * 5) % 11,
      rating: 1 + (k % 5),
      tags,
      discount: k % 6 === 0 ? 10 + (k % 25) : 0,
    });
  }
  return products;
}

const stars = (rating) => "★".repeat(rating) + "☆".repeat(5 - rating);
const euros = (amount) => `€${amount.toFixed(2)}`;
const price = (p) =>
  p.discount ? `<b>${euros(p.price)}</b> <em>${p.discount}% off</em>` : euros(p.price);
const tagLink = (tag) => `<a href="/search?tag=${encodeURIComponent(tag)}">${escapeHtml(tag)}</a>`;

function card(p) {
  const name = escapeHtml(p.name);
  const sku = String(p.sku).padStart(6, "0");
  const links = p.tags.map(tagLink).join(", ");
  const footer = links && `        <footer>${links}</footer>\n`;
  return `      <article class="card${p.stock < 3 ? " low" : ""}" data-sku="${sku}">
        <h3 title="${name}">${name} ${stars(p.rating)}</h3>
        <p>${escapeHtml(p.blurb)}</p>
        <p>${price(p)}</p>
${footer}      </article>\n`;
}

put('<!DOCTYPE html>\n<html lang="en">\n<body>\n  <nav>\n');
for (let i = 0; i < n; i++) put(`    <a href="#aisle-${i}">${escapeHtml(aisleName(i))}</a>\n`);
put("  </nav>\n  <main>\n");
for (let i = 0; i < n; i++) {
  const products = aisle(i);
  const available = products.filter((p) => p.stock > 0);
  put(`    <section id="aisle-${i}">
      <h2>${escapeHtml(aisleName(i))} <small>${available.length} of ${products.length}</small></h2>
`);
  for (const product of available) put(card(product));
  put("    </section>\n");
}
put("  </main>\n</body>\n</html>\n");
flush();

const { put, flush } = require("output");
const n = Number(process.argv[2]);

const products = [
  { name: "anvil", price: 129.5 },
  { name: "rope, 20 m", price: 18.25 },
  { name: "lantern", price: 42 },
  { name: "folding ladder", price: 87.75 },
  { name: "nails", price: 3.5 },
  { name: "tarpaulin", price: 24 },
  { name: "winch", price: 310 },
];
const statuses = ["paid", "paid", "refunded", "paid", "pending"];
const orders = [];
for (let i = 0; i < n; i++) {
  const seed = ((i * i + 7 * i) % 1000003) | 0;
  orders.push({
    number: 100000 + i,
    customer: `customer-${seed % 4001}`,
    product: products[seed % 7],
    quantity: 1 + (seed % 12),
    status: statuses[seed % 5],
  });
}

const amount = (order) => order.quantity * order.product.price;

const groups = new Map();
let paid = 0;
for (const order of orders) {
  if (order.status !== "paid") continue;
  let account = groups.get(order.customer);
  if (!account) {
    account = { name: order.customer, orders: [], total: 0 };
    groups.set(order.customer, account);
  }
  account.orders.push(order);
  account.total += amount(order);
  paid++;
}
const accounts = [...groups.values()];
accounts.sort((a, b) => b.total - a.total || (a.name < b.name ? -1 : 1));
const revenue = accounts.reduce((sum, account) => sum + account.total, 0);

put(`${paid} of ${n} orders paid, for ${revenue.toFixed(2)}\n`);
accounts.forEach((account, rank) => {
  const largest = account.orders.sort((a, b) => amount(b) - amount(a));
  put(`${rank + 1}. ${account.name}: ${largest.length} orders, ${account.total.toFixed(2)}\n`);
  for (const order of largest.slice(0, 5)) {
    put(
      `    #${order.number} ${order.product.name.padEnd(16)}` +
        `${String(order.quantity).padStart(3)} ${amount(order).toFixed(2).padStart(9)}\n`,
    );
  }
});
flush();

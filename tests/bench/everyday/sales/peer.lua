local output = require("output")
local out, n = output.buffer, tonumber(arg[1])

local products = {
  {name = "anvil", price = 129.5}, {name = "rope, 20 m", price = 18.25},
  {name = "lantern", price = 42}, {name = "folding ladder", price = 87.75},
  {name = "nails", price = 3.5}, {name = "tarpaulin", price = 24}, {name = "winch", price = 310},
}
local statuses = {"paid", "paid", "refunded", "paid", "pending"}
local orders = require("table.new")(n, 0)
for i = 0, n - 1 do
  local seed = (i * i + 7 * i) % 1000003
  orders[i + 1] = {
    number = 100000 + i,
    customer = "customer-" .. seed % 4001,
    product = products[seed % 7 + 1],
    quantity = 1 + seed % 12,
    status = statuses[seed % 5 + 1],
  }
end

local function amount(order) return order.quantity * order.product.price end

local groups, accounts, paid, revenue = {}, {}, 0, 0
for _, order in ipairs(orders) do
  if order.status == "paid" then
    local account = groups[order.customer]
    if not account then
      account = {name = order.customer, orders = {}, total = 0}
      groups[order.customer], accounts[#accounts + 1] = account, account
    end
    account.orders[#account.orders + 1] = order
    account.total = account.total + amount(order)
    paid = paid + 1
  end
end
for _, account in ipairs(accounts) do revenue = revenue + account.total end

-- table.sort is not stable, so each order says how to break a tie.
local function by_total(a, b)
  if a.total ~= b.total then return a.total > b.total end
  return a.name < b.name
end
local function by_amount(a, b)
  local first, second = amount(a), amount(b)
  if first ~= second then return first > second end
  return a.number < b.number
end

table.sort(accounts, by_total)
out:putf("%d of %d orders paid, for %.2f\n", paid, n, revenue)
for rank, account in ipairs(accounts) do
  local largest = account.orders
  table.sort(largest, by_amount)
  out:putf("%d. %s: %d orders, %.2f\n", rank, account.name, #largest, account.total)
  for i = 1, math.min(5, #largest) do
    local order = largest[i]
    out:putf("    #%d %-16s%3d %9.2f\n", order.number, order.product.name, order.quantity,
      amount(order))
  end
  output.drain()
end
output.flush()

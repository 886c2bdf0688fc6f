local output, text = require("output"), require("text")
local out, n, escape = output.buffer, tonumber(arg[1]), text.escape_html

local departments = {"Pots & pans", "Children's books", "Garden", "Café supplies", "Tools"}
local goods = {
  "Cast iron pan", '12" ruler', "Crème brûlée torch", "Salt & pepper set", "Desk lamp",
  "Gardener's gloves", "Notebook",
}
local blurbs = {
  "Made to last, and easy to clean after a long day of use.",
  "Weighs <1 kg & folds flat, so that it fits in any drawer.",
  "Our customers' favourite for three years running.",
}
local labels = {"new", "eco", "gift idea", "R&D pick", "last few"}

local function aisle_name(i) return departments[i % 5 + 1] .. " " .. i + 1 end

local function aisle(i)
  local products = {}
  for k = i * 8, (i + 1) * 8 - 1 do
    local tags = {}
    for t = 0, k % 4 - 1 do tags[t + 1] = labels[(k + t) % 5 + 1] end
    products[#products + 1] = {
      sku = k, name = goods[k % 7 + 1], blurb = blurbs[k % 3 + 1],
      price = (199 + k * 37 % 9000) / 100, stock = k * 5 % 11, rating = 1 + k % 5, tags = tags,
      discount = k % 6 == 0 and 10 + k % 25,
    }
  end
  return products
end

local function put_card(p)
  local name = escape(p.name)
  out:putf('      <article class="card%s" data-sku="%06d">\n', p.stock < 3 and " low" or "", p.sku)
  out:put('        <h3 title="', name, '">', name, " ")
  out:put(("★"):rep(p.rating), ("☆"):rep(5 - p.rating), "</h3>\n")
  out:put("        <p>", escape(p.blurb), "</p>\n")
  if p.discount then
    out:putf("        <p><b>€%.2f</b> <em>%d%% off</em></p>\n", p.price, p.discount)
  else
    out:putf("        <p>€%.2f</p>\n", p.price)
  end
  if #p.tags > 0 then
    out:put("        <footer>")
    for i, tag in ipairs(p.tags) do
      if i > 1 then out:put(", ") end
      out:put('<a href="/search?tag=', text.escape_url(tag), '">', escape(tag), "</a>")
    end
    out:put("</footer>\n")
  end
  out:put("      </article>\n")
end

out:put('<!DOCTYPE html>\n<html lang="en">\n<body>\n  <nav>\n')
for i = 0, n - 1 do
  out:put('    <a href="#aisle-', i, '">', escape(aisle_name(i)), "</a>\n")
  output.drain()
end
out:put("  </nav>\n  <main>\n")
for i = 0, n - 1 do
  local products, available = aisle(i), {}
  for _, product in ipairs(products) do
    if product.stock > 0 then available[#available + 1] = product end
  end
  out:put('    <section id="aisle-', i, '">\n      <h2>', escape(aisle_name(i)))
  out:put(" <small>", #available, " of ", #products, "</small></h2>\n")
  for _, product in ipairs(available) do put_card(product) end
  out:put("    </section>\n")
  output.drain()
end
out:put("  </main>\n</body>\n</html>\n")
output.flush()

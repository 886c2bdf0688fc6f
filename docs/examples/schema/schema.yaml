prefix: shop
enums:
  status:
    pending: Waiting for payment
    paid: Paid
    shipped: On its way
  size:
    small: Small
    large: Large, or "family size"

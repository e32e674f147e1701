export function createCart(owner) {
  const cart = {};
  cart.owner = owner.trim();
  cart.lines = [];
  return cart;
}

export function addLine(cart, name, price, quantity = 1) {
  cart.lines.push({ name, price, quantity });
}

/** Works out what is due, and notes it on the cart. */
export function checkOut(cart, discount) {
  const sum = cart.lines.reduce((total, line) => total + line.price * line.quantity, 0);
  cart.total = discount === undefined ? sum : sum * (1 - discount);
}

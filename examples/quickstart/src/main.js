import { addLine, checkOut, createCart } from "./cart.js";

const cart = createCart("Ada");
addLine(cart, "tea", 4.5, 2);
addLine(cart, "scone", 3);
checkOut(cart, 0.25);

console.log(`${cart.owner} pays ${cart.total.toFixed(2)}`);

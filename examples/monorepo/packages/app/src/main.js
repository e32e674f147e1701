import { total } from "@shop/cart";
import { show } from "@shop/money";

export function bill(first, second) {
  return show(total(first, second));
}

console.log(bill(1000, "eur"));

import { price } from "@shop/money";
import { withTax } from "@shop/money/tax";

export function total(net, currency) {
  return price(withTax(net, 0.2), currency);
}

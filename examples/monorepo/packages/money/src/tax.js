export const withTax = (cents, rate) => cents * (1 + rate);

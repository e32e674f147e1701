export function price(cents, currency) {
  return { cents: Math.round(cents), currency: currency.toUpperCase() };
}

export function show(amount) {
  return `${(amount.cents / 100).toFixed(2)} ${amount.currency}`;
}

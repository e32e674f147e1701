// Lets a Node that cannot strip types import files that are stripped already, under their TypeScript names.
let packageType;

export function initialize(type) {
  packageType = type;
}

export function load(url, context, nextLoad) {
  const format = { mts: "module", cts: "commonjs", ts: packageType }[url.split(".").pop()];
  return nextLoad(url, format ? { ...context, format } : context);
}

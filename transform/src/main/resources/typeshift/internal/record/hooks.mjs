// The hook for ES modules, where Node runs hooks on a thread of their own.
import { withProbes } from "./plan.cjs";

/** @param {string} url @param {unknown} context @param {Function} next */
export async function load(url, context, next) {
  return withProbes(url, await next(url, context));
}

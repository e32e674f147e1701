import { expect, test } from "vitest";
import Vue from "vue";
import Kiln from "./Kiln.vue";
import store from "./store.js";

test("a load adds its weight", async () => {
  const page = new Vue({ store, render: (h) => h(Kiln) }).$mount();
  page.$el.querySelector("button").click();
  await page.$nextTick();
  expect(page.$el.textContent).toContain("300 g");
});

import { mount } from "@vue/test-utils";
import { createPinia } from "pinia";
import { expect, test, vi } from "vitest";
import Harbour from "./Harbour.vue";
import NameField from "./NameField.vue";

test("a docked boat is listed, and Vue warns of nothing", async () => {
  const warn = vi.spyOn(console, "warn");
  const page = mount(Harbour, { global: { plugins: [createPinia()] } });
  await page.get("button").trigger("click");
  await page.get("article").trigger("click");
  expect(page.get("article").text()).toBe("Tern in Vigo, 1 ticks");
  expect(page.vm.count).toBe(1);
  expect(warn).not.toHaveBeenCalled();
});

test("a field keeps its draft", async () => {
  const field = mount(NameField);
  await field.get("input").setValue("Skua");
  expect(field.vm.draft).toBe("Skua");
});

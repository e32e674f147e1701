import { defineStore } from "pinia";

export const DOCK = "dock";

export const useFleet = defineStore("fleet", {
  state: () => ({ boats: [], chosen: null }),
  getters: { names: (state) => state.boats.map((boat) => boat.name) },
  actions: {
    [DOCK](name, berths) {
      this.boats.push({ name, berths });
    },
    choose(boat) {
      this.chosen = boat;
    },
  },
});

import Vue from "vue";
import Vuex from "vuex";

Vue.use(Vuex);

const kiln = {
  namespaced: true,
  state: { pots: [] },
  getters: { weight: (state) => state.pots.reduce((sum, pot) => sum + pot.grams, 0) },
  mutations: {
    add(state, pot) {
      state.pots.push(pot);
    },
  },
  actions: {
    load({ commit }, grams) {
      commit("add", { grams, glazed: false });
    },
  },
};

export default new Vuex.Store({ modules: { kiln } });

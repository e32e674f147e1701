import { createMemoryHistory, createRouter } from "vue-router";
import Harbour from "./Harbour.vue";

const inner = [{ path: "old", redirect: "/" }];
const routes = [{ path: "/", component: Harbour, children: inner }];

export default createRouter({ history: createMemoryHistory(), routes });

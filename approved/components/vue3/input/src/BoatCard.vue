<template>
  <article @click="tick('click')">{{ boat.name }} in {{ harbour.name }}, {{ ticks.length }} ticks</article>
</template>

<script>
import ticking from "./ticking.js";

export default {
  mixins: [ticking],
  inject: ["harbour"],
  props: {
    boat: Object,
    owner: Object,
  },
  computed: {
    ownerName() {
      return this.owner ? this.owner.name.trim() : "nobody";
    },
  },
};
</script>

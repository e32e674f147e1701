<template>
  <div>
    <button ref="door" @click="fill(300)">{{ weight }} g</button>
    <p>{{ last.grams }}</p>
  </div>
</template>

<script>
import { mapActions, mapGetters } from "vuex";

export default {
  data() {
    return { loads: [] };
  },
  computed: {
    ...mapGetters("kiln", ["weight"]),
    last() {
      return this.loads.concat({ grams: 0 }).find((load) => load.grams >= 0);
    },
  },
  methods: {
    ...mapActions("kiln", ["load"]),
    fill(grams) {
      this.loads.unshift({ grams });
      this.load(grams);
      this.$refs.door.blur();
    },
  },
};
</script>

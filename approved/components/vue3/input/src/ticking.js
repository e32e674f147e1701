export default {
  data: () => ({ ticks: [] }),
  created() {
    this.started = Date.now();
  },
  methods: {
    tick(reason) {
      this.ticks.push(`${this.boat.name}: ${reason} after ${Date.now() - this.started}`);
    },
  },
};

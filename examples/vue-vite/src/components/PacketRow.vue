<template>
  <li :class="{ empty: packet.seeds === 0 }">
    {{ label }}
    <button v-for="count in choices" :key="count" @click="sow(count)">Sow {{ count }}</button>
    <small v-if="sowings.length">Sown {{ sowings.join(' + ') }}</small>
  </li>
</template>

<script>
import { counted } from '../words.js'

export default {
  props: {
    packet: { type: Object, required: true },
  },
  emits: ['sow'],
  data() {
    return { choices: [1, 10], sowings: [] }
  },
  computed: {
    label() {
      return `${this.packet.plant}: ${counted(this.packet.seeds, 'seed')}`
    },
  },
  methods: {
    sow(count) {
      this.sowings.push(count)
      this.$emit('sow', this.packet, count)
    },
  },
}
</script>

<style scoped>
.empty {
  color: gray;
}
</style>

import { defineStore } from 'pinia'

export const useShelf = defineStore('shelf', {
  state: () => ({ packets: [], lastSown: null }),
  getters: {
    seedCount: (state) => state.packets.reduce((sum, packet) => sum + packet.seeds, 0),
    isEmpty() {
      return this.seedCount === 0
    },
  },
  actions: {
    add(plant, seeds) {
      const packet = { id: this.packets.length + 1, plant, seeds }
      this.packets.push(packet)
    },
    sow(packet, count) {
      packet.seeds = Math.max(0, packet.seeds - count)
      this.lastSown = packet.plant
    },
  },
})

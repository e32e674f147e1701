<script setup>
import PacketForm from './components/PacketForm.vue'
import PacketRow from './components/PacketRow.vue'
import { useShelf } from './shelf.js'
import { counted } from './words.js'

const shelf = useShelf()
shelf.add('Radish', 30)

function store(entry) {
  shelf.add(entry.plant, entry.seeds)
}
</script>

<template>
  <main>
    <h1 v-if="shelf.isEmpty">The shelf is empty</h1>
    <h1 v-else>{{ counted(shelf.seedCount, 'seed') }} on the shelf</h1>
    <ul>
      <PacketRow v-for="packet in shelf.packets" :key="packet.id" :packet="packet" @sow="shelf.sow" />
    </ul>
    <p v-if="shelf.lastSown">Last sown: {{ shelf.lastSown }}</p>
    <PacketForm @add="store" />
  </main>
</template>

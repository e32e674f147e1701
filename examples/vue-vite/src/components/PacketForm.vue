<script setup>
import { ref } from 'vue'

const emit = defineEmits(['add'])
const field = ref(null)
const plant = ref('')
const seeds = ref(10)
const problems = ref([])

function submit(event) {
  event.preventDefault()
  problems.value = []
  if (!plant.value.trim()) problems.value.push('Name the plant')
  if (seeds.value < 1) problems.value.push('Count the seeds')
  if (problems.value.length === 0) {
    emit('add', { plant: plant.value.trim(), seeds: seeds.value })
    plant.value = ''
  }
  field.value?.focus()
}
</script>

<template>
  <form @submit="submit">
    <input ref="field" v-model="plant" aria-label="Plant" />
    <input v-model.number="seeds" type="number" aria-label="Seeds" />
    <button>Add</button>
    <p v-for="problem in problems" :key="problem" role="alert">{{ problem }}</p>
  </form>
</template>

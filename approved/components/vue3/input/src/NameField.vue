<script setup>
import { ref } from "vue";

const name = defineModel();
const draft = ref(null);
const field = ref(null);

function accept() {
  name.value = draft.value ?? "";
  field.value?.blur();
}
</script>

<template>
  <input ref="field" v-model="draft" @keyup.enter="accept" />
</template>

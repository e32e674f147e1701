<script setup>
defineProps(["boats", "compact", "title"]);
</script>

<template>
  <h2 v-if="!compact">{{ title }}</h2>
  <slot v-for="(boat, place) in boats" name="row" :boat="boat" :place="place" />
</template>

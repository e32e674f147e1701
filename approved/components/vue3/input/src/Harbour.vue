<template>
  <NameField v-model="next" />
  <button @click="add">Dock</button>
  <BoatList :boats="boats" :compact="false" title="Boats">
    <template #row="{ boat, place }">
      <b @click="choose(boat)">{{ numbered(place) }}</b>
      <BoatCard :boat="boat" :owner="{ name: 'Ines' }" />
    </template>
  </BoatList>
</template>

<script>
import { mapActions, mapState } from "pinia";
import BoatCard from "./BoatCard.vue";
import BoatList from "./BoatList.vue";
import NameField from "./NameField.vue";
import { DOCK, useFleet } from "./fleet.js";

export default {
  components: { BoatCard, BoatList, NameField },
  provide: { harbour: { name: "Vigo" } },
  data() {
    return { next: "Tern" };
  },
  computed: {
    ...mapState(useFleet, { boats: "boats", count: (fleet) => fleet.boats.length }),
  },
  methods: {
    ...mapActions(useFleet, [DOCK, "choose"]),
    add() {
      this.dock(this.next, this.count + 2);
    },
    numbered(place) {
      return `${place + 1}.`;
    },
  },
};
</script>

<script setup>
import { onMounted, ref } from 'vue'
import card from '../templates/card.mustache'

const name = ref('<server>')
onMounted(() => (name.value = '<browser>'))
</script>

<template>
  <main v-html="card({ name })" />
  <Signed />
</template>

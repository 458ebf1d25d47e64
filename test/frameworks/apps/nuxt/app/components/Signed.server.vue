<script setup>
import footer from '../../templates/footer.mustache'
</script>

<template>
  <footer v-html="footer({ name: '<server>' })" />
</template>

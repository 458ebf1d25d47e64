<script>
  import { onMount } from 'svelte'
  import card from '../../templates/card.mustache'

  const { data } = $props()
  let name = $state('<server>')
  onMount(() => (name = '<browser>'))
</script>

<main>{@html card({ name })}</main>
<footer>{@html data.footer}</footer>

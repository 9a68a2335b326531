<script setup lang="ts">
import { NDropdown } from 'naive-ui';
import { computed } from 'vue';
import { attempt } from '../stores/notices.ts';

export interface Action {
  label: string;
  run: () => unknown;
  disabled?: boolean;
}

/** The slot holds the button that opens the menu. */
const props = defineProps<{ actions: Action[] }>();

const options = computed(() =>
  props.actions.map(({ label, disabled }, key) => ({
    key,
    label,
    disabled,
    props: { role: 'menuitem' },
  })),
);
</script>

<template>
  <NDropdown
    trigger="click"
    placement="bottom-start"
    :animated="false"
    :options="options"
    :menu-props="() => ({ role: 'menu' })"
    @select="(key: number) => attempt(actions[key].run)"
  >
    <slot />
  </NDropdown>
</template>

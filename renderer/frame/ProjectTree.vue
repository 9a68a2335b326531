<script setup lang="ts">
import { useTemplateRef } from 'vue';
import type { ItemKind } from '../../shared/project/item.ts';
import type { Action } from '../components/ActionMenu.vue';
import { useNavigation } from '../composables/use-navigation.ts';
import { useProjectStore } from '../stores/project.ts';
import type { ScreenName } from './screens.ts';
import TreeGroup from './TreeGroup.vue';
import { useItemCommands } from './use-item-commands.ts';

const project = useProjectStore();
const { go } = useNavigation();
const { importJson } = useItemCommands();
const tree = useTemplateRef('tree');

const newest = (kind: ItemKind): number | undefined => project.ofKind(kind).at(-1)?.id;
const onDesign = (screen: ScreenName) => () => go(screen, { id: newest('design') });

const GROUPS: { title: string; kinds: ItemKind[]; additions: Action[] }[] = [
  {
    title: 'Data',
    kinds: ['log', 'data'],
    additions: [{ label: 'Import a log', run: () => go('data') }],
  },
  {
    title: 'Models',
    kinds: ['model'],
    additions: [
      { label: 'New model', run: () => go('model', { from: newest('data') }) },
      { label: 'Import a model…', run: () => importJson('model') },
    ],
  },
  {
    title: 'Designs',
    kinds: ['design'],
    additions: [
      { label: 'New design', run: () => go('design', { from: newest('model') }) },
      { label: 'Import a design…', run: () => importJson('design') },
    ],
  },
  {
    title: 'Runs',
    kinds: ['scenario', 'run', 'study'],
    additions: [
      { label: 'New run', run: onDesign('replay') },
      { label: 'New robustness study', run: onDesign('robustness') },
      { label: 'Import a scenario…', run: () => importJson('scenario') },
    ],
  },
];

function moveFocus({ target }: KeyboardEvent, by: number): void {
  const stops = [...(tree.value?.querySelectorAll<HTMLElement>('[data-stop]') ?? [])];
  const index = stops.findIndex((stop) => stop === target);
  if (index >= 0) stops.at((index + by) % stops.length)?.focus();
}
</script>

<template>
  <nav
    ref="tree"
    aria-label="Project"
    @keydown.down.prevent="moveFocus($event, 1)"
    @keydown.up.prevent="moveFocus($event, -1)"
  >
    <TreeGroup
      v-for="{ title, kinds, additions } in GROUPS"
      :key="title"
      :title="title"
      :items="project.ofKind(...kinds)"
      :additions="additions"
    />
  </nav>
</template>

<style scoped>
nav {
  flex: 1;
  min-height: 0;
  padding: 8px 6px;
  overflow: auto;
}
</style>

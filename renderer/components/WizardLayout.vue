<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, useTemplateRef, watch } from 'vue';
import { useFormValidity } from '../composables/use-form.ts';
import NextButton from './NextButton.vue';
import PageLayout from './PageLayout.vue';
import WizardSteps, { type WizardStep } from './WizardSteps.vue';

const props = defineProps<{
  title: string;
  subtitle?: string;
  steps: WizardStep[];
  /** The main button's words. On the last step there is no button without them. */
  nextLabel?: string;
  nextDisabled?: boolean;
  busy?: boolean;
  /** `@next` takes the place of moving on, to start a job first, say. */
  onNext?: () => unknown;
}>();
const step = defineModel<string>('step', { required: true });
defineSlots<{ default(): unknown; actions?(): unknown; status?(): unknown }>();

const content = useTemplateRef('content');
const isValid = useFormValidity();
const index = computed(() => props.steps.findIndex(({ key }) => key === step.value));
const following = computed((): WizardStep | undefined => props.steps[index.value + 1]);
const label = computed(
  () => props.nextLabel ?? (following.value && `Next: ${following.value.title}`),
);

function goOn(): void {
  if (props.onNext) props.onNext();
  else if (following.value) step.value = following.value.key;
}

// Tab then leads through the new step from its top.
watch(step, () => content.value?.focus(), { flush: 'post' });
</script>

<template>
  <PageLayout :title="title" :subtitle="subtitle">
    <template #actions><slot name="actions" /></template>
    <template #bar><WizardSteps v-model="step" :steps="steps" :frozen="!isValid" /></template>
    <section ref="content" class="stack step" tabindex="-1" :aria-label="steps[index]?.title">
      <slot />
    </section>
    <template #footer>
      <NButton :disabled="index < 1" @click="step = steps[index - 1].key">
        <template #icon><ArrowLeft :size="15" /></template>
        Back
      </NButton>
      <div class="status muted">
        <span v-if="!isValid" class="invalid">Correct the marked field to go on.</span>
        <slot v-else name="status" />
      </div>
      <NextButton
        v-if="label"
        :label="label"
        :disabled="!isValid || nextDisabled"
        :busy="busy"
        @next="goOn"
      />
    </template>
  </PageLayout>
</template>

<style scoped>
.step {
  flex-grow: 1;
}

.status {
  flex: 1;
  min-width: 0;
  padding: 0 8px;
  text-align: right;
}

.invalid {
  color: var(--fail);
}
</style>

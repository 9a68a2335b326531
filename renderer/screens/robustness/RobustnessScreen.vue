<script setup lang="ts">
import PageLayout from '../../components/PageLayout.vue';

defineProps<{ id?: number; from?: number }>();
</script>

<template>
  <PageLayout title="Robustness">{{ id ?? from }}</PageLayout>
</template>

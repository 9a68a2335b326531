<script setup lang="ts">
import PageLayout from '../../components/PageLayout.vue';

defineProps<{ id?: number; from?: number }>();
</script>

<template>
  <PageLayout title="Data">{{ id ?? from }}</PageLayout>
</template>

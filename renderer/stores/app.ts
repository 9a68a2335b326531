import { usePreferredDark } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { AppState, JobState } from '../../shared/api/app.ts';
import type { ThemeName } from '../../shared/charts/palette.ts';
import { api } from '../api/api.ts';

/** A mirror of the workbench's state, which only the workbench's announcements change. */
export const useAppStore = defineStore('app', () => {
  const state = shallowRef<AppState>({
    nativeDialogs: false,
    theme: 'system',
    recent: [],
    project: null,
  });
  const jobs = shallowRef<JobState[]>([]);
  const prefersDark = usePreferredDark();

  async function connect(): Promise<void> {
    api.onAnnouncement((announcement) => {
      if (announcement.type === 'state') state.value = announcement.state;
      if (announcement.type === 'jobs') jobs.value = announcement.jobs;
    });
    // A lost connection has its own notice.
    const first = await api.call('app.state', {}).catch(() => undefined);
    if (first) [state.value, jobs.value] = [first.state, first.jobs];
  }

  return {
    state,
    jobs,
    connect,
    nativeDialogs: computed(() => state.value.nativeDialogs),
    theme: computed((): ThemeName => {
      if (state.value.theme !== 'system') return state.value.theme;
      return prefersDark.value ? 'dark' : 'light';
    }),
  };
});

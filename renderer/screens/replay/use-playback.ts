import { useRafFn } from '@vueuse/core';
import { reactive } from 'vue';

export interface Playback {
  /** Seconds into the run. */
  time: number;
  /** Plant seconds in one second on screen. */
  speed: number;
  isPlaying: boolean;
  toggle: () => void;
}

/** Speeds as multiples of real time. */
export const SPEEDS = [1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, 100_000];
/** By default, a run plays in about this long. */
const SHOWING_SECONDS = 20;
const FRAMES_PER_SECOND = 25;

export function usePlayback(duration: () => number): Playback {
  const { pause, resume, isActive } = useRafFn(
    ({ delta }) => {
      playback.time = Math.min(duration(), playback.time + (playback.speed * delta) / 1000);
      if (playback.time === duration()) pause();
    },
    { immediate: false, fpsLimit: FRAMES_PER_SECOND },
  );
  const playback = reactive({
    time: 0,
    speed: SPEEDS.findLast((speed) => speed * SHOWING_SECONDS <= duration()) ?? 1,
    isPlaying: isActive,
    toggle() {
      if (playback.time >= duration()) playback.time = 0;
      if (playback.isPlaying) pause();
      else resume();
    },
  });
  return playback;
}

export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  message: string;
}

export type ReportProgress = (progress: Progress) => void;

export const ignoreProgress: ReportProgress = () => undefined;

/** Reports one part of a job, which runs from `from` to `to` of the whole. */
export function progressBetween(report: ReportProgress, from: number, to: number): ReportProgress {
  return ({ fraction, message }) => report({ fraction: from + fraction * (to - from), message });
}

import type { LogColumn } from '../../../shared/formats/log.ts';

export interface LogTag extends LogColumn {
  /** One a row. NaN is missing. */
  values: Float64Array;
}

/** A log as it was imported. Preparation never changes it. */
export interface Log {
  /** What to call it in messages. */
  source: string;
  /** Strictly rising from 0: seconds, or sample numbers in a log without time. */
  time: Float64Array;
  hasTime: boolean;
  /** The sample time that a log without time gives on the side, such as a value named Ts. */
  statedSampleTime?: number;
  tags: LogTag[];
}

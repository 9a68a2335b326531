/** A free run beside the measurements, in engineering units, with one array an output. */
export interface Comparison {
  /** Seconds from the start of its log. */
  startTime: number;
  /** The measurements that the model or its initial state was fitted to; NaN elsewhere. */
  seen: Float64Array[];
  /** The measurements that it is scored on; NaN elsewhere. */
  unseen: Float64Array[];
  predicted: Float64Array[];
  /** The best linear model's prediction. */
  linear?: Float64Array[];
}

/** The NMPC's tolerances and bounds, on normalised signals. The C export is given the same. */
export const MPC_SETTINGS = {
  maxIterations: 30,
  /** The plan has converged when no input would change by more. */
  stepTolerance: 1e-7,
  /** After a real step, one this small is not worth another run of the model. */
  negligibleStep: 1e-9,
  /** The Hessian's factors are kept while no v has moved by more. The gradient is always fresh. */
  factorDrift: 1e-4,
  maxHalvings: 12,
  /** A step must earn this share of the decrease that its curvature promises. */
  sufficientDecrease: 0.1,
  /** Plans aim this far inside the terminal set, so that they end in it after rounding. */
  terminalBackOff: 1e-4,
  /** The exact penalty on ξᵀPξ − γ. */
  terminalPenalty: 1e4,
  /** The exact penalty on a path limit, times P's scale: far greater, so that it gives way last. */
  pathPenalty: 1e7,
  maxMultiplierSteps: 30,
  /** The terminal multiplier is found when ξᵀPξ is within this share of its target. */
  multiplierTolerance: 1e-9,
} as const;

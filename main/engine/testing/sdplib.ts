/** Optima of SDPLIB 1.2 (Borchers, 1999), with the digits that it publishes. */
export const SDPLIB_OPTIMA = {
  control1: '17.78463',
  control2: '8.300000',
  control3: '13.63327',
  control4: '19.79423',
  hinf1: '2.0326',
  hinf4: '274.764',
  truss1: '-8.999996',
  truss2: '-123.3804',
  theta1: '23.00000',
  arch0: '0.566517',
};

/** 1e-5 relative, or half a unit of the last published digit where that is more. */
export function toleranceOf(published: string): number {
  return Math.max(1e-5 * Math.abs(Number(published)), 0.5 * 10 ** -published.split('.')[1].length);
}

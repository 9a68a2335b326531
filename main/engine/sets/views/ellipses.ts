import type { Coordinate, Ellipses, Outline } from '../../../../shared/formats/sets.ts';
import { apply, build, inverse, type Matrix, symmetricPower } from '../../linalg/matrix.ts';

const POINTS = 120;

/** Evenly spaced points of the unit circle. */
export function unitCircle(count: number): [number, number][] {
  return Array.from({ length: count }, (_, k) => [
    Math.cos((2 * Math.PI * k) / count),
    Math.sin((2 * Math.PI * k) / count),
  ]);
}

export function outlineOf(points: readonly (readonly number[])[]): Outline {
  return { x: points.map(([x]) => x), y: points.map(([, y]) => y) };
}

/** The set zᵀPz ≤ level on two coordinates. Its shadow has the shape (P⁻¹)₂ₓ₂, and its cut (P₂ₓ₂)⁻¹. */
export function ellipsesOf(
  P: Matrix,
  level: number,
  axes: [number, number],
  coordinates: Coordinate[],
): Ellipses {
  const onAxes = (matrix: Matrix): Matrix => build(2, 2, (i, j) => matrix.get(axes[i], axes[j]));
  const outline = (shape: Matrix): Outline => {
    const root = symmetricPower(shape, 0.5).mul(Math.sqrt(level));
    return outlineOf(
      unitCircle(POINTS).map((point) =>
        apply(root, point).map((value, i) => value * coordinates[axes[i]].scale),
      ),
    );
  };
  return { projection: outline(onAxes(inverse(P))), slice: outline(inverse(onAxes(P))) };
}

import { cellOf, frames } from "./trace.js";
import type { WeighedLead } from "./weigh-leads.js";

const REACH = frames(0.11);
const WIDTH = 2 * REACH + 1;
const MOST_SHIFT = frames(0.05);
const MOST_SHAPES = 12;
const SAME_SHAPE = 0.88;
const FEWEST_BEATS = 3;

/** The weighted mean of like complexes, lead by lead, in units of the lead's usual beat. */
export interface Shape {
  waves: Float64Array[];
  weights: Float64Array;
  count: number;
}

export interface Match {
  shape: Shape;
  /** Where the middle of the shape fits best, to a fraction of a frame. */
  frame: number;
  /** The correlation there, over all leads by their weights. */
  likeness: number;
}

/** The shapes that recur among the beats, commonest first, by leader clustering. */
export function learnShapes(leads: WeighedLead[], beats: number[]): Shape[] {
  const shapes: Shape[] = [];
  for (const beat of beats) {
    const match = bestMatch(leads, shapes, beat);
    if (match && match.likeness > SAME_SHAPE) {
      addBeat(match.shape, leads, beat, Math.round(match.frame));
    } else {
      shapes.splice(MOST_SHAPES - 1);
      shapes.unshift(shapeOf(leads, beat));
    }
    shapes.sort((a, b) => b.count - a.count);
  }
  return shapes.filter(({ count }) => count >= FEWEST_BEATS);
}

/** The commonest shape that fits well, else the one that fits best. */
export function bestMatch(leads: WeighedLead[], shapes: Shape[], frame: number): Match | undefined {
  let best: Match | undefined;
  for (const shape of shapes) {
    const match = align(leads, shape, frame);
    if (match.likeness > SAME_SHAPE) return match;
    if (!best || match.likeness > best.likeness) best = match;
  }
  return best;
}

export function shapeOf(leads: WeighedLead[], beat: number): Shape {
  const shape = { waves: leads.map(() => new Float64Array(WIDTH)), weights: new Float64Array(leads.length), count: 0 };
  addBeat(shape, leads, beat, beat);
  return shape;
}

/**
 * Frames from a shape's middle to its main deflection: the centroid of the fourth power of its magnitude. The plain
 * maximum would jump between an R and an S of like height.
 */
export function peakOf({ waves, weights }: Shape): number {
  let total = 0;
  let moment = 0;
  for (let j = 0; j < WIDTH; j++) {
    const mass = waves.reduce((power, wave, l) => power + weights[l] * wave[j] * wave[j], 0) ** 2;
    total += mass;
    moment += mass * (j - REACH);
  }
  return moment / total || 0;
}

function addBeat(shape: Shape, leads: WeighedLead[], beat: number, aligned: number): void {
  const cell = cellOf(beat);
  shape.count++;
  leads.forEach(({ wave, usual, weight }, l) => {
    if (weight[cell] === 0) return;
    shape.weights[l] += weight[cell];
    const mean = shape.waves[l];
    const share = weight[cell] / shape.weights[l];
    for (let j = 0; j < WIDTH; j++) mean[j] += share * ((wave[aligned - REACH + j] ?? 0) / usual.size[cell] - mean[j]);
  });
}

function align(leads: WeighedLead[], shape: Shape, frame: number): Match {
  const curve: number[] = [];
  for (let shift = -MOST_SHIFT; shift <= MOST_SHIFT; shift++) {
    curve.push(correlation(leads, shape, cellOf(frame), frame + shift - REACH));
  }
  // The top of the parabola through the best three; at either end of the curve, the best alone.
  const top = curve.indexOf(Math.max(...curve));
  const slope = (curve[top + 1] - curve[top - 1]) / 2 || 0;
  const offset = slope / (2 * curve[top] - curve[top - 1] - curve[top + 1]) || 0;
  return { shape, frame: frame + top - MOST_SHIFT + offset, likeness: curve[top] + (slope * offset) / 2 };
}

/** Over the part of the shape that lies within the record. */
function correlation(leads: WeighedLead[], shape: Shape, cell: number, start: number): number {
  const to = Math.min(WIDTH, leads[0].wave.length - start);
  let products = 0;
  let beatSquares = 0;
  let shapeSquares = 0;
  for (let l = 0; l < leads.length; l++) {
    const weight = leads[l].weight[cell];
    if (weight === 0) continue;
    const { wave } = leads[l];
    const mean = shape.waves[l];
    const scale = 1 / leads[l].usual.size[cell];
    for (let j = Math.max(0, -start); j < to; j++) {
      const value = scale * wave[start + j];
      products += weight * value * mean[j];
      beatSquares += weight * value * value;
      shapeSquares += weight * mean[j] * mean[j];
    }
  }
  return products / Math.sqrt(beatSquares * shapeSquares) || 0;
}

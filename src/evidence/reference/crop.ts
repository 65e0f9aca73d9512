import { type Random, randomIndex } from "../../core/random.js";
import type { Point, Template } from "../../core/types.js";

/** A partial mark: the `count` minutiae nearest to one of them, drawn at random. */
export function cropTemplate(template: Template, count: number, random: Random): Template {
  const centre = template.minutiae[randomIndex(random, template.minutiae.length)];
  const distance = ({ x, y }: Point): number => (x - centre.x) ** 2 + (y - centre.y) ** 2;
  return { ...template, minutiae: template.minutiae.toSorted((a, b) => distance(a) - distance(b)).slice(0, count) };
}

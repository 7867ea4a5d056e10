import { oneOf, type Shape } from "../data/shapes.ts";
import type { Level } from "../rule.ts";

export const level: Shape<Level> = oneOf(["off", "hint", "info", "warn", "error"], {
  none: "off",
  warning: "warn",
});

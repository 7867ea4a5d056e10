import { isMeantForHost } from "@rulemark/rules";
import { expect, test } from "vitest";

test.each([
  ["biome", "js", undefined, [], true],
  ["biome", "js", [], [], true],
  ["native", "js", undefined, [], false],
  ["native", "js", undefined, ["biome"], true],
  ["native", "js", [], ["biome"], false],
  ["native", "python", undefined, ["biome"], false],
  ["native", "python", ["biome"], [], true],
  ["eslint", "js", ["biome"], ["biome"], false],
])(
  "a %s rule for %s with the hosts %j, under %j, is meant for Biome: %s",
  (engine, language, hosts, defaults, expected) => {
    expect(isMeantForHost({ pattern: { engine, language }, hosts }, "biome", defaults)).toBe(expected);
  },
);

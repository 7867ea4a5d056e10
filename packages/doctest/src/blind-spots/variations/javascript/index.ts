import type { Variator } from "../change.ts";
import { varyBinding, varyBody, varyFunction, varyModifiers } from "./declarations.ts";
import { varyCasts, varyGrouping, varyMember, varyString, varyTypeArguments } from "./expressions.ts";
import { varyImport } from "./imports.ts";
import { varyCall, varyChildren, varyComments, varyKey, varyNamedItems } from "./lists.ts";

export const JAVASCRIPT: readonly Variator[] = [
  varyFunction,
  varyBinding,
  varyModifiers,
  varyBody,
  varyGrouping,
  varyCasts,
  varyMember,
  varyTypeArguments,
  varyString,
  varyCall,
  varyNamedItems,
  varyChildren,
  varyKey,
  varyImport,
  varyComments,
];

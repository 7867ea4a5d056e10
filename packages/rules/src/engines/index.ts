export { isAssist } from "../is-assist.ts";
export {
  describeEngine,
  ENGINE_NAMES,
  engineCan,
  findExportForm,
  isLeftToOwnLinter,
  obeysSuppressions,
} from "./capabilities.ts";
export { canBecomeLoose, HOSTS, hostReads, isMeantForHost } from "./hosts.ts";

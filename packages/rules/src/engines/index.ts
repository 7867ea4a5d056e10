export {
  describeEngine,
  engineCan,
  findExportForm,
  isLeftToOwnLinter,
  obeysSuppressions,
} from "./capabilities.ts";
export { HOSTS, hostReads, isMeantForHost } from "./hosts.ts";

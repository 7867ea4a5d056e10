export { describeEngine, engineCan, findExportForm, obeysSuppressions } from "./capabilities.ts";
export { HOSTS, hostReads, isMeantForHost } from "./hosts.ts";

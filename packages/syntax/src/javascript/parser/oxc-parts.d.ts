// The package's main entry has these too, but loads a parser with them.
declare module "oxc-parser/src-js/generated/visit/keys" {
  const visitorKeys: Readonly<Record<string, readonly string[]>>;
  export default visitorKeys;
}

// The main entry wraps these, in a way that costs a short text as much as its parse.
declare module "oxc-parser/src-js/bindings" {
  export { parseSync, rawTransferSupported } from "oxc-parser";
}

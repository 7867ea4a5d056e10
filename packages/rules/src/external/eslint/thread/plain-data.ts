/** Only plain data can leave the thread, and a plugin's own objects may hold functions, which this drops. */
export function toPlainData<Value>(value: Value): Value {
  // rulemark-ignore use-structured-clone: it throws on a function
  return JSON.parse(JSON.stringify(value));
}

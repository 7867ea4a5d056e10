import { Location, Range, Uri } from "vscode";
import type * as protocol from "vscode-languageclient";

export function toRange({ start, end }: protocol.Range): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

export function toLocation({ uri, range }: protocol.Location): Location {
  return new Location(Uri.parse(uri), toRange(range));
}

/** A position of VS Code's would be sent with its private fields. */
export function fromRange({ start, end }: Range): protocol.Range {
  return {
    start: { line: start.line, character: start.character },
    end: { line: end.line, character: end.character },
  };
}

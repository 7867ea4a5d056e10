// Says where today's declarations break a program that was written against released ones. The compiler's own
// test of assignability will not do: it overlooks a lost optional property, and refuses a new kind of advice.
import ts from "typescript";

/** Whether a value goes from the program to rulemark, or the other way. */
type Flow = "given" | "received";

export function findTypeBreaks(program: ts.Program, releasedFile: string, todayFile: string): string[] {
  const checker = program.getTypeChecker();
  const comparing: [ts.Type, ts.Type, Flow][] = [];

  function compare(released: ts.Type, today: ts.Type, flow: Flow, path: string): string[] {
    // A type such as `Diagnostic` holds itself.
    const isUnderWay = comparing.some(([a, b, way]) => a === released && b === today && way === flow);
    if (released === today || isUnderWay) return [];
    comparing.push([released, today, flow]);
    const isUnion = released.isUnion() || today.isUnion();
    const breaks = (isUnion ? compareUnions : compareMembers)(released, today, flow, path);
    comparing.pop();
    return breaks;
  }

  function compareUnions(released: ts.Type, today: ts.Type, flow: Flow, path: string): string[] {
    const [before, after] = [released, today].map((type) => (type.isUnion() ? type.types : [type]));
    const lost = before.flatMap((member) => {
      if (flow === "received" && member.flags & ts.TypeFlags.Undefined) return [];
      const alike = after.filter((candidate) => sortOf(candidate) === sortOf(member));
      const attempts = (alike.length > 0 ? alike : after).map((each) => compare(member, each, flow, path));
      return attempts.sort((a, b) => a.length - b.length)[0];
    });
    // A program may be sent one more word or kind of object, but not `undefined` where it had a string.
    const sorts = new Set(before.map(sortOf));
    const isWidened = flow === "received" && after.some((member) => !sorts.has(sortOf(member)));
    return isWidened ? [changed(released, today, path)] : lost;
  }

  function compareMembers(released: ts.Type, today: ts.Type, flow: Flow, path: string): string[] {
    const [from, to] = flow === "given" ? [released, today] : [today, released];
    if (checker.isArrayType(released) && checker.isArrayType(today)) {
      if (from.symbol.name === "ReadonlyArray" && to.symbol.name === "Array")
        return [changed(released, today, path)];
      return compareArguments(released, today, flow, `${path}[]`);
    }
    if (released.symbol?.name === "Promise" && released.symbol === today.symbol)
      return compareArguments(released, today, flow, path);
    if (sortOf(released) !== "object" || sortOf(today) !== "object") {
      const isKept = !(today.flags & ts.TypeFlags.Any) && checker.isTypeAssignableTo(from, to);
      return isKept ? [] : [changed(released, today, path)];
    }
    return [
      ...compareProperties(released, today, flow, path),
      ...checker.getIndexInfosOfType(released).flatMap(({ keyType, type }) => {
        const index = checker.getIndexInfosOfType(today).find((each) => each.keyType === keyType);
        return index ? compare(type, index.type, flow, `${path}[key]`) : [changed(released, today, path)];
      }),
      ...[ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) =>
        checker.getSignaturesOfType(released, kind).flatMap((signature) => {
          const overloads = checker.getSignaturesOfType(today, kind);
          const attempts = overloads.map((overload) => compareSignatures(signature, overload, flow, path));
          return attempts.sort((a, b) => a.length - b.length)[0] ?? [`${path} can no longer be called`];
        }),
      ),
    ];
  }

  function compareArguments(released: ts.Type, today: ts.Type, flow: Flow, path: string): string[] {
    const [before, after] = [released, today].map((type) => checker.getTypeArguments(type)[0]);
    return compare(before, after, flow, path);
  }

  function compareProperties(released: ts.Type, today: ts.Type, flow: Flow, path: string): string[] {
    const lost = released.getProperties().flatMap((before) => {
      const place = `${path}.${before.name}`;
      const after = today.getProperty(before.name);
      if (!after) return [`${place} is gone`];
      return compare(checker.getTypeOfSymbol(before), checker.getTypeOfSymbol(after), flow, place);
    });
    const demanded = today
      .getProperties()
      .filter(
        ({ name, flags }) =>
          flow === "given" && !(flags & ts.SymbolFlags.Optional) && !released.getProperty(name),
      );
    return [...lost, ...demanded.map(({ name }) => `${path}.${name} is new, and must be given`)];
  }

  function compareSignatures(
    released: ts.Signature,
    today: ts.Signature,
    flow: Flow,
    path: string,
  ): string[] {
    const inward = flow === "received" ? "given" : "received";
    const parameters = released.parameters.flatMap((before, index) => {
      const place = `${path}(${index + 1})`;
      const after = today.parameters[index];
      if (!after) return [`${place} is gone`];
      return compare(checker.getTypeOfSymbol(before), checker.getTypeOfSymbol(after), inward, place);
    });
    const needsMore = flow === "received" && countRequired(today) > countRequired(released);
    return [
      ...parameters,
      ...(needsMore ? [`${path} needs more arguments`] : []),
      ...compare(released.getReturnType(), today.getReturnType(), flow, `${path}()`),
    ];
  }

  function countRequired({ parameters }: ts.Signature): number {
    return parameters.filter(
      ({ valueDeclaration }) =>
        !valueDeclaration.dotDotDotToken && !checker.isOptionalParameter(valueDeclaration),
    ).length;
  }

  function sortOf(type: ts.Type): string {
    const isObject = (each: ts.Type) => each.flags & ts.TypeFlags.Object;
    if (type.isIntersection() ? type.types.every(isObject) : isObject(type))
      return checker.isArrayType(type) ? "array" : "object";
    const primitive = type.isIntersection() ? type.types.find((each) => !isObject(each)) : type;
    return checker.typeToString(checker.getBaseTypeOfLiteralType(primitive));
  }

  function changed(released: ts.Type, today: ts.Type, path: string): string {
    return `${path} was ${checker.typeToString(released)}, and is ${checker.typeToString(today)}`;
  }

  function listExports(file: string): Map<string, ts.Symbol> {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    const follow = (symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return new Map(symbols.map((symbol) => [symbol.name, follow(symbol)]));
  }

  const offered = listExports(todayFile);
  return [...listExports(releasedFile)].flatMap(([name, before]) => {
    const after = offered.get(name);
    if (!after) return [`${name} is gone`];
    if (before.flags & ts.SymbolFlags.Value)
      return compare(checker.getTypeOfSymbol(before), checker.getTypeOfSymbol(after), "received", name);
    // Which way a type flows shows where the values use it. By itself, it need only hold for one of the two.
    const [released, today] = [before, after].map((symbol) => checker.getDeclaredTypeOfSymbol(symbol));
    const breaks = compare(released, today, "received", name);
    return compare(released, today, "given", name).length === 0 ? [] : breaks;
  });
}

export function createProgram(files: readonly string[], options: ts.CompilerOptions = {}): ts.Program {
  return ts.createProgram(files, {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2022.d.ts"],
    types: [],
    ...options,
  });
}

// Compares two sets of declarations by structure, so that a signature may be rewritten or widened but not narrowed.
// What depends on a type argument cannot be judged here: the released type tests cover that.
import ts from 'typescript';

const { TypeFlags, SymbolFlags, SignatureKind } = ts;

/** What each later declaration file has lost against its earlier one: a list of lines for each pair. */
export function apiLosses(pairs) {
  const program = ts.createProgram(pairs.flat(), { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
  return pairs.map((files) => new Comparison(program).modules(...files));
}

const isOptional = (symbol) => Boolean(symbol.flags & SymbolFlags.Optional);
const partsOf = (type) => (type.isUnion() ? type.types : [type]);
const fewest = (lists) => lists.reduce((best, list) => (list.length < best.length ? list : best));
const typeParametersOf = (symbol) =>
  symbol.declarations.find((node) => node.typeParameters)?.typeParameters ?? [];

/** `flow` is 'in' for what a program hands to the library, and 'out' for what it gets. */
class Comparison {
  #program;
  #checker;
  #open = [];

  constructor(program) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
  }

  modules(thenFile, nowFile) {
    const now = this.#exportsOf(nowFile);
    return [...this.#exportsOf(thenFile)].flatMap(([name, symbol]) =>
      now.has(name) ? this.#export(symbol, now.get(name), name) : `${name} is gone`,
    );
  }

  #exportsOf(file) {
    const checker = this.#checker;
    const module = checker.getSymbolAtLocation(this.#program.getSourceFile(file));
    const target = (symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
    return new Map(checker.getExportsOfModule(module).map((symbol) => [symbol.name, target(symbol)]));
  }

  #export(then, now, path) {
    const losses = [];
    if (then.flags & SymbolFlags.Value) {
      if (!(now.flags & SymbolFlags.Value)) return [`${path} is no longer a value`];
      const types = [then, now].map((symbol) => this.#checker.getTypeOfSymbol(symbol));
      losses.push(...this.#types(...types, 'out', path));
    }
    if (then.flags & SymbolFlags.Type) {
      if (!(now.flags & SymbolFlags.Type)) return [`${path} is no longer a type`];
      const [before, after] = [then, now].map(typeParametersOf);
      const required = (parameters) => parameters.filter((parameter) => !parameter.default).length;
      if (after.length < before.length || required(after) > required(before)) {
        losses.push(`${path} takes other type arguments`);
      }
      // A program may read a value of a named type, or make one, unless that is a class.
      const types = [then, now].map((symbol) => this.#checker.getDeclaredTypeOfSymbol(symbol));
      const flows = then.flags & SymbolFlags.Class ? ['out'] : ['out', 'in'];
      losses.push(...flows.flatMap((flow) => this.#types(...types, flow, path)));
    }
    return [...new Set(losses)];
  }

  #types(then, now, flow, path) {
    if (then === now || (then.flags | now.flags) & TypeFlags.Instantiable) return [];
    // Generic types can unfold for ever.
    const identity = then.symbol ?? then;
    if (this.#open.length > 6 || this.#open.includes(identity)) return [];
    this.#open.push(identity);
    const losses =
      flow === 'in'
        ? partsOf(then).flatMap((a) => fewest(partsOf(now).map((b) => this.#parts(a, b, flow, path))))
        : partsOf(now).flatMap((b) => fewest(partsOf(then).map((a) => this.#parts(a, b, flow, path))));
    this.#open.pop();
    return losses;
  }

  #parts(then, now, flow, path) {
    const checker = this.#checker;
    if ((then.flags | now.flags) & TypeFlags.Instantiable) return [];
    const [given, wanted] = flow === 'in' ? [then, now] : [now, then];
    const changed = () => [`${path} was ${checker.typeToString(then)}, and is ${checker.typeToString(now)}`];
    if (![then, now].every((type) => type.flags & TypeFlags.StructuredType)) {
      return checker.isTypeAssignableTo(given, wanted) ? [] : changed();
    }
    if ([then, now].some((type) => this.#isBuiltIn(type))) {
      const offered = this.#membersOf(given);
      const fits = [...this.#membersOf(wanted)].every(
        ([name, member]) => isOptional(member) || offered.has(name),
      );
      return fits ? [] : changed();
    }
    return [...this.#members(then, now, flow, path), ...this.#signatures(then, now, flow, path)];
  }

  #isBuiltIn(type) {
    if (this.#checker.isTupleType(type)) return true;
    if (!(type.symbol?.flags & SymbolFlags.Interface)) return false;
    return this.#program.isSourceFileDefaultLibrary(type.symbol.declarations[0].getSourceFile());
  }

  #membersOf(type) {
    const members = this.#checker.getPropertiesOfType(type).filter(({ name }) => !name.includes('#'));
    return new Map(members.map((member) => [member.name, member]));
  }

  #members(thenType, nowType, flow, path) {
    const [then, now] = [thenType, nowType].map((type) => this.#membersOf(type));
    const losses = [...then].flatMap(([name, member]) => {
      if (!now.has(name)) return `${path}.${name} is gone`;
      const types = [member, now.get(name)].map((symbol) => this.#checker.getTypeOfSymbol(symbol));
      return this.#types(...types, flow, `${path}.${name}`);
    });
    if (flow === 'out') return losses;
    const demanded = [...now.keys()].filter(
      (name) => !isOptional(now.get(name)) && (!then.has(name) || isOptional(then.get(name))),
    );
    return [...losses, ...demanded.map((name) => `${path}.${name} is now required`)];
  }

  #signatures(then, now, flow, path) {
    return [SignatureKind.Call, SignatureKind.Construct].flatMap((kind) => {
      const candidates = this.#checker.getSignaturesOfType(now, kind);
      return this.#checker.getSignaturesOfType(then, kind).flatMap((signature) => {
        if (!candidates.length) return `${path} can no longer be called`;
        return fewest(candidates.map((candidate) => this.#signature(signature, candidate, flow, path)));
      });
    });
  }

  #signature(then, now, flow, path) {
    const [before, after] = [then, now].map((signature) => this.#parametersOf(signature));
    const required = (parameters) => parameters.filter(({ optional }) => !optional).length;
    const losses = this.#types(then.getReturnType(), now.getReturnType(), flow, `${path}()`);
    if (flow === 'out' && required(after) > required(before)) losses.push(`${path} needs more arguments`);
    for (const [i, { name, type, rest }] of before.entries()) {
      const place = `${path}(${name})`;
      if (rest || after.slice(0, i + 1).some((parameter) => parameter.rest)) break;
      if (!after[i]) losses.push(`${place} is gone`);
      else losses.push(...this.#types(type, after[i].type, flow === 'in' ? 'out' : 'in', place));
    }
    return losses;
  }

  #parametersOf(signature) {
    return signature.parameters.map((symbol) => {
      const { dotDotDotToken, questionToken } = symbol.valueDeclaration ?? {};
      const type = this.#checker.getTypeOfSymbol(symbol);
      return { name: symbol.name, type, rest: dotDotDotToken, optional: dotDotDotToken ?? questionToken };
    });
  }
}

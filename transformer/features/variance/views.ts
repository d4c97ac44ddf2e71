// `BoxChecked`, `BoxOut` and `BoxIn`: a type's members again, strictly, with its parameters known to some degree.
import type ts from "typescript";
import { angled, block, operand, quote } from "../../core/compiler/text.js";
import { isFromStandardLibrary, isOptional, isPublic } from "../../core/compiler/types.js";
import type { Part } from "../../core/contract/part.js";
import { membersOf, parameterNames, type Declared } from "../../core/model/declared.js";
import { filesTiedTo } from "../../core/model/family-files.js";
import { ancestorsOf, argumentsAlong } from "../../core/model/supertypes.js";
import { isExact, type Bindings } from "../../core/printing/bounds.js";
import { stemOf } from "../../core/printing/names.js";
import { brandName, phantomOf } from "../../core/printing/phantoms.js";
import { memberBounds, memberKey, signatureMembers } from "../../core/printing/print-members.js";
import { ownBindings, parameterList, selfType, unknownArgument } from "../../core/printing/print-parameters.js";
import { boundsOf, printerFor, structureBounds, type Printing } from "../../core/printing/print-type.js";
import { ifNameable, type Scope } from "../../core/printing/scope.js";
import { hasPhantom, isBranded, isInFamily, viewedParameters } from "../../core/printing/targets.js";
import { usesBelow } from "../../core/signs/graph.js";
import { propertySites } from "../../core/signs/member-edges.js";

/** `tsc` checks the arguments of a type that is spelled, but not of one that it works out, as from `Box<this>`. */
const WORKED_OUT = "// @ts-ignore: the constraints are checked in the source";

export function checkedView(scope: Scope, declared: Declared): Part {
  const about = `The members of \`${declared.name}\`, in a form that \`tsc\` compares strictly.`;
  return view(scope, declared, "Checked", ownBindings(declared), about);
}

export function useSiteViews(scope: Scope, declared: Declared): Part[] {
  const [out, into] = [ownBindings(declared), ownBindings(declared)];
  for (const parameter of viewedParameters(scope.cx, declared)) {
    const { name } = parameter.symbol;
    out.set(parameter, { lower: "never", upper: name });
    into.set(parameter, { lower: name, upper: unknownArgument(scope, declared, parameter).upper });
  }
  return [
    view(scope, declared, "Out", out, `Any \`${declared.name}\` of this type or a subtype. It can only be read.`),
    view(scope, declared, "In", into, `Any \`${declared.name}\` of this type or a supertype. It can only be written.`),
  ];
}

function view(
  scope: Scope,
  declared: Declared,
  role: "Checked" | "Out" | "In",
  bindings: Bindings,
  about: string,
): Part {
  const { cx } = scope;
  const stem = stemOf(cx, declared);
  const parameters = parameterList(scope, declared);
  const printing = { scope, bindings };
  const documented = (declaration: string): string[] => [`/** ${about} */\nexport ${declaration}`];
  if (declared.form === "alias") {
    const spelled = ifNameable(() => structureBounds(printing, declared.type).upper);
    const type = spelled ?? (role === "Checked" ? selfType(scope, declared) : "unknown");
    return { exports: documented(`type ${stem}${role}${parameters} = ${type};`) };
  }

  const bases = [
    ...(isBranded(cx, declared) && role !== "Checked" ? [brandName(scope, declared)] : []),
    ...(hasPhantom(cx, declared) ? [phantomOf(scope, declared, bindings)] : []),
  ];
  const body = (name: string): string =>
    block(
      `interface ${name}${parameters}${bases.length > 0 ? ` extends ${bases.join(", ")}` : ""}`,
      memberLines(printing, declared),
    );
  const above = ancestorViews(printing, declared, role !== "Checked");
  if (above.length === 0) return { exports: documented(body(stem + role)) };
  const own = `${stem}$${role}`;
  const whole = [own + angled(parameterNames(declared)), ...above].join(" & ");
  return { exports: documented(`type ${stem}${role}${parameters} = ${whole};`), internals: [body(own)] };
}

/** The standard library's members stay behind their type's name, and a case stays a value of its sealed type. */
function ancestorViews({ scope, bindings }: Printing, declared: Declared, keepsBrands: boolean): string[] {
  const { cx } = scope;
  const isKept = (it: Declared | undefined): boolean =>
    it !== undefined &&
    (isFromStandardLibrary(cx, it.type.getSymbol()) ||
      (keepsBrands && isInFamily(cx, it) && filesTiedTo(cx, scope.file).includes(it.file)));
  return ancestorsOf(cx, declared).flatMap(({ declared: above, route }) => {
    if (!isKept(above) || route.slice(0, -1).some((it) => isKept(it.declared))) return [];
    const along = new Map([...argumentsAlong(cx, route), ...bindings]);
    const text = ifNameable(() => boundsOf({ scope, bindings: along }, above.type).upper);
    return text === undefined || text === "unknown" ? [] : [operand(text)];
  });
}

function memberLines(printing: Printing, declared: Declared): string[] {
  const { cx } = printing.scope;
  const isListed = (it: ts.Symbol): boolean => isPublic(cx, it) && !isFromStandardLibrary(cx, it);
  const isFromLibrary = ancestorsOf(cx, declared).some((it) => cx.checker.isArrayType(it.declared.type));
  let isDoubtful = false;
  const printer = printerFor({ ...printing, onDoubt: () => (isDoubtful = true) });
  const line = (print: () => string | undefined): string[] | undefined => {
    isDoubtful = false;
    const text = ifNameable(print);
    return text === undefined ? undefined : [...(isDoubtful ? [WORKED_OUT] : []), `${text};`];
  };
  return [
    ...membersOf(cx, declared.type)
      .filter(isListed)
      .flatMap(
        (it) => line(() => memberBounds(printer, it).upper) ?? line(() => byLookup(printing, declared, it)) ?? [],
      ),
    ...(isFromLibrary ? [] : signatureMembers(printer, declared.type)).flatMap(
      (print) => line(() => print().upper) ?? [],
    ),
  ];
}

/** A member whose type cannot be spelled is looked up in the original, if that is safe, and is otherwise left out. */
function byLookup(printing: Printing, declared: Declared, member: ts.Symbol): string | undefined {
  const { scope } = printing;
  const { cx } = scope;
  const uses = usesBelow(
    cx,
    declared,
    propertySites(cx, member).flatMap((it) => it.edges),
  );
  const isSafe = declared.parameters.every((parameter, index) => {
    const bounds = boundsOf(printing, parameter);
    const direction = bounds.upper === parameter.symbol.name ? "+" : "-";
    return isExact(bounds) || uses.every((it) => it.index !== index || it.position === direction);
  });
  const key = memberKey(scope, member);
  const lookup = (member.escapedName as string).startsWith("__@") ? `typeof ${key.slice(1, -1)}` : quote(member.name);
  return isSafe
    ? `readonly ${key}${isOptional(cx, member) ? "?" : ""}: ${selfType(scope, declared)}[${lookup}]`
    : undefined;
}

// The types of a mapped file are unknown to the bundled checker, which the checks of values refuse by themselves.
// A sign or an override that rests on one would pass unseen.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { walk } from "../../../core/compiler/syntax.js";
import { baseName, placeOf, type Finding } from "../../../core/diagnostics/finding.js";
import { annotatedByFile, annotationsOf } from "../../../core/model/annotations.js";
import { sightFrom } from "../../../core/model/sight.js";
import { mappedExtensionsOf } from "./content-mappers.js";

const MAPPED_SPECIFIER = /["'][^"'\s]*\.(?![cm]?[jt]sx?["']|json["'])\w+["']/;

/** Each generic type of a mapped file that a declaration with a sign can come to hold. */
export function mappedTypeFindings(cx: Context): Finding[] {
  if (mappedExtensionsOf(cx).length === 0) return [];
  const signed = [...annotatedByFile.all(cx).values()].flat().filter((it) => annotationsOf(cx, it)?.variance);
  if (signed.length === 0) return [];
  return [...cx.sources].flatMap((file) => {
    const uses = MAPPED_SPECIFIER.test(file.text) ? mappedGenericsIn(cx, file) : [];
    const sees = sightFrom(cx, uses.length > 0 ? [file] : []);
    const owner = signed.find((it) => sees(it.file));
    return (owner ? uses.slice(0, 1) : []).map((it): Finding => {
      const message = `This generic type comes through a content mapper, which covary does not run, so the sign of '${owner?.name}' in ${baseName(owner?.file.fileName ?? "")} cannot be checked. Declare the type in a TypeScript file.`;
      return { name: "newer-syntax", at: placeOf(it), message };
    });
  });
}

/** Only those that are given a type parameter. */
function mappedGenericsIn({ ts, checker }: Context, file: ts.SourceFile): ts.Node[] {
  const isMapped = (specifier: ts.Node | undefined): boolean =>
    !!specifier && MAPPED_SPECIFIER.test(specifier.getText()) && !declaresTypes(checker.getSymbolAtLocation(specifier));
  // A catch-all such as `declare module "*.vue"` says nothing of what the file holds.
  const declaresTypes = (module: ts.Symbol | undefined): boolean => !!module && !module.name.includes("*");
  const specifierOf = (name: ts.Node): ts.Node | undefined => {
    const declaration = checker.getSymbolAtLocation(name.getFirstToken() ?? name)?.declarations?.[0];
    return ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  };
  const holdsParameter = (root: ts.Node): boolean => {
    let holds = false;
    walk(
      root,
      (it) => void (holds ||= ts.isTypeReferenceNode(it) && checker.getTypeFromTypeNode(it).isTypeParameter()),
    );
    return holds;
  };
  const found: ts.Node[] = [];
  walk(file, (node) => {
    const isReference = ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node);
    if (!(isReference || ts.isImportTypeNode(node)) || !node.typeArguments) return;
    const specifier = ts.isImportTypeNode(node) ? node.argument.getFirstToken() : specifierOf(node);
    if (isMapped(specifier) && node.typeArguments.some(holdsParameter)) found.push(node);
  });
  return found;
}

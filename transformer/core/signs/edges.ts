// The variance graph's vocabulary: its nodes are the checker's types, and each edge says what kind of step it is.
import type ts from "typescript";
import type { Declared } from "../model/declared.js";
import type { DeclaredSign } from "../model/sign.js";
import type { Edge, Slot, Use } from "./solver.js";

export type EdgeKind =
  /** A step that no message needs to mention, such as into one member of a union. */
  | { readonly kind: "part" }
  | { readonly kind: "result" | "predicate" | "this-parameter" | "keyof" | "keys" }
  | { readonly kind: "parameter" | "constraint"; readonly name: string }
  | { readonly kind: "property" | "getter" | "setter"; readonly name: string }
  | { readonly kind: "writable"; readonly name: string; readonly declaration: ts.Node | undefined }
  | { readonly kind: "writable-index" | "writable-mapped" }
  | { readonly kind: "argument" | "mutable-tuple" | "this-argument"; readonly of: ts.Type }
  | { readonly kind: "unproven"; readonly what: string };

/** `member` names the method or signature that the step belongs to. */
export type Label = EdgeKind & { readonly member?: string };

export type TypeEdge = Edge<ts.Type, Declared, Label>;
export type TypeUse = Use<ts.Type, Declared, Label>;

export function edge(to: ts.Type | "anything", effect: DeclaredSign | Slot<Declared>, label: Label): TypeEdge {
  return { to, effect, label };
}

export function part(to: ts.Type): TypeEdge {
  return edge(to, "+", { kind: "part" });
}

export function unproven(to: ts.Type | "anything", what: string): TypeEdge {
  return edge(to, "=", { kind: "unproven", what });
}

// The answers to "what does this type hold?".
import type ts from "typescript";
import type { Literal, Sequence } from "../compiler/types.js";
import type { Declared } from "../model/declared.js";
import type { EmptyName, TypeofName } from "./primitives.js";

/** An object type by its members alone, whatever declares it. */
export type Structure =
  /** It has a call or construct signature. `only` is its one call signature, if it has no other member. */
  | { readonly is: "function"; readonly only: ts.Signature | undefined }
  /** It has one index signature, and no other member. */
  | { readonly is: "record"; readonly key: ts.Type; readonly item: ts.Type }
  | { readonly is: "object"; readonly indexes: readonly ts.IndexInfo[] };

export type Category = Facts & (Extreme | Primitive | Composite | Generic | Collection | Named | Structure);

/** What is worth asking of a type of any category. */
interface Facts {
  readonly type: ts.Type;
  /** The `typeof` that all its values share, if they are primitives. A brand does not change it. */
  readonly primitive?: TypeofName;
  /** Whether it is one object type, whose members are known. */
  readonly isObject?: boolean;
  /** The elements of an array or a tuple. */
  readonly sequence?: Sequence;
  /** The class or interface that it is an instance of. */
  readonly declared?: Declared;
  /** That declaration's name, if it is the standard library's. */
  readonly libraryName?: string;
  /** That declaration's name, if it is a global of any declaration file: `URL`, also where Node's types bring it. */
  readonly globalName?: string;
  /** What it adds members to, if it is `extended` or an intersection such as `Row[] & { total: number }`. */
  readonly extension?: Extension;
  /** The classes by which `instanceof` tells its values, if any do. */
  readonly classes?: readonly Declared[];
}

export interface Extension {
  /** An array, a tuple, a set, a map, a date or one of the platform's classes. */
  readonly base: Category;
  /** The members that the base lacks, or has with another type. */
  readonly extras: readonly ts.Symbol[];
}

/** `non-primitive` is the type `object`. */
type Extreme = { readonly is: "any" | "unknown" | "never" | "non-primitive" };

type Primitive =
  | { readonly is: "empty"; readonly name: EmptyName; readonly value: null | undefined }
  | { readonly is: "literal"; readonly primitive: TypeofName; readonly value: Literal; readonly isEnumMember: boolean }
  /** No literal spells its value: a unique symbol, or a computed member of an enum. */
  | { readonly is: "computed"; readonly primitive: TypeofName }
  /** Every value of one `typeof`. To the checker `boolean` is a union. */
  | { readonly is: "primitive"; readonly primitive: TypeofName }
  /** Some strings: a template literal type, or a mapping such as `Uppercase<string>`. */
  | { readonly is: "template"; readonly primitive: "string" };

type Composite =
  /** `whole`: its members are all the values of `boolean`, or of one enum. */
  | { readonly is: "union"; readonly members: readonly ts.Type[]; readonly whole: "boolean" | "enum" | undefined }
  | { readonly is: "intersection"; readonly parts: readonly Category[] };

/** A type parameter or a type computed from one, and a mapped type whose keys are not known yet. */
type Generic = { readonly is: "generic" | "generic-mapped" };

/** A set or map may be the read-only one. An `extended` one is an interface that extends it, or a platform class. */
type Collection =
  | { readonly is: "extended"; readonly extension: Extension }
  | { readonly is: "array"; readonly sequence: Sequence; readonly item: ts.Type }
  | { readonly is: "tuple"; readonly sequence: Sequence }
  | { readonly is: "set" | "promise"; readonly item: ts.Type }
  | { readonly is: "map"; readonly key: ts.Type; readonly item: ts.Type };

/**
 * A `hierarchy` is a sealed class or interface that has cases. A `platform` class is a global one of a declaration
 * file, or an interface with a constructor of the same name, as `Uint8Array` is declared. Any of these
 * may also have a signature, which its structure shows.
 */
type Named = { readonly is: "date" | "hierarchy" | "class" | "platform"; readonly declared: Declared };

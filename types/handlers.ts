// The types of the handler object that a generated `matchShape` takes. `Given` is the union of that object's keys.
import type { Erased } from "./erased.js";

/** A key as it is spelled at run time, where `1` and `"1"` are the same. */
export type Spelled<Key> = `${Key & (string | number | bigint | boolean | null | undefined)}`;

/** The leaves that have neither their own key nor the key of a group in `Groups` that holds them. */
export type Unhandled<Leaves, Groups, Given> = Exclude<Leaves, Spelled<Given> | Groups[Given & keyof Groups]>;

/** What a handler for several cases receives: the remaining ones, or `Whole` if it can never run. */
export type Remaining<Table, Leaves, Whole> = [Leaves] extends [never] ? Whole : Table[Leaves & keyof Table];

/** The same without `keyof`, for which `tsc` lists all of the table's keys each time. */
export type RemainingByName<Table, Leaves, Whole> = [Leaves] extends [never]
  ? Whole
  : (Table & Record<string, never>)[Leaves & string];

/** Infers `Given` from the object, and refuses a key whose handler may be absent. */
export type Keys<Given extends PropertyKey> = { readonly [Key in Given]: object } & ThisType<void>;

/**
 * A handler's result while nothing is inferred for it. `tsc` looks for missing keys before it reads the handlers, and
 * with `never` for one that is there it would report that handler's result instead.
 */
export type Uninferred<Given, Key> = Key extends Spelled<Given> ? unknown : never;

/** Demands the keys that are still missing, so that `tsc` names them. */
export type Missing<Absent extends PropertyKey> = { readonly [Key in Absent]: unknown };

/** Every object seems to have keys such as `constructor`, so only a type that their values lack demands them. */
export type MissingInherited<Absent extends PropertyKey> = { readonly [Key in Absent]: "needs a handler" };

/** The members of a discriminated union whose `Field` can be one of the tags spelled `Tag`. */
export type Tagged<Union, Field extends keyof Union, Tag> = Union extends unknown
  ? [Spelled<Union[Field]>] extends [Tag]
    ? Union
    : [Only<Union[Field], Tag>] extends [never]
      ? never
      : Union & { readonly [Key in Field]: Only<Union[Field], Tag> }
  : never;

type Only<Value, Tag> = Value extends unknown ? (Spelled<Value> extends Tag ? Value : never) : never;

/** The members of a discriminated union by their tags, in one pass over it. */
export type ByTag<Union, Field> = { [Member in Union as Spelled<Member[Field & keyof Member]>]: Member };

/** The values of a union's discriminant by their spellings. */
export type BySpelling<Union, Field extends keyof Union> = { [Tag in Union[Field] as Spelled<Tag>]: Tag };

/** Members that have `Tag` among their tags, with only that one. */
export type WithTag<Members, Field extends keyof Members, Tag> = Members extends unknown
  ? [Members[Field]] extends [Tag]
    ? Members
    : Members & { readonly [Key in Field]: Tag }
  : never;

// A wide type's function cannot have a type parameter for each result: `tsc` takes cubic time over those.

/** As `Keys`, and infers the union of the handlers too, from a branch that nothing is ever compared with. */
export type KeysAndHandlers<Given extends PropertyKey, Handler> = Keys<Given> &
  ([Handler] extends [unknown] ? unknown : { readonly [Key in Given]: Handler });

/** The union of the handlers' results. `Expected` is there to be inferred from what receives the result. */
export type ResultOf<Handler, Expected> = 0 extends 1 & Handler
  ? Erased
  : [Handler] extends [unknown]
    ? Returned<Handler>
    : Expected;

type Returned<Handler> = Handler extends (...inputs: never) => infer Result ? Result : never;

/** `Demand`, once the handlers are inferred. Until then it would spoil their context. */
export type OnceInferred<Handler, Demand> = unknown extends Handler ? unknown : Demand;

/**
 * Any value, but `Expected` is the context that gives a literal or a callback its type. While the condition waits,
 * `tsc` takes the branch that is not `any` for its bound.
 */
export type Hinted<Handler, Expected> = NoInfer<Expected> | ([Handler] extends [unknown] ? Erased : never);

// The types of the handler object that a generated `matchShape` takes. `Given` is the union of that object's keys.

/** A key as it is spelled at run time, where `1` and `"1"` are the same. */
export type Spelled<Key> = `${Key & (string | number | bigint | boolean | null | undefined)}`;

/** The leaves that have neither their own key nor the key of a group in `Groups` that holds them. */
export type Unhandled<Leaves, Groups, Given> = Exclude<Leaves, Spelled<Given> | Groups[Given & keyof Groups]>;

/** What a handler for several cases receives: the remaining ones, or `Whole` if it can never run. */
export type Remaining<Table, Leaves, Whole> = [Leaves] extends [never] ? Whole : Table[Leaves & keyof Table];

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

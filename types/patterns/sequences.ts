// Taking an array type apart from either end. Where the exact type is unknown, the result is a wider one.

export type Sequence = readonly unknown[];

export type First<T extends Sequence> = T extends readonly [] ? never : T[0];

export type Last<T extends Sequence> = T extends readonly [...Sequence, infer Item] ? Item : T[number];

export type DropFirst<T extends Sequence> = T extends readonly [unknown, ...infer Others]
  ? Others
  : number extends T["length"]
    ? T[number][]
    : T extends readonly [unknown?, ...infer Others]
      ? Others
      : [];

export type DropLast<T extends Sequence> = T extends readonly [...infer Others, unknown] ? Others : T[number][];

/** Proof that, in this case, a `Case` is an `A`. */
export interface From<Case, A> {
  from(value: Case): A;
}

/** Proof that, in this case, an `A` is a `Case`. */
export interface To<Case, A> {
  to(value: A): Case;
}

/** Proof that, in this case, `A` is `Case`. */
export interface Same<Case, A> extends From<Case, A>, To<Case, A> {}

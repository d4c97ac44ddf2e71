import { variance } from "covary";

@variance("+")
export class Crate<T> {
  private items: T[] = [];

  add(item: T): void { // error: variance
    this.items.push(item);
  }
}

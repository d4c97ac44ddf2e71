// A `Pen<Dog>` is no `Pen<Animal>`, so a subclass cannot swap one for the other. The base promises less instead: a
// view of the pen that can only be read.
import { variance } from "covary";
import type { PenOut } from "./invariant-override.covary.js";

export class Animal {
  constructor(readonly name: string) {}
}

export class Dog extends Animal {
  bark(): string {
    return `${this.name} barks`;
  }
}

@variance("=")
export class Pen<T> {
  constructor(private occupant: T) {}

  get(): T {
    return this.occupant;
  }

  put(occupant: T): void {
    this.occupant = occupant;
  }
}

export abstract class Shelter {
  abstract readonly pen: PenOut<Animal>;
}

export class Kennel extends Shelter {
  override readonly pen: Pen<Dog> = new Pen(new Dog("the collie"));
}

export function run(): void {
  const kennel = new Kennel();
  kennel.pen.put(new Dog("the beagle"));
  console.log(kennel.pen.get().bark());

  const shelter: Shelter = kennel;
  console.log(`the shelter holds ${shelter.pen.get().name}`);
}

import { Dog, Pen, type Animal } from "../src/invariant-override.js";

export abstract class Shelter {
  abstract readonly pen: Pen<Animal>;
}

// Whoever sees the kennel as a shelter could put a cat in its pen.
export class Kennel extends Shelter {
  override readonly pen: Pen<Dog> = new Pen(new Dog("the collie")); // error: TS2416
}

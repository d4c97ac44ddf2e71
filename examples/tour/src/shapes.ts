import { derive, Mapper, sealed, variance } from "covary";

@sealed
export abstract class Shape {}

export class Circle extends Shape {
  constructor(readonly radius: number) {
    super();
  }
}

export class Square extends Shape {
  constructor(readonly side: number) {
    super();
  }
}

@variance("+")
@derive(Mapper)
export class Box<T> {
  constructor(
    readonly label: string,
    readonly content: T,
  ) {}
}

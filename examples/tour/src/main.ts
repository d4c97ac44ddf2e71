import { mapperBox, matchShape } from "./shapes.covary.js";
import { Box, Circle, Square, type Shape } from "./shapes.js";

function area(shape: Shape): number {
  return matchShape(shape, {
    Circle: (circle) => Math.PI * circle.radius ** 2,
    Square: (square) => square.side ** 2,
  });
}

const boxes: Box<Shape>[] = [new Box("coin", new Circle(1)), new Box("tile", new Square(3))];
for (const box of boxes) {
  const measured: Box<number> = mapperBox.map(box, area);
  console.log(`${measured.label}: ${measured.content.toFixed(2)}`);
}

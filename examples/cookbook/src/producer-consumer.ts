// A producer of apples is a producer of fruit, and a consumer of fruit is a consumer of apples.
import { variance } from "covary";

export class Fruit {
  constructor(readonly name: string) {}
}

export class Apple extends Fruit {
  core(): string {
    return `a cored ${this.name}`;
  }
}

@variance("+")
export class Producer<T> {
  constructor(readonly produce: () => T) {}
}

@variance("-")
export class Consumer<T> {
  constructor(private readonly handle: (item: T) => void) {}

  consume(item: T): void {
    this.handle(item);
  }
}

export function run(): void {
  const orchard = new Producer(() => new Apple("russet"));
  const eater = new Consumer((fruit: Fruit) => console.log(`ate a ${fruit.name}`));

  const fruitProducer: Producer<Fruit> = orchard;
  const appleConsumer: Consumer<Apple> = eater;
  eater.consume(fruitProducer.produce());
  appleConsumer.consume(new Apple("pippin"));
}

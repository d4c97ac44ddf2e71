import { Consumer, Fruit, type Apple } from "../src/producer-consumer.js";

// A consumer of apples would be handed a pear, and try to core it.
const corer = new Consumer((apple: Apple) => console.log(apple.core()));
const eater: Consumer<Fruit> = corer; // error: TS2322
eater.consume(new Fruit("pear"));

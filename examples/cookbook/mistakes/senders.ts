import { send } from "../src/senders.js";

export class Fax {
  constructor(readonly text: string) {}
}

// Nothing says how to send a fax. That it has the shape of an `Sms` does not count.
send(new Fax("Shipped")); // error: no-given

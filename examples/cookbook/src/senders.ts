// Any module can add a kind of message by giving it a `Sender`. Neither `send` nor the message's class changes.
import { using } from "covary";

export interface Sender<M> {
  send(message: M): string;
}

export function send<M>(message: M, sender: Sender<M> = using()): void {
  console.log(sender.send(message));
}

export class Email {
  constructor(readonly subject: string) {}
}

export class Sms {
  constructor(readonly text: string) {}
}

/** @given */
export const emailSender: Sender<Email> = { send: (email) => `email: ${email.subject}` };

/** @given */
export const smsSender: Sender<Sms> = { send: (sms) => `sms: ${sms.text}` };

/** @given */
export function batchSender<M>(one: Sender<M>): Sender<readonly M[]> {
  return { send: (batch) => batch.map((message) => one.send(message)).join("; ") };
}

export function run(): void {
  send(new Email("Your invoice"));
  send([new Sms("Shipped"), new Sms("Delivered")]);
}

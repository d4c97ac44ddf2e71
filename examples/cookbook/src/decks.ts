// Scala's path-dependent `deck.Card`. Each deck has a hidden type `Id`, and its cards carry that type.
import { pack, unpack, variance, type Exists } from "covary";
import type { DeckKind } from "./decks.covary.js";

@variance("=")
class Card<Id> {
  constructor(readonly face: string) {}
}

// Only the type is exported, so no other module can make a card.
export type { Card };

@variance("=")
export class Deck<Id> {
  private readonly cards: Card<Id>[];

  private constructor(faces: readonly string[]) {
    this.cards = faces.map((face) => new Card(face));
  }

  /** The only way to get a deck, so no caller can choose its `Id`. */
  static of(...faces: string[]): Exists<DeckKind> {
    return pack(new Deck(faces));
  }

  draw(): Card<Id> {
    const card = this.cards.shift();
    if (!card) throw new Error("The deck is empty.");
    return card;
  }

  putBack(card: Card<Id>): void {
    this.cards.push(card);
  }

  toString(): string {
    return this.cards.map((card) => card.face).join(", ");
  }
}

export function run(): void {
  unpack(Deck.of("ace", "king", "queen"), <Id>(deck: Deck<Id>) => {
    const card = deck.draw();
    deck.putBack(card);
    console.log(`the ${card.face} goes to the bottom: ${deck}`);
  });
}

import { unpack } from "covary";
import { Deck } from "../src/decks.js";

// A card from the red deck goes back into the blue one.
unpack(Deck.of("ace"), <Red>(red: Deck<Red>) =>
  unpack(Deck.of("ace"), <Blue>(blue: Deck<Blue>) => blue.putBack(red.draw())), // error: TS2345
);

import { variance } from "covary";

// Seen as a `Storage<User>`, a `Storage<Row>` would yield rows that are not users.
@variance("-")
export class Storage<T> {
  private readonly rows: T[] = [];

  write(row: T): void {
    this.rows.push(row);
  }

  *iterate(): Iterable<T> { // error: variance
    yield* this.rows;
  }
}

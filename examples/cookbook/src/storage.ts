// A storage for all rows also serves as one for users. `T` is only a bound: each read names the subtype it wants.
import { using, variance, type TypeTest } from "covary";

export interface Row {
  readonly id: number;
}

export interface User extends Row {
  readonly name: string;
}

export interface Admin extends User {
  readonly level: number;
}

@variance("-")
export class Storage<T> {
  private readonly rows: unknown[] = [];

  write(row: T): void {
    this.rows.push(row);
  }

  read<U extends T>(index: number, test: TypeTest<U> = using()): U | undefined {
    const row = this.rows[index];
    return test.is(row) ? row : undefined;
  }

  *iterate<U extends T>(test: TypeTest<U> = using()): Iterable<U> {
    for (const row of this.rows) if (test.is(row)) yield row;
  }
}

export function run(): void {
  const rows = new Storage<Row>();
  rows.write({ id: 1 });

  const users: Storage<User> = rows;
  const root: Admin = { id: 3, name: "root", level: 9 };
  users.write({ id: 2, name: "guest" });
  users.write(root);

  console.log(`row 0 as a user: ${users.read(0)?.name}`);
  console.log(`row 2 as an admin: level ${users.read<Admin>(2)?.level}`);
  for (const user of users.iterate<User>()) console.log(`user ${user.id}: ${user.name}`);
}

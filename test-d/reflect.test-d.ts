import type { StandardSchemaV1 } from "@standard-schema/spec";
import { checkedCast, is, match, P, summon, typeTag, TypeTest, type TypeTag } from "covary";
import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";

interface User {
  name: string;
}
declare const anything: unknown;
const schema = summon<TypeTest<User>>();

expectAssignable<StandardSchemaV1<User, User>>(schema);
expectNotAssignable<StandardSchemaV1<number>>(schema);
declare const output: StandardSchemaV1.InferOutput<typeof schema>;
expectType<User>(output);

if (is<User[]>(anything)) expectType<User[]>(anything);
if (schema.is(anything)) expectType<User>(anything);
expectType<User>(checkedCast<User>(anything));
match(anything).with(P.is<User>(), (it) => expectType<User>(it));

expectType<TypeTest<string>>(TypeTest.of("text", (it) => typeof it === "string"));
expectError(TypeTest.of("text", () => true));

// Both are invariant.
expectNotAssignable<TypeTest<object>>(schema);
expectNotAssignable<TypeTag<object>>(typeTag<User>());
expectType<boolean>(typeTag<User>().isSubtypeOf(typeTag<object>()));

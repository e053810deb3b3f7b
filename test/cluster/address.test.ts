import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { addressOf } from "../../src/cluster/address.js";

test.each([
  ["redis://box", { host: "box", port: 6379, db: 0, tls: false, password: undefined }],
  ["rediss://ann:a%2Fb@[::1]:7000/3", { host: "::1", tls: true, username: "ann", password: "a/b", db: 3 }],
  ["redis://:a@b:c@box/", { host: "box", username: undefined, password: "a@b:c", label: "redis://box:6379" }],
  ["redis://secret@box", { username: undefined, password: "secret" }],
  ["redis://ann:@box", { username: "ann", password: undefined }],
  ["redis://ann@box?password=a%26b&db=1", { username: "ann", password: "a&b", label: "redis://box:6379/1" }],
])("%s is read", (url, address) => {
  expect(addressOf(url)).toMatchObject(address);
});

test.each([
  "",
  "redis://",
  ":hunter2@box",
  "http://:hunter2@box",
  "redis://:hunter2",
  "redis://:hunter2/x@box",
  "redis://:hunter2%zz@box",
  "redis://hunter2:12/x@box",
  "redis://hunter2:12#x@box",
  "redis://hunter2:12?x@box",
  "redis://box?pasword=hunter2",
  "redis://:hunter2@box:99999",
  6379,
])("%j is refused without being quoted", (url) => {
  expect(() => addressOf(url)).toThrow(InputError);
  expect(() => addressOf(url)).not.toThrow("hunter2");
});

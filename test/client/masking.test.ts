import { describe, expect, test } from "vitest";
import { MaskingLevel } from "../../client/src/masking/level";

describe("the level of masking", () => {
  test.each([
    // The setting, what the user does, the state then, and the state in the next window.
    ["off", "secrets", "secrets", "secrets"],
    ["off", "secrets secrets", "off", "off"],
    ["off", "all", "all", "all"],
    ["off", "all all", "off", "off"],
    ["off", "all secrets", "all", "all"],
    ["off", "all secrets secrets", "all", "all"],
    ["off", "secrets all all", "secrets", "secrets"],
    ["off", "secrets all secrets all", "secrets", "secrets"],
    ["off", "secrets all stop", "off", "off"],
    ["secrets", "stop", "off", "secrets"],
    ["secrets", "secrets", "off", "secrets"],
    ["secrets", "all all", "secrets", "secrets"],
    ["all", "secrets", "all", "all"],
    ["all", "all secrets", "secrets", "all"],
  ])("set to %s, after %s, is %s and then %s", async (setting, steps, now, afterReload) => {
    const stored = new Map();
    const storage = {
      get: (key) => stored.get(key),
      update: (...entry) => stored.set(...entry),
    };
    const level = new MaskingLevel(storage, setting);
    for (const step of steps.split(" ")) await (step === "stop" ? level.choose("off") : level.toggle(step));
    expect([level.state, new MaskingLevel(storage, setting).state]).toEqual([now, afterReload]);
  });

  test("a change of the setting does not undo what the user turned on", () => {
    const level = new MaskingLevel({ get: () => ({ version: 1, levels: ["all"] }) }, "secrets");
    level.configure("off");
    expect(level.state).toBe("all");
  });
});

import { expect, test } from "vitest";
import { envsight, folderWith } from "../support/disk";
import { npm } from "../support/project";
import { sealed, sopsFile } from "../support/sops";

test.each(["dotenv", "bash", "docker", "php"])(
  "a SOPS file gets no finding about what SOPS wrote, under %s",
  (loader) => {
    const folder = folderWith({
      ".git/HEAD": "",
      "package.json": npm("dotenv"),
      ".env.example": "# @type=port\nPORT=80\nDB_PASSWORD=\n",
      ".env": sopsFile(`#${sealed}\nPORT=${sealed}\nDB_PASSWORD=${sealed}\n`),
    });
    expect(envsight(folder, `check --loader ${loader} --format json`).stdout).toBe("[]\n");
  },
);

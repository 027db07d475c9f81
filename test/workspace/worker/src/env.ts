import { z } from "zod";

export const env = z
  .object({
    WORKERS: z.coerce.number().int().min(1).max(32),
    QUEUE_NAME: z.string().min(1),
    QUEUE_PASSWORD: z.string(),
    BANNER: z.string().optional(),
    THEME: z.enum(["light", "dark"]).default("light"),
  })
  .parse(process.env);

import { z } from "zod";

const schema = z.object({
  APP_URL: z.url(),
  /** How much the server logs. */
  LOG_LEVEL: z.enum(["debug", "info", "warn", "error"]).default("info"),
  /** How many jobs run at once. */
  WORKERS: z.coerce.number().int().min(1).max(32).default(4),
  DB_HOST: z.string(),
  DB_PASSWORD: z.string().min(1),
  /** Connections per process. */
  POOL_SIZE: z.coerce.number().int().positive().default(10),
  /** The service that sends order confirmations. */
  MAIL_DRIVER: z.enum(["console", "smtp", "ses"]),
  MAIL_FROM: z.email(),
});

export const env = schema.parse(process.env);
